import type { ProjectFiles } from '../../../1-read/catalog/files.ts'
import type { Entry } from '../../../1-read/catalog/types.ts'
import { messageOf } from '../../../0-base/cli/errors.ts'
import { progress } from '../../../0-base/cli/progress.ts'
import { readMarkdown } from '../../../1-read/markdown/read.ts'
import { convertBody, originalLine, previewBody } from './body.ts'
import { lineWith } from '../2-read/source/docs.ts'
import type { OldSite } from '../4-place/find-target.ts'
import type { Item, Skipped } from '../2-read/source/items.ts'
import { picturesOf } from '../4-place/pictures.ts'
import { type Linker, relink } from '../4-place/relink.ts'
import type { Source } from '../1-open/source.ts'
import type { Blog } from '../types.ts'

/** An item's text as our Markdown, and the ids in it. */
export interface Converted {
  text: string
  anchors: string[]
}

/** An item whose text cannot be converted is skipped, and the others go on. */
export async function convertAll(items: Item[], source: Source, blog: Blog, old: OldSite, skipped: Skipped[]): Promise<Map<Item, Converted>> {
  const converted = new Map<Item, Converted>()
  const done = progress('Converting', items.length)
  for (const item of items) {
    const { doc, facts } = item
    const note = (line: number, message: string): void => void item.notes.push({ file: doc.file, line, message })
    const findDoc = (name: string): { file: string, title: string } | undefined => {
      const found = old.findItem(name, item)
      return found && { file: found.doc.file, title: found.facts.title }
    }
    try {
      const text = convertBody({ source, blog, doc, findDoc }, note)
      const { anchors, warnings } = await previewBody(text, facts.title)
      for (const { line, message } of warnings) note(originalLine(doc, text, line), message.replace(/"pushpost import" converts it; else w/, 'W'))
      if (!text.trim()) note(1, 'It has no text.')
      converted.set(item, { text, anchors })
    }
    catch (error) {
      skipped.push({ source: doc.file, reason: `Its text cannot be converted: ${messageOf(error)}` })
    }
    done()
  }
  return converted
}

/** The ids in an entry's text: a new one's, or those of its body as the site has it now. */
export function anchorFinder(converted: Map<Item, Converted>, entries: Map<Item, Entry>, files: ProjectFiles): Linker['anchorsOf'] {
  const known = new Map([...entries].map(([item, entry]) => [entry, converted.get(item)?.anchors]))
  return async (entry) => {
    const read = !known.get(entry) && entry.body ? readMarkdown(files.read(entry.body), entry.lang) : undefined
    if (read && 'source' in read) known.set(entry, (await previewBody(read.source, entry.title)).anchors)
    return known.get(entry)
  }
}

type FinishedBody = Awaited<ReturnType<typeof picturesOf> & ReturnType<typeof relink>>

/** An item's body with its new addresses, and the fields that follow from it. */
export async function finishBody(item: Item, converted: string, source: Source, linker: Linker): Promise<FinishedBody> {
  const { doc } = item
  const { text, deadLinks } = await relink(converted, item, linker, (line, message, address) => {
    const near = originalLine(doc, converted, line)
    const isThere = doc.text.split('\n')[near - 1]?.includes(address) || !doc.text.includes(address)
    item.notes.push({ file: doc.file, line: isThere ? near : lineWith({ original: doc.text }, address), message })
  })
  const pictures = await picturesOf(item, converted, source, linker)
  return { ...pictures, text: (pictures.lead ?? '') + text, deadLinks }
}
