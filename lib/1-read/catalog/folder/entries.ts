import { vaultFiles } from '../../markdown/obsidian/vault-files.ts'
import { type EntryContext, readEntry } from '../entry.ts'
import { fileOfFields, placeInFile } from '../entry-place.ts'
import type { Report } from '../problems.ts'
import type { Entry, Problem } from '../types.ts'
import type { ListedFolder } from './list.ts'
import { privatePlaces } from './private-places.ts'
import { type FileEntry, readFile } from './read-file.ts'

interface Found extends Pick<FileEntry, 'slug' | 'isNote' | 'hold'> {
  key: string
  file: string
  entry?: Entry
  faults: Parameters<Report>[]
}

async function readFolder(
  folder: ListedFolder,
  bodies: Set<string | undefined>,
  context: EntryContext,
): Promise<Found[]> {
  const { files, settings } = context
  const places = privatePlaces(files, folder)
  const findInVault = folder.obsidian ? vaultFiles(files, folder.path).find : undefined
  const found: Found[] = []
  for (const file of folder.texts.filter(file => !bodies.has(file.normalize()) && !places.isLeftOut(file))) {
    const faults: Found['faults'] = []
    const report: Report = (...fault) => faults.push(fault)
    const { slug, fields, aliases, isNote, hold } = readFile(
      { file, folder, findInVault, files, settings, report },
      places,
    )
    const origin = { isFile: true, aliases }
    const reportField: Report = (place, ...rest) => report(place.length ? place : ['slug'], ...rest)
    const entry = fields && (await readEntry(folder.type, slug, fields, { ...context, origin }, reportField))
    found.push({ key: `${folder.type}/${slug}`, slug, file, entry, isNote, hold, faults })
  }
  return found
}

export interface FolderEntries {
  entries: Entry[]
  /** Those of the entries that are only private notes. */
  notes: Set<Entry>
  invalidKeys: string[]
  problems: Problem[]
}

/** The entries that the folders' files make. `written` are those that the registries spell out. */
export async function readFolders(
  folders: ListedFolder[],
  written: Entry[],
  context: EntryContext,
): Promise<FolderEntries> {
  const bodies = new Set(written.map(entry => entry.body?.normalize()))
  const found: Found[] = []
  for (const folder of folders) found.push(...(await readFolder(folder, bodies, context)))

  const result: FolderEntries = { entries: [], notes: new Set(), invalidKeys: [], problems: [] }
  const sources = new Map(written.map(entry => [entry.key, `the entry in ${fileOfFields(entry)}`]))
  // A private note gives way to any entry with its slug.
  for (const { key, slug, file, entry, isNote, hold, faults } of found.toSorted(
    (a, b) => Number(a.isNote) - Number(b.isNote),
  )) {
    const other = sources.get(key)
    if (other)
      faults.push([
        ['slug'],
        `"${slug}" is also the slug of ${other}. Rename one of the two, or give this file another slug.`,
      ])
    const isFaulty = faults.some(([, , severity]) => severity !== 'warning')
    if (hold?.warning) {
      result.problems.push({
        severity: 'warning',
        ...placeInFile(context.files, file, hold.name ? [hold.name] : [], true),
        message: hold.warning,
      })
    }
    // A note's faults matter once it is to be published. One that is marked as a draft is on its way there.
    const told = !isNote || /draft/i.test(hold?.name ?? '') ? faults : []
    for (const [place, message, severity = 'error'] of told) {
      result.problems.push({
        severity: isNote ? 'warning' : severity,
        ...placeInFile(context.files, file, place.map(String)),
        message,
      })
    }
    if (isFaulty && !isNote) result.invalidKeys.push(key)
    if (other || (isFaulty && isNote)) continue
    sources.set(key, file)
    if (entry) result.entries.push(entry)
    if (entry && isNote) result.notes.add(entry)
  }
  return result
}
