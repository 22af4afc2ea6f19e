import { messageOf } from '../../../0-base/cli/errors.ts'
import { progress } from '../../../0-base/cli/progress.ts'
import { inMemory } from '../1-open/source.ts'
import type { OldSite } from '../4-place/find-target.ts'
import type { HtmlText, Item, Note, Reading } from '../types.ts'
import { convertBody, originalLine, previewBody } from './body.ts'
import { convertHtml } from './html/convert.ts'
import { type Loss, lossOf, type Tally, tallyOf } from '../tally.ts'

/** An item's text as our Markdown, with its addresses still the old ones. */
export interface Converted {
  text: string
  anchors: string[]
  /** It was made of HTML, so its notes have lines of the new text and none of a source. */
  isFromHtml: boolean
  notes: Omit<Note, 'file'>[]
  /** For a picture's address, those to try for its file. */
  sizes?: Map<string, string[]>
  /** What the old site showed and this does not. */
  loss?: Loss
}

interface Attempt extends Converted {
  tally: Tally
  original?: Tally
}

const LOST_SCRIPT =
  'A script had a part in this text, such as a demo or a chart, and scripts are not brought in. ' +
  'Compare it with the old page.'

/** The build's advice to run the import is of no use in the import's own report. */
const asOwnWarning = (message: string): string => message.replace(/"pushpost import" converts it; else w/, 'W')

export async function fromHtml(html: HtmlText, title: string, { source }: Reading): Promise<Attempt> {
  const { markdown: text, original, sizes, embedded, lostScripts } = await convertHtml(html)
  for (const [name, bytes] of embedded) source.add(name, inMemory(bytes))
  const preview = await previewBody(text, title)
  const tally = tallyOf(preview.html)
  const notes = preview.warnings.map(({ line, message }): Attempt['notes'][number] => ({
    kind: 'text',
    line,
    message: asOwnWarning(message),
  }))
  if (lostScripts) notes.push({ kind: 'script', line: 1, message: LOST_SCRIPT })
  return {
    text,
    anchors: preview.anchors,
    isFromHtml: true,
    notes,
    sizes,
    tally,
    original,
    loss: lossOf(original, tally),
  }
}

async function fromSource(item: Item, { source, blog }: Reading, old: OldSite): Promise<Attempt> {
  const { doc, facts } = item
  const notes: Attempt['notes'] = []
  const findDoc = (name: string): { file: string; title: string } | undefined => {
    const found = old.findItem(name, item)
    return found && { file: found.doc.file, title: found.facts.title }
  }
  const text = convertBody({ source, blog, doc, findDoc }, (line, message) =>
    notes.push({ kind: 'template', line, message }),
  )
  const { html, anchors, warnings } = await previewBody(text, facts.title)
  for (const { line, message } of warnings) {
    const own = asOwnWarning(message)
    notes.push({ kind: own === message ? 'text' : 'template', line: originalLine(doc, text, line), message: own })
  }
  return { text, anchors, isFromHtml: false, notes, tally: tallyOf(html) }
}

const lossSize = (loss: Loss | undefined): number => (loss ? (1 - loss.words) * 50 + loss.pictures + loss.code : 0)

/** The author's own text stays where it converts whole. Else the published page's counts, if that has more of it. */
async function convertItem(item: Item, reading: Reading, old: OldSite): Promise<Converted> {
  const {
    html,
    shown,
    facts: { title },
  } = item
  const own = html ? await fromHtml(html, title, reading) : await fromSource(item, reading, old)
  // A page that asks for a password or a membership shows less than its source has.
  if (!shown || shown.html === html || item.facts.draft) return own
  const page = await fromHtml(shown.html, title, reading)
  own.loss = lossOf(page.original!, own.tally)
  const hasTemplates = [...own.notes, ...item.notes].some(({ kind }) => kind === 'template')
  if (!hasTemplates && lossSize(own.loss) <= lossSize(page.loss)) return own
  item.notes = item.notes.filter(({ kind }) => kind !== 'template')
  return page
}

/** An item whose text cannot be converted is skipped, and the others go on. */
export async function convertAll(items: Item[], reading: Reading, old: OldSite): Promise<Map<Item, Converted>> {
  const converted = new Map<Item, Converted>()
  const done = progress('Converting', items.length)
  for (const item of items) {
    try {
      const { text, anchors, isFromHtml, notes, sizes, loss } = await convertItem(item, reading, old)
      converted.set(item, { text, anchors, isFromHtml, notes, sizes, loss })
    } catch (error) {
      reading.skipped.push({ source: item.doc.file, reason: `Its text cannot be converted: ${messageOf(error)}` })
    }
    done()
  }
  return converted
}
