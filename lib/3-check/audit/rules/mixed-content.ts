import { isLoopback, parseUrl } from '../address.ts'
import { type Finding, quote, warning, withCause } from '../findings.ts'
import type { Page } from '../page.ts'
import type { Located } from '../read/addresses.ts'

/** Browsers trust loopback over plain HTTP. */
function isInsecure({ text }: Located): boolean {
  return /^http:/i.test(text) && !isLoopback(text)
}

export function* checkMixedContent({ html, url, placeAt }: Page): Generator<Finding> {
  if (!html || !url?.startsWith('https:') || parseUrl(url)?.hostname.endsWith('.invalid')) return
  const loaded = html.links.filter(({ kind }) => ['style', 'script', 'media', 'icon'].includes(kind))
  const uses = [
    ['loads', [...loaded, ...html.images]],
    ['sends a form to', html.forms],
  ] as const
  for (const [verb, addresses] of uses) {
    for (const { text, offset } of addresses.filter(isInsecure)) {
      const message = `The page ${verb} ${quote(text)} over plain HTTP, which browsers block or mark as not secure.`
      yield withCause(
        `${verb} ${parseUrl(text)?.host}`,
        warning('mixed-content', placeAt(offset), message, 'Start it with https://.'),
      )
    }
  }
}
