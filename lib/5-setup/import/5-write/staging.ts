import type { EntryInput } from '../../../1-read/catalog/entry-input.ts'
import type { ProjectFiles } from '../../../1-read/catalog/files.ts'
import { registryFile } from '../../../1-read/catalog/paths.ts'
import type { Entry, EntryType } from '../../../1-read/catalog/types.ts'
import { memberLiterals } from '../../scaffold/object-text.ts'
import { editedFile, type EntryLines, withEntries, withoutEntry } from '../../scaffold/registry-text.ts'
import type { Source } from '../1-open/source.ts'
import type { Item } from '../types.ts'
import { type Earlier, isUnedited } from './earlier.ts'
import type { Written } from './record.ts'
import {
  asStored,
  changedFrontMatter,
  changedRegistry,
  fingerprint,
  frontMatterFor,
  type Stored,
  textOfBody,
} from './stored.ts'

/** What an import would change, by the site's paths. */
export interface Changes {
  /** The source's file for each copy. */
  copies: Map<string, string>
  texts: Map<string, string>
  removed: Set<string>
}

/** The site as it would be after these changes. Nothing is written. */
export function stagedFiles(files: ProjectFiles, source: Source, { copies, texts, removed }: Changes): ProjectFiles {
  return {
    root: files.root,
    has: path => texts.has(path) || copies.has(path) || (files.has(path) && !removed.has(path)),
    list(folder) {
      const added = [...texts.keys(), ...copies.keys()].filter(path => !folder || path.startsWith(`${folder}/`))
      return [...new Set([...files.list(folder).filter(path => !removed.has(path)), ...added])].sort()
    },
    read(path) {
      if (texts.has(path)) return Buffer.from(texts.get(path)!)
      return copies.has(path) ? source.read(copies.get(path)!) : files.read(path)
    },
  }
}

export interface Staged {
  item: Item
  fields: EntryInput
  text: string
  /** Set where it mends an entry, and does not add one. */
  mendable?: Earlier['mendable']
}

export interface StagedEntries {
  texts: Map<string, string>
  /** What the record keeps of each, and those of the mended that come out different. */
  hashes: Map<Item, Pick<Written, 'body' | 'fields'>>
  changed: Set<Item>
}

/** The fields to set or remove: those that differ, and that the owner has not edited. */
function mendsOf(wanted: Stored, mendable: NonNullable<Staged['mendable']>): Stored {
  const { stored, written, hasOwnText } = mendable
  const names = Object.keys({ ...wanted, ...written.fields }).filter(
    name => name !== 'body' && !(hasOwnText && name === 'deadLinks'),
  )
  const differing = names.filter(
    name => isUnedited(mendable, name) && JSON.stringify(wanted[name]) !== JSON.stringify(stored[name]),
  )
  return Object.fromEntries(differing.map(name => [name, wanted[name]]))
}

const hashesOf = (stored: Stored): Record<string, string> =>
  Object.fromEntries(
    Object.entries(stored).flatMap(([name, value]) => (value === undefined ? [] : [[name, fingerprint(value)]])),
  )

/** The bodies and registries with these entries added or mended, and those in `freed` taken out. */
export function stageEntries(files: ProjectFiles, entries: Staged[], freed: Entry[]): StagedEntries {
  const result: StagedEntries = { texts: new Map(), hashes: new Map(), changed: new Set() }
  const added: { type: EntryType; lines: [string, EntryLines] }[] = []
  const mended: { type: EntryType; slug: string; mends: Stored }[] = []
  for (const { item, fields, text, mendable } of entries) {
    const { type, slug, isFile } = item
    const body = item.body!
    const wanted = asStored(fields, isFile)
    if (!mendable) {
      result.texts.set(body, isFile ? `${frontMatterFor(fields)}\n${text}` : text)
      result.hashes.set(item, { body: fingerprint(text.trim()), fields: hashesOf(wanted) })
      if (!isFile) added.push({ type, lines: [slug, quote => memberLiterals(fields, quote)] })
      continue
    }
    const { written, hasOwnText } = mendable
    const mends = mendsOf(wanted, mendable)
    const hasMends = Object.keys(mends).length > 0
    const hash = hasOwnText ? written.body : fingerprint(text.trim())
    const kept = Object.entries(written.fields).filter(([name]) => !Object.hasOwn(mends, name))
    result.hashes.set(item, { body: hash, fields: { ...Object.fromEntries(kept), ...hashesOf(mends) } })
    if (hasMends || hash !== written.body) result.changed.add(item)
    if (hasMends && !isFile) mended.push({ type, slug, mends })
    if (hash === written.body && !(hasMends && isFile)) continue
    const newText = hasOwnText ? textOfBody(files, { body, isFile }) : text
    result.texts.set(
      body,
      editedFile(files, body, '', old => (isFile ? `${changedFrontMatter(old, mends)}\n${newText}` : newText)),
    )
  }

  const inRegistries = freed.filter(entry => !entry.isFile)
  for (const type of new Set([...added, ...mended, ...inRegistries].map(entry => entry.type))) {
    const file = registryFile(type)
    const ofType = <One extends { type: EntryType }>(all: One[]): One[] => all.filter(one => one.type === type)
    result.texts.set(
      file,
      editedFile(files, file, `export const ${type} = {}\n`, written => {
        const kept = ofType(inRegistries).reduce((source, { slug }) => withoutEntry(source, type, slug), written)
        const changed = ofType(mended).length
          ? changedRegistry(kept, type, new Map(ofType(mended).map(({ slug, mends }) => [slug, mends])))
          : kept
        return ofType(added).length
          ? withEntries(
              changed,
              file,
              type,
              ofType(added).map(({ lines }) => lines),
            )
          : changed
      }),
    )
  }
  return result
}
