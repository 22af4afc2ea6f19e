import { OwnerError } from '../../0-base/cli/errors.ts'
import { checkAddresses } from './address-book.ts'
import { newestFirst } from './entry-dates.ts'
import { entryPlace, type EntrySource } from './entry-place.ts'
import { readEntry } from './entry.ts'
import { diskFiles, type ProjectFiles } from './files.ts'
import { readFolders } from './folder/entries.ts'
import { vaultAround } from './folder/folders.ts'
import { listFolders } from './folder/list.ts'
import { SITE_CONFIG } from './paths.ts'
import { annotateProblems, formatProblems, type Report, reporter, UnreadableError } from './problems.ts'
import { collectRedirects } from './redirects.ts'
import { lostFolders, readRegistry, strayRegistries } from './registries.ts'
import { checkRelations } from './relations.ts'
import { sectionOf } from './sections.ts'
import { readSettings } from './settings.ts'
import { type Catalog, type Entry, ENTRY_TYPES, type Problem, type Site } from './types.ts'

export const MAX_ENTRIES = 20_000

/** Like `Promise.all`, but when several files cannot be read, the error names them all. */
async function allReadable<Reads extends readonly Promise<unknown>[] | []>(
  reads: Reads,
): Promise<{ -readonly [Index in keyof Reads]: Awaited<Reads[Index]> }> {
  const errors = (await Promise.allSettled(reads)).flatMap(result =>
    result.status === 'rejected' ? [result.reason] : [],
  )
  if (errors.length > 1 && errors.every(error => error instanceof UnreadableError)) {
    throw new UnreadableError(errors.flatMap(error => error.problems))
  }
  if (errors.length > 1 && errors.every(error => error instanceof OwnerError))
    throw new OwnerError(errors.map(error => error.message).join('\n\n'))
  return Promise.all(reads)
}

function checkCount(count: number): void {
  if (count <= MAX_ENTRIES) return
  const held = count.toLocaleString('en')
  const most = MAX_ENTRIES.toLocaleString('en')
  throw new OwnerError(
    `The registries hold ${held} entries, and a site supports at most ${most}. ` +
      'Split it into several sites, each under its own path or host.',
  )
}

/** The only reader of registries. Bad entries are reported in the result; a file that cannot be read at all throws. */
export async function loadCatalog({
  files,
  now,
  env = process.env,
}: {
  files: ProjectFiles
  now: Date
  env?: NodeJS.ProcessEnv
}): Promise<Catalog> {
  const [settings, ...builtIn] = await allReadable([
    readSettings(files, env),
    ...ENTRY_TYPES.map(type => readRegistry(files, type)),
  ])
  const { site } = settings
  const own = site.sections.filter(({ name, type }) => name !== type)
  const registries = [...builtIn, ...(await allReadable(own.map(({ name }) => readRegistry(files, name))))]
  const sources = [...new Set([settings, ...registries].flatMap(file => file.sources))]
  const problems = [
    ...[settings, ...registries].flatMap(file => file.problems),
    ...lostFolders(registries),
    ...strayRegistries(site, files, sources),
  ]
  const folders = listFolders(
    registries.flatMap(registry => registry.folders),
    site,
    files,
    problems,
  )
  checkCount(registries.reduce((sum, { written }) => sum + written.length, 0))

  const invalidKeys = new Set<string>()
  const reportFor =
    (entry: EntrySource): Report =>
    (place, message, severity = 'error') => {
      if (severity === 'error') invalidKeys.add(`${entry.section}/${entry.slug}`)
      problems.push({ severity, ...entryPlace(entry, files, place.map(String)), message })
    }

  const context = { files, settings, now, vaultOf: (body: string) => vaultAround(body, folders) }
  const all: Entry[] = []
  for (const { section, written } of registries) {
    for (const [slug, value] of written) {
      const entry = await readEntry(sectionOf(site, section), slug, value, context, reportFor({ section, slug }))
      if (entry) all.push(entry)
    }
  }
  const fromFiles = await readFolders(folders, all, context)
  all.push(...fromFiles.entries)
  problems.push(...fromFiles.problems)
  for (const key of fromFiles.invalidKeys) invalidKeys.add(key)

  // A private note claims no address, and what it says of other entries is checked once it is published.
  const meant = all.filter(entry => !fromFiles.notes.has(entry))
  checkCount(meant.length)
  checkRelations(all, files, entry => (fromFiles.notes.has(entry) ? () => {} : reportFor(entry)))
  checkAddresses(
    site,
    meant.filter(({ key }) => !invalidKeys.has(key)),
    reportFor,
  )
  const redirects = collectRedirects(site, meant, files, {
    entry: reportFor,
    settings: reporter(problems, SITE_CONFIG),
  })

  const valid = newestFirst(all.filter(entry => !invalidKeys.has(entry.key)))
  return {
    site,
    entries: valid.filter(entry => entry.status === 'published'),
    unpublished: valid.filter(entry => entry.status !== 'published'),
    invalid: all.filter(entry => invalidKeys.has(entry.key)),
    invalidKeys: [...invalidKeys],
    redirects,
    problems,
    sources,
    folders: folders.map(({ path }) => path),
  }
}

/** Prints the warnings, and throws if there is an error. */
export function reportProblems(problems: Problem[]): void {
  const { error: errors, warning: warnings } = Object.groupBy(problems, problem => problem.severity)
  annotateProblems(problems)
  if (warnings) console.warn(`${formatProblems(warnings)}\n`)
  if (errors)
    throw new OwnerError(
      `${errors.length === 1 ? '1 problem' : `${errors.length} problems`} to mend:\n\n${formatProblems(errors)}\n`,
    )
}

/** For a `catch`, where the files are those that the owner is working on. */
export function reportUnreadable(error: unknown): never {
  if (error instanceof UnreadableError) annotateProblems(error.problems)
  throw error
}

export async function loadValidCatalog(root: string, now: Date = new Date()): Promise<Catalog> {
  const catalog = await loadCatalog({ files: diskFiles(root), now }).catch(reportUnreadable)
  reportProblems(catalog.problems)
  return catalog
}

/** The settings alone, for commands that need no entry. */
export async function loadSite(files: ProjectFiles, env: NodeJS.ProcessEnv = process.env): Promise<Site> {
  const { site, problems } = await readSettings(files, env)
  reportProblems(problems)
  return site
}
