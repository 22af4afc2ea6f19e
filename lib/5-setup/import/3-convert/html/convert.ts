import { attribute, elementsIn, lineOf, named, outermostIn, parseFragment, replace } from '../../dom.ts'
import type { HtmlText } from '../../types.ts'
import { link } from '../shortcodes/write.ts'
import { type Tally, tallyOf } from '../../tally.ts'
import { convertCode, tidyCode } from './code.ts'
import { convertEmbeds, tidyEmbeds } from './embeds.ts'
import { takeFootnotes } from './footnotes.ts'
import { convertMath } from './math.ts'
import { embeddedFile, showLazyPictures, sizesOf } from './pictures.ts'
import { ready } from './ready.ts'
import { labelTabs } from './tabs.ts'
import {
  dropUnseen,
  flattenGalleries,
  keepAnchors,
  markCaptions,
  nameIconLinks,
  tidyHeadings,
  tidyInline,
} from './tidy.ts'
import { markdownWriter } from './writer.ts'

export interface FromHtml {
  markdown: string
  /** What the HTML showed. */
  original: Tally
  /** For a picture's address in the Markdown, those to try for its file, the best first. */
  sizes: Map<string, string[]>
  /** Files that the HTML held within itself, by the names that the Markdown gives them. */
  embedded: Map<string, Buffer>
  lostScripts: number
}

/** Wider than this, a picture fills the column anyway. */
const COLUMN_PIXELS = 600

function widthOf(picture: Element): string {
  const written =
    /(?:^|;)\s*width:\s*([\d.]+(?:%|px))/.exec(attribute(picture, 'style'))?.[1] ?? attribute(picture, 'width')
  const width = Math.round(Number.parseFloat(written))
  if (written.endsWith('%')) return width < 90 ? `{width=${width}%}` : ''
  return width > 0 && width < COLUMN_PIXELS ? `{width=${width}}` : ''
}

/** HTML as Markdown that a person would go on editing. */
export async function convertHtml({
  html,
  mathSigns,
  addressOf: resolve,
  picturesOutside = 0,
}: HtmlText): Promise<FromHtml> {
  const root = parseFragment(html)
  const sizes = new Map<string, string[]>()
  const embedded = new Map<string, Buffer>()
  function addressOf(written: string): string {
    const file = embeddedFile(written)
    if (file) embedded.set(file.name, file.bytes)
    return (
      file?.name ??
      (/^(?:javascript|vbscript|data|file|about|blob):/i.test(written.replace(/[\s\p{Cc}]/gu, ''))
        ? ''
        : resolve(written))
    )
  }

  showLazyPictures(root)
  tidyCode(root)
  convertMath(root, mathSigns)
  tidyEmbeds(root)
  flattenGalleries(root)
  labelTabs(root)
  for (const anchor of elementsIn(root, named('a')))
    anchor.setAttribute('href', attribute(anchor, 'href') && addressOf(attribute(anchor, 'href')))
  tidyHeadings(root)
  nameIconLinks(root)
  const hiddenPictures = dropUnseen(root)
  const code = outermostIn(root, named('pre')).filter(lineOf).length
  await convertCode(root)
  const lostScripts = convertEmbeds(root, addressOf)
  markCaptions(root)
  const notes = takeFootnotes(root)
  const shown = tallyOf([root, ...notes].map(part => part.innerHTML).join('<br>'))

  for (const part of [root, ...notes]) {
    for (const picture of elementsIn(part, named('img'))) {
      const { shown, all } = sizesOf(picture)
      const address = addressOf(shown)
      sizes.set(address, all.map(addressOf))
      const markdown = `!${link(attribute(picture, 'alt') || attribute(picture, 'title'), address)}${widthOf(picture)}`
      replace(picture, ...(address ? [ready(picture, markdown, 'inline')] : []))
    }
  }
  keepAnchors(root, notes)
  for (const part of [root, ...notes]) tidyInline(part)
  const write = markdownWriter(html.split('$').length > 2 || mathSigns !== 'none' || /katex|<math|\\\(/.test(html))
  const parts = [
    write(root),
    ...notes.map((note, index) => `[^${index + 1}]: ${write(note).replace(/\n(?=.)/g, '\n    ')}`),
  ]
  // A script may have shown what was hidden, as a slider does.
  const original = {
    code,
    pictures: shown.pictures + picturesOutside + (lostScripts && hiddenPictures),
    words: shown.words,
  }
  return { markdown: `${parts.join('\n\n').trim()}\n`, original, sizes, embedded, lostScripts }
}
