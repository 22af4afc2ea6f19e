import { type Finding, info, warning } from '../findings.ts'
import type { Page } from '../page.ts'

export function* checkFormats({ file, html, placeAt, noindex, isRedirect }: Page): Generator<Finding> {
  if (!html) return
  const { otherFormat, blocks } = html
  if (otherFormat && blocks.length) {
    yield warning('mixed-formats', placeAt(otherFormat.offset), `The page has ${otherFormat.name} as well as JSON-LD, and the two can disagree.`, `Move what the ${otherFormat.name} says into the JSON-LD.`)
  }
  else if (otherFormat) {
    yield info('mixed-formats', placeAt(otherFormat.offset), `The page has only ${otherFormat.name}, which this audit does not read.`, 'Check it with Google\'s Rich Results Test, or move it to JSON-LD.')
  }
  else if (!blocks.length && !noindex && !isRedirect) {
    yield warning('recommended', { file }, 'The page has no structured data.', 'Add a <script type="application/ld+json"> block that describes it.')
  }
}
