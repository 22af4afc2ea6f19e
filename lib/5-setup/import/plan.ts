import type { EntryInput } from '../../1-read/catalog/entry-input.ts'
import type { ProjectFiles } from '../../1-read/catalog/files.ts'
import { loadCatalog, reportProblems } from '../../1-read/catalog/load.ts'
import { SITE_CONFIG } from '../../1-read/catalog/paths.ts'
import { readSettings } from '../../1-read/catalog/settings.ts'
import type { SiteConfig } from '../../1-read/catalog/site-input.ts'
import type { Catalog, Entry } from '../../1-read/catalog/types.ts'
import { OwnerError } from '../../0-base/cli/errors.ts'
import { progress } from '../../0-base/cli/progress.ts'
import { sitePaths } from '../../2-make/content/site-paths.ts'
import { planPages } from '../../2-make/pages/plan.ts'
import { editedFile } from '../scaffold/registry-text.ts'
import { readBlog } from './2-read/source/blog.ts'
import { anchorFinder, convertAll, finishBody } from './3-convert/bodies.ts'
import { planCopies } from './4-place/copies.ts'
import { entryFields } from './4-place/entry-fields.ts'
import { oldSite } from './4-place/find-target.ts'
import { type Item, readItems, type Skipped } from './2-read/source/items.ts'
import { claimOldAddresses } from './4-place/old-addresses.ts'
import { formatRecord, readRecord, RECORD_FILE } from './5-write/record.ts'
import { settingsToFill, withMore, withSettings } from './4-place/settings.ts'
import { assignSlugs, bodyFile, keyOf, recogniseItems } from './4-place/slugs.ts'
import type { Source } from './1-open/source.ts'
import { type Changes, registryTexts, stagedFiles } from './5-write/staging.ts'
import type { Blog, Note } from './types.ts'

export interface ImportOptions {
  /** A folder of the source, ending in a slash. */
  posts?: string
  permalink?: string
  now: Date
  /** Whether an entry is still the example that `pushpost init` wrote. */
  isExample: (entry: Entry) => boolean
}

export interface ImportPlan extends Changes {
  engine: string
  blog: Blog
  imported: { source: string, key: string }[]
  skipped: Skipped[]
  /** How many of those an earlier import brought in. */
  knownCount: number
  notes: Note[]
  filled: Partial<SiteConfig>
  /** The keys of the examples that the site will still have. */
  examples: string[]
}

/** Copied pages are not ours to mend, and must not stop a deploy. */
const RULES_FOR_COPIED_PAGES = ['head', 'link', 'image', 'sitemap']

const allOf = ({ entries, unpublished }: Catalog): Entry[] => [...entries, ...unpublished]

async function validCatalog(files: ProjectFiles, now: Date): Promise<Catalog> {
  // What is written must not depend on NUXT_SITE_URL.
  const catalog = await loadCatalog({ files, now, env: {} })
  reportProblems(catalog.problems.filter(problem => problem.severity === 'error'))
  return catalog
}

