import { type Finding, info, quote, withCause } from '../findings.ts'
import type { Page } from '../page.ts'

export function* checkBasics({ file, html, noindex, isRedirect, placeAt }: Page): Generator<Finding> {
  if (!html?.isWholePage || noindex || isRedirect) return
  if (!html.lang?.trim())
    yield info('basics', { file }, 'The page has no lang attribute.', 'Name its language, as in <html lang="en">.')
  if (!html.meta.has('viewport')) {
    const fix = 'Add <meta name="viewport" content="width=device-width, initial-scale=1">.'
    yield info('basics', { file }, 'The page has no viewport tag, so a phone shows it shrunk.', fix)
  }
  for (const { text, offset } of html.linksWithoutText) {
    const fix = 'Give it words, a picture with alt text, or an aria-label.'
    yield withCause('link text', info('basics', placeAt(offset), `The link to ${quote(text)} has no text.`, fix))
  }
}
