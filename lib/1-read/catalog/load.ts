import { OwnerError } from '../../0-base/cli/errors.ts'
import { readEntry } from './entry.ts'
import { evaluateModule } from './evaluate.ts'
import { isPlainObject } from './fields.ts'
import { diskFiles, type ProjectFiles } from './files.ts'
import { REGISTRY_FILES, SITE_CONFIG } from './paths.ts'
import { formatProblems, reporter, type Report } from './problems.ts'
import { collectRedirects } from './redirects.ts'
import { checkRelations } from './relations.ts'
import { readSettings } from './settings.ts'
import { ENTRY_TYPES, type Catalog, type Entry, type EntryType, type Problem, type Site } from './types.ts'

export const MAX_ENTRIES = 20_000

interface RegistryFile { type: EntryType, written: [slug: string, entry: unknown][], problems: Problem[], sources: string[] }

async function readRegistry(files: ProjectFiles, type: EntryType): Promise<RegistryFile> {
  const file = REGISTRY_FILES[type]
  if (!files.has(file)) return { type, written: [], problems: [], sources: [] }
  const { exports, problems, sources } = await evaluateModule(files, file)
  const registry = exports[type]
  if (!isPlainObject(registry)) throw new OwnerError(`${file}\n  It exports no object named "${type}". Write: export const ${type} = { 'my-slug': { … } }`)
  return { type, written: Object.entries(registry), problems, sources }
}

/** Like `Promise.all`, but when several files cannot be read, the error names them all. */
async function allReadable<Reads extends readonly Promise<unknown>[] | []>(reads: Reads): Promise<{ -readonly [Index in keyof Reads]: Awaited<Reads[Index]> }> {
  const errors = (await Promise.allSettled(reads)).flatMap(result => result.status === 'rejected' ? [result.reason] : [])
  if (errors.length > 1 && errors.every(error => error instanceof OwnerError)) throw new OwnerError(errors.map(error => error.message).join('\n\n'))
  return Promise.all(reads)
}

/** Entries without a date come last. Equal dates keep the registry's order. */
function newestFirst(entries: Entry[]): Entry[] {
  const times = new Map(entries.map(entry => [entry, entry.published ? Date.parse(entry.published) : -Number.MAX_SAFE_INTEGER]))
  return entries.toSorted((a, b) => times.get(b)! - times.get(a)!)
}

/** The only reader of registries. Bad entries are reported in the result; a file that cannot be read at all throws. */
export async function loadCatalog({ files, now, env = process.env }: { files: ProjectFiles, now: Date, env?: NodeJS.ProcessEnv }): Promise<Catalog> {
  const [settings, ...registries] = await allReadable([readSettings(files, env), ...ENTRY_TYPES.map(type => readRegistry(files, type))])
  const count = registries.reduce((sum, { written }) => sum + written.length, 0)
  if (count > MAX_ENTRIES) {
    const held = count.toLocaleString('en')
    const most = MAX_ENTRIES.toLocaleString('en')
    throw new OwnerError(`The registries hold ${held} entries, and a site supports at most ${most}. Split it into several sites, each under its own path or host.`)
  }

  const problems = [settings, ...registries].flatMap(file => file.problems)
  const invalidKeys = new Set<string>()
  const reportFor = ({ type, slug }: Pick<Entry, 'type' | 'slug'>): Report => (place, message, severity = 'error') => {
    if (severity === 'error') invalidKeys.add(`${type}/${slug}`)
    reporter(problems, REGISTRY_FILES[type], slug)(place, message, severity)
  }

  const all: Entry[] = []
  for (const { type, written } of registries) {
    for (const [slug, value] of written) {
      const entry = await readEntry(type, slug, value, { files, settings, now }, reportFor({ type, slug }))
      if (entry) all.push(entry)
    }
  }
  checkRelations(all, files, reportFor)
  const redirects = collectRedirects(settings.site, all, files, { entry: reportFor, settings: reporter(problems, SITE_CONFIG) })

  const valid = newestFirst(all.filter(entry => !invalidKeys.has(entry.key)))
  return {
    site: settings.site,
    entries: valid.filter(entry => entry.status === 'published'),
    unpublished: valid.filter(entry => entry.status !== 'published'),
    invalid: all.filter(entry => invalidKeys.has(entry.key)),
    invalidKeys: [...invalidKeys],
    redirects,
    problems,
    sources: [...new Set([settings, ...registries].flatMap(file => file.sources))],
  }
}

/** Prints the warnings, and throws if there is an error. */
export function reportProblems(problems: Problem[]): void {
  const { error: errors, warning: warnings } = Object.groupBy(problems, problem => problem.severity)
  if (warnings) console.warn(`${formatProblems(warnings)}\n`)
  if (errors) throw new OwnerError(`${errors.length === 1 ? '1 problem' : `${errors.length} problems`} to mend:\n\n${formatProblems(errors)}\n`)
}

export async function loadValidCatalog(root: string, now: Date = new Date()): Promise<Catalog> {
  const catalog = await loadCatalog({ files: diskFiles(root), now })
  reportProblems(catalog.problems)
  return catalog
}

/** The settings alone, for commands that need no entry. */
export async function loadSite(files: ProjectFiles, env: NodeJS.ProcessEnv = process.env): Promise<Site> {
  const { site, problems } = await readSettings(files, env)
  reportProblems(problems)
  return site
}
