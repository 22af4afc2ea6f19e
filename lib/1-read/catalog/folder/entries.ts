import { vaultFiles } from '../../markdown/obsidian/vault-files.ts'
import { fileOfFields, placeInFile } from '../entry-place.ts'
import { type EntryContext, readEntry } from '../entry.ts'
import { SITE_CONFIG } from '../paths.ts'
import type { Report } from '../problems.ts'
import { sectionOf } from '../sections.ts'
import type { Entry, Problem } from '../types.ts'
import type { ListedFolder } from './list.ts'
import { contentSlug } from './nuxt-content.ts'
import { privatePlaces } from './private-places.ts'
import { readFile } from './read-file.ts'
import { type FolderFile, linkTranslations } from './translations.ts'

const INDEX_IN_A_LANGUAGE = /(?:^|\/)index\.([a-z]{2,3}(?:[-_][a-z]+)?)$/

interface ReadFile extends FolderFile {
  faults: Parameters<Report>[]
}

interface Found extends ReadFile {
  key: string
  entry?: Entry
}

function readFolder(
  folder: ListedFolder,
  bodies: Set<string | undefined>,
  { files, settings }: EntryContext,
): ReadFile[] {
  const places = privatePlaces(files, folder)
  const findInVault = folder.obsidian ? vaultFiles(files, folder.path).find : undefined
  return folder.texts
    .filter(file => !bodies.has(file.normalize()) && !places.isLeftOut(file))
    .filter(file => !folder.nuxtContent || contentSlug(file, folder))
    .map(file => {
      const faults: ReadFile['faults'] = []
      const report: Report = (...fault) => faults.push(fault)
      return { ...readFile({ file, folder, findInVault, files, settings, report }, places), file, folder, faults }
    })
}

/** Without these it is no entry. Any other field that we cannot read is only the site's own. */
const ESSENTIAL = ['title', 'published', 'permalink', 'body']

/** Nothing in a file of Nuxt Content's stops the site's build. */
async function withContentEntry(read: ReadFile, context: EntryContext): Promise<Found> {
  const { folder, slug, fields } = read
  const key = `${folder.section}/${slug}`
  if (!fields) return { ...read, key }
  const section = sectionOf(context.settings.site, folder.section)
  const origin = { isFile: true, isNuxtContent: true }
  const errors: ReadFile['faults'] = []
  const report: Report = (...fault) => void (fault[2] === 'warning' || errors.push(fault))
  let entry = await readEntry(section, slug, fields, { ...context, origin }, report)
  if (errors.length) {
    const faulty = errors.splice(0).map(([[field]]) => String(field))
    const readable = Object.entries(fields).filter(([name]) => ESSENTIAL.includes(name) || !faulty.includes(name))
    entry = await readEntry(section, slug, Object.fromEntries(readable), { ...context, origin }, report)
  }
  if (!errors.length) return { ...read, key, entry }
  return {
    ...read,
    key,
    isNote: true,
    hold: { warning: `It is no entry, so it is in no feed or post. ${errors[0]![1]}` },
  }
}

async function withEntry(read: ReadFile, context: EntryContext): Promise<Found> {
  if (read.folder.nuxtContent) return withContentEntry(read, context)
  const { folder, slug, fields, aliases, faults } = read
  const origin = { isFile: true, aliases }
  const report: Report = (place, ...rest) => faults.push([place.length ? place : ['slug'], ...rest])
  const unknownLanguage = read.statesSlug ? undefined : INDEX_IN_A_LANGUAGE.exec(slug)?.[1]
  if (unknownLanguage) {
    report(
      [],
      `Its slug is "${slug}". If "${unknownLanguage}" is its language, add that to languages in ${SITE_CONFIG}, or ` +
        'name the file index.md. If not, give it a slug.',
      'warning',
    )
  }
  const section = sectionOf(context.settings.site, folder.section)
  const entry = fields && (await readEntry(section, slug, fields, { ...context, origin }, report))
  return { ...read, key: `${folder.section}/${slug}`, entry }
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
  const read = folders.flatMap(folder => readFolder(folder, bodies, context))
  linkTranslations(read, written, context.settings.site)
  const found: Found[] = []
  for (const file of read) found.push(await withEntry(file, context))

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
        ...placeInFile(context.files, file, hold.name ? [...(hold.under ?? []), hold.name] : [], true),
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
