import { type Finding, quote, warning, withCause } from '../findings.ts'
import type { Page } from '../page.ts'
import { oneLine } from './wording.ts'

/** A result has about 600 pixels for its title. This many average letters never fit. */
const WIDEST = 70
const WIDE = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{Extended_Pictographic}\uFF01-\uFF60]/gu
/** To lose the site's name at the end costs nothing, as a result shows it on a line of its own. */
const SITE_NAME = /\s[-|–—·•»]\s(?!.*\s[-|–—·•»]\s).{1,40}$/

function widthOf(text: string): number {
  return [...text.replace(/\p{M}/gu, '').replace(WIDE, 'xx')].length
}

export function* checkTitleLength({ html, noindex, isRedirect, placeAt }: Page): Generator<Finding> {
  const tag = html?.titles[0]
  if (!tag || noindex || isRedirect) return
  const title = oneLine(tag.text)
  const width = widthOf(title.slice(0, 1000).replace(SITE_NAME, ''))
  if (width <= WIDEST) return
  // Each title is its author's own, so several long ones are several jobs.
  yield withCause(
    title,
    warning(
      'title',
      placeAt(tag.offset),
      `The title ${quote(title)} is as wide as ${width} letters, so a search result will cut it.`,
      'Keep it to about 60, or put what matters first.',
    ),
  )
}
