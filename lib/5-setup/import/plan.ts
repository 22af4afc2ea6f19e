import { progress } from '../../0-base/cli/progress.ts'
import { decodeText } from '../../0-base/text/decode.ts'
import type { ProjectFiles } from '../../1-read/catalog/files.ts'
import { loadCatalog, reportProblems } from '../../1-read/catalog/load.ts'
import { SITE_CONFIG } from '../../1-read/catalog/paths.ts'
import { readSettings } from '../../1-read/catalog/settings.ts'
import type { Catalog, Entry } from '../../1-read/catalog/types.ts'
import { sitePaths } from '../../2-make/content/site-paths.ts'
import { planPages } from '../../2-make/pages/plan.ts'
import type { Web } from './1-open/web.ts'
import { convertAll, type Converted } from './3-convert/bodies.ts'
import { fileBringer, urlOfDownload } from './4-place/bring-files.ts'
import { planCopies } from './4-place/copies.ts'
import { entryFields } from './4-place/entry-fields.ts'
import { oldSite } from './4-place/find-target.ts'
import { anchorFinder, finishBody, type FinishedBody } from './4-place/finish-body.ts'
import { HOME_BODY, homeText, navOf } from './4-place/home.ts'
import { claimOldAddresses, type OldAddresses } from './4-place/old-addresses.ts'
import type { Linker } from './4-place/relink.ts'
import { settingsEditor, settingsToFill } from './4-place/settings.ts'
import { assignSlugs, keyOf } from './4-place/slugs.ts'
import { sortItems } from './4-place/sort-items.ts'
import { recordName } from './5-write/earlier.ts'
import { formatRecord, readRecord, RECORD_FILE } from './5-write/record.ts'
import { examplesToRemove, unusedCopies } from './5-write/removals.ts'
import { type Changes, type Staged, stagedFiles, stageEntries } from './5-write/staging.ts'
import { type KeptPattern, patternThatKeeps } from './6-report/pattern.ts'
import { type Proof, proofOf } from './6-report/proof.ts'
import type { Loss } from './tally.ts'
import type { Item, Note, Reading } from './types.ts'

export interface PlanOptions {
  now: Date
  /** Whether an entry is still the example that `pushpost init` wrote. */
  isExample: (entry: Entry) => boolean
  web: Web
  pictures?: boolean
  permalink?: string
  posts?: string[]
}

export interface ImportPlan extends Changes, Pick<Reading, 'engine' | 'blog' | 'skipped' | 'warnings'> {
  imported: { source: string; key: string }[]
  mended: { source: string; key: string }[]
  /** How many of the imported are drafts, and how many of the skipped an earlier import brought in. */
  drafts: number
  knownCount: number
  notes: Note[]
  proof?: Proof
  pattern?: KeptPattern
  /** The old addresses of the pages whose comments stay behind. */
  commented?: string[]
  /** How many pictures `--pictures` would download. */
  remotePictures: number
  /** The names of the settings that it fills in, and the keys of the examples that it removes. */
  filled: string[]
  examples: string[]
}

const allOf = ({ entries, unpublished }: Catalog): Entry[] => [...entries, ...unpublished]

export async function validCatalog(files: ProjectFiles, now: Date): Promise<Catalog> {
  // What is written must not depend on NUXT_SITE_URL.
  const catalog = await loadCatalog({ files, now, env: {} })
  reportProblems(catalog.problems.filter(problem => problem.severity === 'error'))
  return catalog
}

/** What links can lead to, once the new entries and the old addresses are there. */
function pathsAfter(draft: Catalog, files: ProjectFiles, { feedAliases, redirects }: OldAddresses): Linker['paths'] {
  const { site, entries, unpublished } = draft
  return sitePaths({
    ...draft,
    files,
    site: { ...site, feedAliases: [...site.feedAliases, ...feedAliases] },
    pagePaths: planPages(site, entries).map(page => page.path),
    withheld: unpublished,
    redirects: [...draft.redirects, ...Object.entries(redirects).map(([from, to]) => ({ from, to }))],
  })
}

/**
 * An item's notes, in order. Those of a text that was HTML get their line in the new file, whose whole text is `saved`.
 */
function notesOf(item: Item, { notes, isFromHtml, text }: Converted, saved: string): Note[] {
  const above = saved.trimEnd().split('\n').length - text.trimEnd().split('\n').length
  const placed = notes.map(note =>
    isFromHtml ? { ...note, file: item.body!, line: Math.max(1, note.line + above) } : { ...note, file: item.doc.file },
  )
  return [...item.notes, ...placed].sort((a, b) => a.line - b.line)
}

