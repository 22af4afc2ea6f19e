/** On a site with `languages`, `kettle.de.md`, `teapot/index.de.md` and `de/spoon.md` translate their namesakes. */
import { parseDate } from '../dates.ts'
import type { Entry, Site } from '../types.ts'
import { nameInFolder, slugFrom } from './file-slug.ts'
import type { Data } from './front-matter-data.ts'
import { agrees, withoutLanguage, withoutLanguageEnding } from './language-marks.ts'
import { type ListedFolder, MARKDOWN_FILE } from './list.ts'
import type { FileEntry } from './read-file.ts'
import { asList } from './spellings.ts'

export interface FolderFile extends FileEntry {
  file: string
  folder: ListedFolder
}

/** A file, or an entry that a registry writes out. */
interface Version {
  section: string
  path?: string
  entry: { slug: string; fields?: Data; isNote?: boolean }
}

/** A file whose path names its language. */
interface Marked {
  entry: FolderFile
  lang: string
}

function sharedPath(section: string, file: string, site: Site): string {
  return `${section} ${withoutLanguage(file.normalize().replace(MARKDOWN_FILE, ''), site).shared}`
}

function markedFiles(files: FolderFile[], site: Site): Marked[] {
  const marked = files.flatMap(entry => {
    const { lang } = withoutLanguage(entry.file.replace(MARKDOWN_FILE, ''), site)
    return lang && agrees(entry.fields?.lang, lang) ? [{ entry, lang }] : []
  })
  return marked.toSorted((a, b) => site.languages.indexOf(a.lang) - site.languages.indexOf(b.lang))
}

function timeOf({ fields }: FolderFile, site: Site): number {
  const date = fields?.draft ? undefined : parseDate(String(fields?.published), site.timeZone)
  return date && 'iso' in date ? Date.parse(date.iso) : Number.MAX_SAFE_INTEGER
}

/**
 * `teapot/index.de.md` takes its folder's name. Releases gave it the slug `index.de`, which only one file could have,
 * so the oldest keeps that as a previous slug: its address redirects, and feeds and the ledger still know it.
 */
function nameByFolders(marked: Marked[], versions: Version[], site: Site): void {
  const inFolders = marked
    .filter(({ entry }) => !entry.statesSlug && /\/index\.[^./]+$/i.test(nameInFolder(entry.file, entry.folder)))
    .toSorted((a, b) => timeOf(a.entry, site) - timeOf(b.entry, site))
  const formerSlugs = inFolders.map(({ entry }) => entry.slug)
  for (const { entry, lang } of inFolders) {
    const { shared } = withoutLanguageEnding(nameInFolder(entry.file, entry.folder), site)
    entry.slug = slugFrom(shared, entry.folder.type) + (lang === site.language ? '' : `.${lang.toLowerCase()}`)
  }

  const taken = new Set(
    versions.flatMap(({ section, entry }) =>
      [entry.slug, ...asList(entry.fields?.previousSlugs)].map(slug => `${section}/${slug}`),
    ),
  )
  for (const [index, { entry }] of inFolders.entries()) {
    const key = `${entry.folder.section}/${formerSlugs[index]}`
    if (!entry.fields || entry.isNote || taken.has(key)) continue
    taken.add(key)
    entry.fields.previousSlugs = [...asList(entry.fields.previousSlugs), formerSlugs[index]]
  }
}

/** Finds a file's original by its path, or else by its slug. Of several, the first of `versions` is the original. */
function originalFinder(versions: Version[], site: Site): (file: FolderFile) => Version['entry'] | undefined {
  const candidates = versions.filter(({ entry }) => !entry.isNote).toReversed()
  const byPath = new Map(candidates.map(({ section, path, entry }) => [path && sharedPath(section, path, site), entry]))
  const bySlug = new Map(candidates.map(({ section, entry }) => [`${section}/${entry.slug}`, entry]))
  return own => {
    const { section, type } = own.folder
    const slug = slugFrom(withoutLanguage(nameInFolder(own.file, own.folder), site).shared, type)
    const namesake = byPath.get(sharedPath(section, own.file, site))
    const original = namesake && namesake !== own ? namesake : bySlug.get(`${section}/${slug}`)
    return original === own ? undefined : original
  }
}

/**
 * Gives each file whose path names a language its `lang` and `translationOf`. A file keeps its slug, unless that is its
 * original's too. What the front matter states stays.
 */
export function linkTranslations(files: FolderFile[], written: Entry[], site: Site): void {
  const marked = markedFiles(files, site)
  if (!marked.length) return
  const markedEntries = new Set(marked.map(({ entry }) => entry))
  const inOrder = [...files.filter(file => !markedEntries.has(file)), ...markedEntries]
  const versions: Version[] = [
    ...written.map(({ section, body, slug, lang, translationOf, previousSlugs }) => ({
      section,
      path: body,
      entry: { slug, fields: { lang, translationOf, previousSlugs } },
    })),
    ...inOrder.map(entry => ({ section: entry.folder.section, path: entry.file, entry })),
  ]
  nameByFolders(marked, versions, site)

  const originalOf = originalFinder(versions, site)
  const statedOriginals = new Set(versions.map(({ entry }) => entry.fields?.translationOf))
  for (const { entry, lang } of marked) if (entry.fields) entry.fields.lang ??= lang
  for (const { entry, lang } of marked) {
    const original = originalOf(entry)
    if (!original) continue
    if (entry.slug === original.slug) entry.slug += `.${lang.toLowerCase()}`
    if (!entry.fields || !original.fields || statedOriginals.has(entry.slug)) continue
    // Hugo puts each language's aliases under its own root, so a translation often repeats its original's.
    const originals = asList(original.fields.redirectFrom)
    entry.fields.redirectFrom = asList(entry.fields.redirectFrom).filter(path => !originals.includes(path))
    const isOtherLanguage = String(original.fields.lang ?? site.language).toLowerCase() !== lang.toLowerCase()
    if (isOtherLanguage) entry.fields.translationOf ??= original.fields.translationOf ?? original.slug
  }
}
