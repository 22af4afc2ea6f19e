import { decodeText } from '../../../0-base/text/decode.ts'
import type { ProjectFiles } from '../../../1-read/catalog/files.ts'
import { pageFile } from '../../../1-read/catalog/old-paths.ts'
import { registryFile } from '../../../1-read/catalog/paths.ts'
import { readRegistry } from '../../../1-read/catalog/registries.ts'
import type { Entry } from '../../../1-read/catalog/types.ts'
import type { Item, Reading } from '../types.ts'
import type { ImportRecord, Written } from './record.ts'
import { fingerprint, type Stored, storedInFile, textOfBody, writtenOut } from './stored.ts'

/** What an earlier import made of an item. */
export interface Earlier {
  /** The key that the record knows it by. */
  key: string
  /** Undefined if the owner has removed it. */
  entry?: Entry
  /**
   * Set if this run may mend it: what was written, its fields as they are now, and whether its text is still as
   * written.
   */
  mendable?: { written: Written; stored: Stored; hasOwnText: boolean }
}

/** The name that the record has this blog by. One that has moved or been renamed still has most of its files. */
export function recordName({ blog, source, items }: Reading, { blogs }: ImportRecord): string {
  const name = blog.about.url ?? blog.about.name ?? source.name
  const sameFiles = Object.keys(blogs).find(other => {
    const shared = items.filter(item => blogs[other]![item.doc.file])
    return shared.length * 2 > Math.max(2, Object.keys(blogs[other]!).length)
  })
  return Object.hasOwn(blogs, name) ? name : (sameFiles ?? name)
}

/** Finds the items that an earlier import brought in: by the record, by their old address, or by title and day. */
export function recognise(items: Item[], entries: Entry[], record: ImportRecord, name: string): Map<Item, Earlier> {
  const recorded = record.blogs[name] ?? {}
  const byKey = new Map(
    entries.flatMap(entry =>
      [...entry.previousSlugs, entry.slug].map(slug => [`${entry.type}/${slug}`, entry] as [string, Entry]),
    ),
  )
  const byAddress = new Map(entries.flatMap(entry => entry.redirectFrom.map(path => [pageFile(path), entry] as const)))
  const signOf = (title: string, published = ''): string => `${title} ${published.slice(0, 10)}`
  const imported = Object.entries(record.written)
  const bySign = new Map(
    imported.flatMap(([key]) =>
      byKey.has(key) ? [[signOf(byKey.get(key)!.title, byKey.get(key)!.published), key] as const] : [],
    ),
  )
  const keysOfBlog = new Set(Object.values(recorded))
  const byOldAddress = new Map(
    imported.flatMap(([key, { address }]) =>
      address && keysOfBlog.has(key) ? [[pageFile(address), key] as const] : [],
    ),
  )
  // An entry that the record gives to another of the blog's files is not this one.
  const taken = new Set(items.map(item => recorded[item.doc.file]))
  const found = new Map<Item, Earlier>()
  for (const item of items) {
    const address = item.addresses[0] && pageFile(item.addresses[0])
    const sameAddress = byAddress.get(address ?? '')
    const guesses = [
      byOldAddress.get(address ?? ''),
      sameAddress?.key,
      item.facts.published && bySign.get(signOf(item.facts.title, item.facts.published)),
    ]
    const key = recorded[item.doc.file] ?? guesses.find(guess => guess && !taken.has(guess))
    if (!key) continue
    taken.add(key)
    found.set(item, { key, entry: byKey.get(key) ?? sameAddress })
  }
  return found
}

const KNOWLEDGE = [undefined, 'permalink', 'published']

/** Notes what the owner has edited since, for each entry that this run may mend. */
export async function findMendable(
  earlier: Earlier[],
  files: ProjectFiles,
  record: ImportRecord,
  knew: Written['knew'],
): Promise<void> {
  for (const [type, ofType] of Map.groupBy(
    earlier.filter(({ entry }) => entry?.body),
    ({ entry }) => entry!.type,
  )) {
    const registry = new Map((await readRegistry(files, type)).written as [string, Stored][])
    const changeable = writtenOut(decodeText(files.read(registryFile(type))), type)
    for (const one of ofType) {
      const [entry, written] = [one.entry!, record.written[one.key]]
      const stored = entry.isFile
        ? storedInFile(decodeText(files.read(entry.body!)))
        : changeable.has(entry.slug)
          ? registry.get(entry.slug)
          : undefined
      if (!written || !stored || KNOWLEDGE.indexOf(knew) < KNOWLEDGE.indexOf(written.knew)) continue
      one.mendable = { written, stored, hasOwnText: fingerprint(textOfBody(files, entry).trim()) !== written.body }
    }
  }
}

export function isUnedited({ written, stored }: NonNullable<Earlier['mendable']>, name: string): boolean {
  return (stored[name] === undefined ? undefined : fingerprint(stored[name])) === written.fields[name]
}

/** Whether nothing of an entry has been edited. */
export function isUntouched({ mendable }: Earlier): boolean {
  return (
    !!mendable &&
    !mendable.hasOwnText &&
    Object.keys({ ...mendable.stored, ...mendable.written.fields }).every(name => isUnedited(mendable, name))
  )
}
