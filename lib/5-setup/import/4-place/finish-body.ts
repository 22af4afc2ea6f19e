import type { ProjectFiles } from '../../../1-read/catalog/files.ts'
import type { Entry } from '../../../1-read/catalog/types.ts'
import { lineWith } from '../2-read/source/docs.ts'
import type { Converted } from '../3-convert/bodies.ts'
import { originalLine, previewBody } from '../3-convert/body.ts'
import { textOfBody } from '../5-write/stored.ts'
import type { Item } from '../types.ts'
import { picturesOf } from './pictures.ts'
import { type Linker, relink } from './relink.ts'

/** The ids in an entry's text: those that it is about to have, or else those of its body as the site has it now. */
export function anchorFinder(coming: Map<Entry, string[]>, files: ProjectFiles): Linker['anchorsOf'] {
  const known = new Map(coming)
  return async entry => {
    if (!known.has(entry) && entry.body)
      known.set(entry, (await previewBody(textOfBody(files, entry), entry.title)).anchors)
    return known.get(entry)
  }
}

export type FinishedBody = Awaited<ReturnType<typeof picturesOf> & ReturnType<typeof relink>>

/** An item's body with its new addresses, and the fields that follow from it. */
export async function finishBody(item: Item, converted: Converted, linker: Linker): Promise<FinishedBody> {
  const { doc } = item
  function lineInSource(line: number, address: string): number {
    const near = originalLine(doc, converted.text, line)
    const isThere = doc.text.split('\n')[near - 1]?.includes(address) || !doc.text.includes(address)
    return isThere ? near : lineWith({ original: doc.text }, address)
  }
  const linked = await relink(converted, item, linker.entryOf(item)!, linker, (note, address) => {
    converted.notes.push({ ...note, line: converted.isFromHtml ? note.line : lineInSource(note.line, address) })
  })
  const pictures = await picturesOf(item, converted.text, linker)
  return { ...pictures, ...linked, text: (pictures.lead ?? '') + linked.text }
}
