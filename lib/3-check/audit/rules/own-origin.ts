/** Addresses that a generator made from the wrong site URL: one with `http:`, or that of its own preview. */
import { isLoopback, parseUrl } from '../address.ts'
import { type Finding, type Place, quote, warning, withCause } from '../findings.ts'
import type { Page } from '../page.ts'
import type { Html } from '../read/html.ts'

interface Address {
  subject: string
  text: string
  place: Place
  /** It stands for the page itself, whatever host it names. */
  isPage?: boolean
}

const PROPERTIES = new Set(['url', 'item', 'mainEntityOfPage', 'image', 'logo', 'contentUrl', 'thumbnailUrl'])
const SUSPECT = /^http:|^https:\/\/(?:localhost|127\.)/i

function* suspects({ graph, placeAt }: Page, { canonicals, meta }: Html): Generator<Address> {
  const tags = [
    ['The canonical link', canonicals[0]],
    ['og:url', meta.get('og:url')?.[0]],
    ['og:image', meta.get('og:image')?.[0]],
  ] as const
  for (const [subject, tag] of tags) {
    if (tag && SUSPECT.test(tag.text))
      yield { subject, text: tag.text, place: placeAt(tag.offset), isPage: subject !== 'og:image' }
  }
  for (const { properties } of graph.nodes) {
    for (const { name, values } of properties) {
      if (!PROPERTIES.has(name)) continue
      for (const { literal, node, place } of values) {
        const text = node ? node.id : literal
        if (typeof text === 'string' && SUSPECT.test(text)) yield { subject: name, text, place }
      }
    }
  }
}

export function* checkOwnOrigin(page: Page): Generator<Finding> {
  const { html, url, servedAt, noindex, isRedirect } = page
  if (!html || !url || noindex || isRedirect || (isLoopback(url) && isLoopback(servedAt ?? url))) return
  for (const { subject, text, place, isPage } of suspects(page, html)) {
    if (isLoopback(text)) {
      const message = `${subject} is ${quote(text)}, which only its author's machine can reach.`
      yield withCause('loopback', warning('address', place, message, "Build with the site's public URL."))
    } else if (isPage || `https://${parseUrl(text)?.host}` === new URL(url).origin) {
      const fix = "Serve the site over HTTPS, and start its URL with https:// in the generator's settings."
      yield withCause(
        'http',
        warning('address', place, `${subject} is ${quote(text)}, which names the site under plain HTTP.`, fix),
      )
    }
  }
}