/** A picture that the old site served, and whose file did not come, is lost too. One that was dead already is not. */
function lossAfter({ loss }: Converted, { missingPictures }: FinishedBody): Loss | undefined {
  return missingPictures ? { words: 1, code: 0, ...loss, pictures: (loss?.pictures ?? 0) + missingPictures } : loss
}

/** Works out all that an import would write. It changes nothing in the site, whose catalog is `before`. */
export async function planImport(
  reading: Reading,
  files: ProjectFiles,
  before: Catalog,
  options: PlanOptions,
): Promise<ImportPlan> {
  const { now, isExample, web, pictures = false } = options
  const { engine, source, blog, items, skipped, warnings, published } = reading
  const record = readRecord(files)
  const name = recordName(reading, record)
  const knew = published ? 'published' : options.permalink ? 'permalink' : undefined
  const run = { record, name, knew, knowsTypes: !!published || !!options.posts, hasGaps: web.hasFailed() } as const
  const { earlier, active, retyped } = await sortItems(reading, allOf(before), files, run)

  const changes: Changes = { copies: new Map(), texts: new Map(), removed: new Set() }
  const staged = stagedFiles(files, source, changes)
  // Version 1 of the record does not say which settings were added, and so which the owner has removed.
  const settings = settingsEditor(
    staged,
    changes.texts,
    record.settings[name] ?? (Object.hasOwn(record.blogs, name) ? 'all' : []),
  )
  settings.fill(await settingsToFill(files, blog.about, reading))
  const { site, defaultAuthor } = await readSettings(staged, {})
  const old = oldSite(source, blog, items, blog.about.url ?? site.url)
  const converted = await convertAll(active, reading, old)
  const fresh = [...converted.keys()].filter(item => !earlier.has(item))

  const hasPosts = fresh.some(item => item.type === 'articles' || published?.isUndated)
  const examples = hasPosts ? examplesToRemove(before, files, isExample) : []
  const freed = [...examples, ...retyped]
  for (const { body, component } of freed) changes.removed.add(body ?? component!)
  await assignSlugs(
    [...earlier.keys(), ...fresh],
    new Set(fresh),
    { ...before, site },
    staged,
    new Set(freed.map(({ key }) => key)),
  )
  const stagedOf = (item: Item, text: string, more = {}): Staged => ({
    item,
    text,
    fields: entryFields(item, { reading, site, defaultAuthor: defaultAuthor.name, more }),
    mendable: earlier.get(item)?.mendable,
  })

  // The catalog says where the new entries and their listings will be, before any link is pointed at them.
  const outlines = [...converted.keys()]
    .map(item => stagedOf(item, ''))
    .map(one => ({ ...one, fields: { ...one.fields, feedId: undefined } }))
  const outlined = stagedFiles(staged, source, {
    ...changes,
    texts: stageEntries(files, outlines, freed).texts,
    removed: new Set(),
  })
  const draft = await validCatalog(outlined, now)
  const byKey = new Map(allOf(draft).map(entry => [entry.key, entry]))
  const entries = new Map([...converted.keys()].map(item => [item, byKey.get(keyOf(item))!]))
  const moved = claimOldAddresses(draft, files, entries, reading, settings.isNew)

  const bring = fileBringer(reading, old, { web, pictures, downloaded: record.downloaded, files })
  const copies = planCopies(source, files, bring, moved.claim)
  const rewritten = [...converted].filter(([item]) => !earlier.get(item)?.mendable?.hasOwnText)
  const anchorsOf = anchorFinder(new Map(rewritten.map(([item, { anchors }]) => [entries.get(item)!, anchors])), files)
  const linker: Linker = {
    reading,
    old,
    bring,
    copies,
    pictures,
    paths: pathsAfter(draft, files, moved),
    entryOf: item => byKey.get(keyOf(item)),
    anchorsOf,
  }
  const bodies = new Map<Item, FinishedBody>()
  const finished: Staged[] = []
  const feedIds = new Set(
    allOf(draft)
      .filter(entry => entry.feedId)
      .map(entry => entry.feedId),
  )
  const done = progress('Links and pictures', converted.size)
  for (const [item, text] of converted) {
    const hasOwnText = earlier.get(item)?.mendable?.hasOwnText
    const body = await finishBody(item, hasOwnText ? { ...text, text: '' } : text, linker)
    const one = stagedOf(item, body.text, { ...body, redirectFrom: moved.redirectFrom.get(item) })
    // Two posts that had one address had one id.
    if (feedIds.has(one.fields.feedId)) one.fields.feedId = undefined
    feedIds.add(one.fields.feedId)
    finished.push(one)
    if (!hasOwnText) bodies.set(item, body)
    done()
  }

  const [post] = converted.keys()
  if (post) {
    const home =
      (await settings.isUnset('home')) && !files.has(HOME_BODY) ? await homeText(reading, post, linker) : undefined
    const nav = (await settings.isUnset('nav')) ? navOf(reading, post, linker) : []
    if (home?.trim()) changes.texts.set(HOME_BODY, home)
    settings.fill({
      home: home?.trim() ? { body: HOME_BODY.replace('app/', '~/') } : undefined,
      nav: nav.length ? nav : undefined,
    })
  }
  settings.addOldAddresses(moved, [...copies.planned.keys()])
  for (const [path, file] of copies.planned) changes.copies.set(path, file)
  const { texts, hashes, changed } = stageEntries(files, finished, freed)
  for (const [path, text] of texts) changes.texts.set(path, text)
  const after = await validCatalog(staged, now)
  const final = new Map(allOf(after).map(entry => [entry.key, entry]))
  const entryOf = (item: Item): Entry | undefined => final.get(keyOf(item))

  // public/ is published whole, so a post that turns out to be private takes its files out of there.
  const withdrawn = [...changed]
    .filter(item => entryOf(item)!.status !== 'published')
    .flatMap(item => earlier.get(item)!.mendable!.written.files ?? [])
  for (const file of unusedCopies(withdrawn, after, staged)) changes.removed.add(file)
  for (const { key } of retyped) Reflect.deleteProperty(record.written, key)
  for (const [item, hash] of hashes) {
    const key = earlier.get(item)?.key ?? keyOf(item)
    record.blogs[name] = Object.assign(record.blogs[name] ?? {}, { [item.doc.file]: key })
    const inPublic = [...new Set([...(record.written[key]?.files ?? []), ...copies.usedBy(item)])].filter(staged.has)
    record.written[key] = { ...hash, knew, address: item.addresses[0], files: inPublic.length ? inPublic : undefined }
  }
  for (const [path, file] of copies.planned) if (urlOfDownload(file)) record.downloaded[urlOfDownload(file)!] = path
  if (settings.added) record.settings[name] = settings.added
  if (hashes.size) changes.texts.set(RECORD_FILE, formatRecord(record))
  else changes.texts.delete(SITE_CONFIG)
  for (const [path, text] of changes.texts)
    if (files.has(path) && !changes.removed.has(path) && decodeText(files.read(path)) === decodeText(Buffer.from(text)))
      changes.texts.delete(path)

  const unchanged = [...earlier].filter(([item]) => !changed.has(item))
  for (const [item, { entry }] of unchanged) {
    skipped.push({
      source: item.doc.file,
      reason: `It was imported before, ${entry ? `as ${entry.key}` : 'and its entry has been removed'}.`,
    })
  }
  const named = (item: Item): { source: string; key: string } => ({ source: item.doc.file, key: keyOf(item) })
  const losses = new Map(
    [...bodies].filter(([item]) => item.shown).map(([item, body]) => [item, lossAfter(converted.get(item)!, body)]),
  )
  const convertedFiles = new Set([...bodies.keys()].map(item => item.body!))
  if (!files.has(HOME_BODY)) convertedFiles.add(HOME_BODY)
  const posts = fresh
    .filter(item => item.type === 'articles' && item.addresses.length && !item.facts.draft)
    .map(item => ({ old: item.addresses[0]!, entry: entryOf(item)! }))
  const newSite = { site: after.site, files: staged, entryOf, converted: convertedFiles }
  return {
    ...changes,
    ...(published || reading.isExport ? proofOf(reading, after, newSite, losses) : {}),
    engine,
    blog,
    skipped,
    warnings,
    pattern: patternThatKeeps(after.site, posts),
    imported: fresh.map(named),
    mended: [...changed].map(named),
    drafts: fresh.filter(item => item.facts.draft).length,
    knownCount: unchanged.length,
    notes: [...bodies.keys()].flatMap(item => notesOf(item, converted.get(item)!, decodeText(staged.read(item.body!)))),
    remotePictures: pictures ? 0 : new Set([...bodies.values()].flatMap(body => body.remotePictures)).size,
    filled: hashes.size ? settings.filled : [],
    examples: examples.map(({ key }) => key),
  }
}