/** Works out all that an import would write. It reads the site and the old blog, and changes neither. */
export async function planImport(source: Source, files: ProjectFiles, options: ImportOptions): Promise<ImportPlan> {
  const { now, permalink, posts, isExample } = options
  const before = await validCatalog(files, now)
  const { engine, blog } = readBlog(source)
  if (posts !== undefined) blog.postFolders = [posts]
  const { items, skipped, listings } = readItems(source, blog, { permalink, timeZone: blog.about.timeZone ?? before.site.timeZone })
  if (!items.some(item => item.doc.isPost)) {
    const reasons = skipped.slice(0, 5).map(({ source, reason }) => `\n  ${source}: ${reason}`).join('')
    const searched = blog.postFolders.join(', ') || 'that folder'
    throw new OwnerError(`No post was found in ${searched} (read as ${engine}). Name the posts' folder with --posts.${reasons}`)
  }

  const record = readRecord(files)
  const blogName = blog.about.url ?? blog.about.name ?? source.name
  // A blog that has moved or been renamed still has most of its files.
  const sameFiles = Object.keys(record).find((name) => {
    const recorded = record[name]!
    const shared = items.filter(item => recorded[item.doc.file])
    return shared.length * 2 > Math.max(2, Object.keys(recorded).length)
  })
  const recordName = Object.hasOwn(record, blogName) ? blogName : sameFiles ?? blogName
  const isFirst = !Object.hasOwn(record, recordName)
  recogniseItems(items, allOf(before), record[recordName] ?? {})
  const known = items.filter(item => item.isKnown)
  for (const item of known) {
    const outcome = item.slug ? `as ${keyOf(item)}` : 'and its entry has been removed'
    skipped.push({ source: item.doc.file, reason: `It was imported before, ${outcome}.` })
  }

  const filled = isFirst ? await settingsToFill(files, blog.about, items) : {}
  const settings = editedFile(files, SITE_CONFIG, '', text => withSettings(text, filled))
  const changes: Changes = { copies: new Map(), texts: new Map([[SITE_CONFIG, settings]]) }
  const { site, defaultAuthor } = await readSettings(stagedFiles(files, source, changes), {})
  const old = oldSite(source, blog, items, blog.about.url ?? site.url)
  const converted = await convertAll(items.filter(item => !item.isKnown), source, blog, old, skipped)
  const fresh = [...converted.keys()]

  const examples = allOf(before).filter(isExample)
  assignSlugs([...known, ...fresh], { ...before, site }, files, new Set(examples.filter(({ body }) => body).map(({ key }) => key)))
  const freed = examples.filter(({ key }) => fresh.some(item => keyOf(item) === key))
  const fieldsOf = (item: Item, more = {}): EntryInput => entryFields(item, { blog, site, defaultAuthor: defaultAuthor.name, more })

  // The catalog says where the new entries and their listings will be, before any link is pointed at them.
  for (const item of fresh) changes.texts.set(bodyFile(item), '')
  const stageEntries = (entries: [Item, EntryInput][]): void => registryTexts(files, entries, freed).forEach(([file, text]) => changes.texts.set(file, text))
  stageEntries(fresh.map(item => [item, { ...fieldsOf(item), feedId: undefined }]))
  const draft = await validCatalog(stagedFiles(files, source, changes), now)
  const byKey = new Map(allOf(draft).map(entry => [entry.key, entry]))
  const entries = new Map(fresh.map(item => [item, byKey.get(keyOf(item))!]))
  const moved = claimOldAddresses(draft, files, entries, isFirst ? { ...blog, listings } : { feeds: [], topicPath: blog.topicPath })

  const copies = planCopies(source, files, old, moved.claim)
  const paths = sitePaths({
    ...draft,
    files,
    site: { ...site, feedAliases: [...site.feedAliases, ...moved.feedAliases] },
    pagePaths: planPages(site, draft.entries).map(page => page.path),
    withheld: draft.unpublished,
    redirects: [...draft.redirects, ...Object.entries(moved.redirects).map(([from, to]) => ({ from, to }))],
  })
  const linker = { old, copies, paths, entryOf: (item: Item) => byKey.get(keyOf(item)), anchorsOf: anchorFinder(converted, entries, files) }
  const finished: [Item, EntryInput][] = []
  const feedIds = new Set(allOf(before).map(entry => entry.feedId))
  const done = progress('Links and pictures', fresh.length)
  for (const item of fresh) {
    const { text, ...more } = await finishBody(item, converted.get(item)!.text, source, linker)
    const fields = fieldsOf(item, { ...more, redirectFrom: moved.redirectFrom.get(item) })
    // Two posts that had one address had one id.
    finished.push([item, feedIds.has(fields.feedId) ? { ...fields, feedId: undefined } : fields])
    feedIds.add(fields.feedId)
    changes.texts.set(bodyFile(item), text)
    done()
  }

  const copiedPages = [...copies.planned.keys()]
    .filter(file => /^public\/.*\.html?$/i.test(file))
    .map(file => file.slice('public'.length).replace(/[*?()[\]{}!+@]/g, '\\$&'))
  const ignore = copiedPages.flatMap(path => RULES_FOR_COPIED_PAGES.map(rule => ({ rule, path })))
  changes.copies = copies.planned
  changes.texts.set(SITE_CONFIG, editedFile(stagedFiles(files, source, changes), SITE_CONFIG, '', text =>
    withMore(withMore(withMore(text, ['feedAliases'], moved.feedAliases), ['redirects'], moved.redirects), ['audit', 'ignore'], ignore)))
  stageEntries(finished)
  const imported = fresh.map(item => ({ source: item.doc.file, key: keyOf(item) }))
  const importedKeys = Object.fromEntries(imported.map(({ source, key }) => [source, key]))
  changes.texts.set(RECORD_FILE, formatRecord({ ...record, [recordName]: { ...record[recordName], ...importedKeys } }))
  await validCatalog(stagedFiles(files, source, changes), now)

  if (!fresh.length) changes.texts.clear()
  const notes = fresh.flatMap(item => item.notes.toSorted((a, b) => a.line - b.line))
  return {
    ...changes,
    engine,
    blog,
    imported,
    skipped,
    knownCount: known.length,
    notes,
    filled,
    examples: examples.filter(entry => !freed.includes(entry)).map(({ key }) => key),
  }
}
