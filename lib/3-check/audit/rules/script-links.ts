import { type Finding, info, quote, warning, withCause } from '../findings.ts'
import type { Page } from '../page.ts'

/** These stand for a button, so no page is lost behind them. */
const DOES_NOTHING = /^javascript:\s*(?:void\s*\(?\s*0?\s*\)?)?\s*;?$/i

export function* checkScriptLinks({ html, noindex, placeAt }: Page): Generator<Finding> {
  if (!html || noindex) return
  for (const { text, kind, offset } of html.links) {
    if (kind !== 'anchor' || !/^javascript:/i.test(text)) continue
    const report = DOES_NOTHING.test(text) ? info : warning
    const fix = 'Give it the address of a page, or make it a <button>.'
    yield withCause(
      text,
      report(
        'script-link',
        placeAt(offset),
        `The link ${quote(text)} runs a script, which a crawler can't follow.`,
        fix,
      ),
    )
  }
}
