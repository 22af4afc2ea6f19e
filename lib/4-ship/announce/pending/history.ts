import type { ProjectFiles } from '../../../1-read/catalog/files.ts'
import { loadCatalog } from '../../../1-read/catalog/load.ts'
import { REGISTRY_FILES, SITE_CONFIG } from '../../../1-read/catalog/paths.ts'
import { formatProblems } from '../../../1-read/catalog/problems.ts'
import type { Catalog, Problem } from '../../../1-read/catalog/types.ts'
import { OwnerError } from '../../../0-base/cli/errors.ts'
import type { Context } from '../context.ts'
import { findCommit, git, requireCommit, requireRepository } from '../git.ts'
import { type Known, knownFrom } from './identity.ts'
import { someOf } from '../reporting/outcome.ts'
import { revisionFiles } from './revision-files.ts'

/** How many commits before a broken base are tried. */
const LOOK_BACK = 10

export interface Head {
  commit: string
  files: ProjectFiles
  catalog: Catalog
}

const short = (commit: string): string => commit.slice(0, 7)
const errorsOf = (catalog: Catalog): Problem[] => catalog.problems.filter(problem => problem.severity === 'error')

/** A past commit is read at the time it was made, so an entry that was still scheduled then is new once its date has come. */
function timeOf({ root, clock }: Context, commit: string): Date {
  const seconds = git(root, ['rev-list', '-1', '--timestamp', commit, '--']).text.split(' ')[0]
  return new Date(Math.min(Number(seconds) * 1000, clock.now().getTime()))
}

async function tryCatalog(files: ProjectFiles, now: Date, env: NodeJS.ProcessEnv): Promise<Catalog | OwnerError> {
  try {
    return await loadCatalog({ files, now, env })
  }
  catch (error) {
    if (error instanceof OwnerError) return error
    throw error
  }
}

function noteUncommitted({ root, note }: Context, catalog: Catalog): void {
  const sources = new Set([...catalog.sources, ...Object.values(REGISTRY_FILES)])
  const changed = git(root, ['ls-files', '-z', '--modified', '--others', '--exclude-standard']).text.split('\0')
  const staged = git(root, ['diff-index', '-z', '--cached', '--name-only', '--relative', 'HEAD', '--']).text.split('\0')
  const files = [...new Set([...changed, ...staged])].filter(file => sources.has(file))
  if (files.length) note(`Only commits count, and there are uncommitted changes in ${someOf(files)}.`)
}

/** The catalog of the revision that is compared. The checked-out commit is read at the present time. */
export async function loadHead(context: Context, revision = 'HEAD'): Promise<Head> {
  const { root, env, clock } = context
  requireRepository(root)
  const checkedOut = findCommit(root, 'HEAD')
  if (!checkedOut) throw new OwnerError('This repository has no commit yet, and only commits count. Run: git add . and git commit.')
  const commit = requireCommit(root, '--head', revision)
  const files = revisionFiles(root, commit)
  const catalog = await tryCatalog(files, commit === checkedOut ? clock.now() : timeOf(context, commit), env)
  if (catalog instanceof OwnerError || errorsOf(catalog).length) {
    const problems = catalog instanceof OwnerError ? catalog.message : formatProblems(errorsOf(catalog))
    throw new OwnerError(
      `The site cannot be built from commit ${short(commit)} (${revision}). Mend this and commit; a file that is not committed counts as missing.\n\n${problems}`,
    )
  }
  if (commit === checkedOut) noteUncommitted(context, catalog)
  return { commit, files, catalog }
}

/** Registries can be older than the site's settings, in a project that came to Pushpost later. */
function withSettingsOf(head: Head, files: ProjectFiles): ProjectFiles {
  if (files.has(SITE_CONFIG)) return files
  const isBorrowed = (path: string): boolean => !files.has(path) && !Object.values(REGISTRY_FILES).includes(path)
  return {
    root: files.root,
    has: path => (isBorrowed(path) ? head.files : files).has(path),
    read: path => (isBorrowed(path) ? head.files : files).read(path),
    list: files.list,
  }
}

async function lastThatBuilds(context: Context, broken: string): Promise<{ commit: string, catalog: Catalog } | undefined> {
  const earlier = git(context.root, ['rev-list', '--first-parent', '--skip=1', `--max-count=${LOOK_BACK}`, broken, '--']).text
  for (const commit of earlier.split('\n').filter(Boolean)) {
    const catalog = await tryCatalog(revisionFiles(context.root, commit), timeOf(context, commit), context.env)
    if (!(catalog instanceof OwnerError) && !errorsOf(catalog).length) return { commit, catalog }
  }
  return undefined
}

/** The entries that were out at a base commit. Whenever that takes a judgement, it is noted. */
export async function knownAt(context: Context, commit: string, head: Head): Promise<Known> {
  const { root, env, note } = context
  const base = `The base (${short(commit)})`
  const files = revisionFiles(root, commit)
  if (!Object.values(REGISTRY_FILES).some(files.has)) {
    note(`${base} has no registries, so every entry counts as new.`)
    return new Map()
  }
  const catalog = await tryCatalog(withSettingsOf(head, files), timeOf(context, commit), env)
  if (!(catalog instanceof OwnerError) && !errorsOf(catalog).length) return knownFrom(catalog)

  // A commit with errors was never deployed: visitors still saw the one before it.
  const earlier = await lastThatBuilds(context, commit)
  if (earlier) {
    note(`${base} has errors, so the comparison is with ${short(earlier.commit)}, the last commit before it that has none.`)
    return knownFrom(earlier.catalog)
  }
  if (catalog instanceof OwnerError) {
    throw new OwnerError(`${base} cannot be read, so what is new since then is unknown. Give another --base.\n\n${catalog.message}`)
  }
  if (catalog.invalidKeys.length) {
    note(`${base} has errors in ${someOf(catalog.invalidKeys)}. What was there counts as known; to send it anyway: npm run announce -- --only KEY --force`)
  }
  return new Map([...knownFrom(catalog), ...catalog.invalidKeys.map(key => [key, { keys: [key] }] as [string, { keys: string[] }])])
}
