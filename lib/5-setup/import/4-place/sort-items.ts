import type { ProjectFiles } from '../../../1-read/catalog/files.ts'
import type { Entry } from '../../../1-read/catalog/types.ts'
import { type Earlier, findMendable, isUntouched, recognise } from '../5-write/earlier.ts'
import type { ImportRecord, Written } from '../5-write/record.ts'
import type { Item, Reading } from '../types.ts'

/** What this run does with each item. */
export interface Sorted {
  /** Those that an earlier import brought in. They have their entries' places. */
  earlier: Map<Item, Earlier>
  /** Those to convert: the new ones, and those that may be mended. */
  active: Item[]
  /** Entries that make way, since their item is now of the other type. */
  retyped: Entry[]
}

interface Run {
  record: ImportRecord
  name: string
  knew: Written['knew']
  /** Whether this run was told which texts are posts. */
  knowsTypes: boolean
  /** Whether the old site failed to give a page, which may be why an item seems private. */
  hasGaps: boolean
}

export async function sortItems(
  { items }: Reading,
  entries: Entry[],
  files: ProjectFiles,
  { record, name, knew, knowsTypes, hasGaps }: Run,
): Promise<Sorted> {
  const earlier = recognise(items, entries, record, name)
  await findMendable(
    [...earlier].filter(([item]) => item.shown || !hasGaps).map(([, one]) => one),
    files,
    record,
    knew,
  )
  const retyped: Entry[] = []
  for (const [item, one] of earlier) {
    const { entry } = one
    if (entry && entry.type !== item.type && knowsTypes && isUntouched(one)) {
      retyped.push(entry)
      earlier.delete(item)
    } else if (entry) {
      if (entry.type !== item.type) one.mendable = undefined
      Object.assign(item, { type: entry.type, slug: entry.slug, body: entry.body, isFile: entry.isFile })
    }
  }
  return { earlier, retyped, active: items.filter(item => !earlier.has(item) || earlier.get(item)!.mendable) }
}
