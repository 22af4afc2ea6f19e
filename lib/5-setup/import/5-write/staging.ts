import type { EntryInput } from '../../../1-read/catalog/entry-input.ts'
import type { ProjectFiles } from '../../../1-read/catalog/files.ts'
import { REGISTRY_FILES } from '../../../1-read/catalog/paths.ts'
import type { Entry } from '../../../1-read/catalog/types.ts'
import { memberLiterals } from '../../scaffold/object-text.ts'
import { editedFile, type EntryLines, withEntries, withoutEntry } from '../../scaffold/registry-text.ts'
import type { Item } from '../2-read/source/items.ts'
import type { Source } from '../1-open/source.ts'

/** What an import would change, by the site's paths. */
export interface Changes {
  /** The source's file for each copy. */
  copies: Map<string, string>
  texts: Map<string, string>
}

/** The site as it would be after these changes. Nothing is written. */
export function stagedFiles(files: ProjectFiles, source: Source, { copies, texts }: Changes): ProjectFiles {
  return {
    root: files.root,
    has: path => texts.has(path) || copies.has(path) || files.has(path),
    list(folder) {
      const added = [...texts.keys(), ...copies.keys()].filter(path => !folder || path.startsWith(`${folder}/`))
      return [...new Set([...files.list(folder), ...added])].sort()
    },
    read(path) {
      if (texts.has(path)) return Buffer.from(texts.get(path)!)
      return copies.has(path) ? source.read(copies.get(path)!) : files.read(path)
    },
  }
}

/** The registries with these entries added, and those in `freed` taken out. */
export function registryTexts(files: ProjectFiles, entries: [Item, EntryInput][], freed: Entry[]): [file: string, text: string][] {
  return [...Map.groupBy(entries, ([item]) => item.type)].map(([type, ofType]) => {
    const file = REGISTRY_FILES[type]
    const lines = ofType.map(([item, fields]): [string, EntryLines] => [item.slug, quote => memberLiterals(fields, quote)])
    return [file, editedFile(files, file, `export const ${type} = {}\n`, (written) => {
      const kept = freed.filter(entry => entry.type === type).reduce((source, { slug }) => withoutEntry(source, type, slug), written)
      return withEntries(kept, file, type, lines)
    })]
  })
}
