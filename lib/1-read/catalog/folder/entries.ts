import { posix } from 'node:path'
import { closestWord } from '../../../0-base/text/suggest.ts'
import { type EntryContext, readEntry } from '../entry.ts'
import { fileOfFields, placeInFile } from '../entry-place.ts'
import type { ProjectFiles } from '../files.ts'
import { REGISTRY_FILES } from '../paths.ts'
import { reporter, type Report } from '../problems.ts'
import type { Entry, Problem } from '../types.ts'
import { type Folder, vaultAround } from './folders.ts'
import { privatePlaces } from './private-places.ts'
import { MARKDOWN_FILE, readFile } from './read-file.ts'

export interface ListedFolder extends Folder {
  /** Every file under it. */
  listed: string[]
  /** The Markdown files that are its own. Of two folders, one inside the other, the inner one has its files. */
  texts: string[]
}

/** Git keeps no empty folder, so a missing one is an error only where its name looks like a slip. */
function reportEmpty({ path }: Folder, files: ProjectFiles, others: Folder[], report: Report): void {
  const above = path.split('/')[0] === 'app' ? 'app' : ''
  const depth = path.split('/').length
  const folders = new Set(files.list(above).filter(file => MARKDOWN_FILE.test(file)).map(file => posix.dirname(file).split('/').slice(0, depth).join('/')))
  for (const other of others) folders.delete(other.path)
  const meant = closestWord(path, folders)
  if (files.has(path)) report([], `${path} is a file. Name the folder that holds it.`)
  else if (meant) report([], `There is no folder ${path}. Did you mean ${meant}?`)
  else report([], `There is no file in ${path}, so it adds no entry. Add a Markdown file there, or correct the path (~/ stands for app/).`, 'warning')
}

export function listFolders(folders: Folder[], files: ProjectFiles, problems: Problem[]): ListedFolder[] {
  return folders.flatMap((folder) => {
    const report = reporter(problems, REGISTRY_FILES[folder.type], 'fromFolder')
    const first = folders.find(({ path }) => path === folder.path)!
    if (first !== folder) {
      report([], `${folder.path} is also read by ${REGISTRY_FILES[first.type]}, and a file is one entry. Remove one of the two calls.`)
      return []
    }
    const listed = files.list(folder.path)
    if (!listed.length) reportEmpty(folder, files, folders, report)
    const inner = folders.filter(({ path }) => path.startsWith(`${folder.path}/`))
    const own = listed.filter(file => !inner.some(({ path }) => file.startsWith(`${path}/`)))
    for (const file of own.filter(file => /\.mdx$/i.test(file))) {
      reporter(problems, file)([], 'MDX is not read, so this file is no entry. Save it as .md, or convert it with "pushpost import".', 'warning')
    }
    return [{ ...folder, obsidian: !!vaultAround(folder.path, folders), listed, texts: own.filter(file => MARKDOWN_FILE.test(file)) }]
  })
}

interface Found {
  key: string
  file: string
  entry?: Entry
  isNote: boolean
  faults: Parameters<Report>[]
}

async function readFolder(folder: ListedFolder, bodies: Set<string | undefined>, context: EntryContext): Promise<Found[]> {
  const { files, settings } = context
  const places = privatePlaces(files, folder)
  const found: Found[] = []
  for (const file of folder.texts.filter(file => !bodies.has(file.normalize()) && !places.isLeftOut(file))) {
    const faults: Found['faults'] = []
    const report: Report = (...fault) => faults.push(fault)
    const { slug, fields, aliases, isNote } = readFile({ file, folder, listed: folder.listed, files, settings, report }, places)
    const origin = { isFile: true, aliases }
    const reportField: Report = (place, ...rest) => report(place.length ? place : ['slug'], ...rest)
    const entry = fields && await readEntry(folder.type, slug, fields, { ...context, origin }, reportField)
    found.push({ key: `${folder.type}/${slug}`, file, entry, isNote, faults })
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
export async function readFolders(folders: ListedFolder[], written: Entry[], context: EntryContext): Promise<FolderEntries> {
  const bodies = new Set(written.map(entry => entry.body?.normalize()))
  const found: Found[] = []
  for (const folder of folders) found.push(...await readFolder(folder, bodies, context))

  const result: FolderEntries = { entries: [], notes: new Set(), invalidKeys: [], problems: [] }
  const sources = new Map(written.map(entry => [entry.key, `the entry in ${fileOfFields(entry)}`]))
  // A private note gives way to any entry with its slug.
  for (const { key, file, entry, isNote, faults } of [...found.filter(({ isNote }) => !isNote), ...found.filter(({ isNote }) => isNote)]) {
    const other = sources.get(key)
    if (other) faults.push([['slug'], `"${key.replace(/^\w+\//, '')}" is also the slug of ${other}. Rename one of the two, or give this file another slug.`])
    const isFaulty = faults.some(([, , severity]) => severity !== 'warning')
    for (const [place, message, severity = 'error'] of faults) {
      // A note's faults matter on the day it is published. Until then the owner only hears why it is a draft.
      if (isNote && !(severity === 'warning' && message.includes('a draft.'))) continue
      result.problems.push({ severity, ...placeInFile(context.files, file, place.map(String)), message })
    }
    if (isFaulty && !isNote) result.invalidKeys.push(key)
    if (other || (isFaulty && isNote)) continue
    sources.set(key, file)
    if (entry) result.entries.push(entry)
    if (entry && isNote) result.notes.add(entry)
  }
  return result
}
