import { OwnerError } from '../../../0-base/cli/errors.ts'
import { findCommit, git, requireCommit, requireRepository } from '../../../0-base/cli/git.ts'
import type { ProjectFiles } from '../../../1-read/catalog/files.ts'
import { setUpdatedFromGit } from '../../../1-read/catalog/git-dates.ts'
import { hasOwnPages, NUXT_CONFIGS } from '../../../1-read/catalog/own-pages.ts'
import { registryFile, SITE_CONFIG } from '../../../1-read/catalog/paths.ts'
import { annotateProblems, formatProblems, UnreadableError } from '../../../1-read/catalog/problems.ts'
import type { Catalog } from '../../../1-read/catalog/types.ts'
import { type Known, knownFrom } from '../../../1-read/ledger/traits.ts'
import type { Context } from '../context.ts'
import { someOf } from '../reporting/outcome.ts'
import type { SiteLook } from '../sending/site-look.ts'
import { type Newer, watchBranch } from './newer.ts'
import { revisionFiles } from './revision-files.ts'
import { builds, errorsOf, lastThatBuilds, tryCatalog } from './revisions.ts'
import { type Timeline, timelineOf } from './timeline.ts'

/** What only a feed's run has. */
export interface FeedSource {
  look: SiteLook
  /** The items that the feed's file had at a commit. */
  knownAt: (commit: string) => Known
}

export interface Head {
  commit: string
  files: ProjectFiles
  catalog: Catalog
  timeline: Timeline
  /** The branch's latest commit, if it has moved past this one. Each call asks origin anew. */
  newer: () => Promise<Newer | undefined>
  /** Set where the catalog is a feed's, which has no commits of its own. */
  feed?: FeedSource
}

const registriesOf = ({ site }: Catalog): string[] => site.sections.map(({ name }) => registryFile(name))
const short = (commit: string): string => commit.slice(0, 7)

/**
 * A past commit is read at the time it was made, so an entry that was still scheduled then is new once its date has
 * come.
 */
function timeOf({ root, clock }: Context, commit: string): Date {
  const seconds = git(root, ['rev-list', '-1', '--timestamp', commit, '--']).text.split(' ')[0]
  return new Date(Math.min(Number(seconds) * 1000, clock.now().getTime()))
}

function noteUncommitted({ root, note }: Context, catalog: Catalog): void {
  const sources = new Set([...catalog.sources, ...registriesOf(catalog)])
  const changed = git(root, ['ls-files', '-z', '--modified', '--others', '--exclude-standard']).text.split('\0')
  const staged = git(root, ['diff-index', '-z', '--cached', '--name-only', '--relative', 'HEAD', '--']).text.split('\0')
  const isEntry = (file: string): boolean =>
    /\.(?:md|markdown)$/i.test(file) && catalog.folders.some(folder => file.startsWith(`${folder}/`))
  const files = [...new Set([...changed, ...staged])].filter(file => sources.has(file) || isEntry(file))
  if (files.length) note(`Only commits count, and there are uncommitted changes in ${someOf(files)}.`)
}

/** The catalog of the revision that is compared. The checked-out commit is read at the present time. */
export async function loadHead(context: Context, revision = 'HEAD'): Promise<Head> {
  const { root, env, clock } = context
  requireRepository(root)
  const checkedOut = findCommit(root, 'HEAD')
  if (!checkedOut)
    throw new OwnerError('This repository has no commit yet, and only commits count. Run: git add . and git commit.')
  const commit = requireCommit(root, '--head', revision)
  const files = revisionFiles(root, commit)
  const catalog = await tryCatalog(files, commit === checkedOut ? clock.now() : timeOf(context, commit), env)
  if (catalog instanceof OwnerError || errorsOf(catalog).length) {
    if (catalog instanceof UnreadableError) annotateProblems(catalog.problems)
    else if (!(catalog instanceof OwnerError)) annotateProblems(errorsOf(catalog))
    const problems = catalog instanceof OwnerError ? catalog.message : formatProblems(errorsOf(catalog))
    throw new OwnerError(
      `The site cannot be built from commit ${short(commit)} (${revision}). ` +
        `Mend this and commit; a file that is not committed counts as missing.\n\n${problems}`,
    )
  }
  // The standard.site records have that date too.
  if (catalog.site.updatedFrom && catalog.site.atproto) setUpdatedFromGit(catalog.site, catalog.entries, root, commit)
  if (commit === checkedOut) noteUncommitted(context, catalog)
  return { commit, files, catalog, timeline: timelineOf(context, commit), newer: watchBranch(context, commit) }
}

/**
 * Entries can be older than the site's settings, in a project that came to Pushpost later. Where it has pages of its
 * own, they may be older than its registries too.
 */
function withSettingsOf(head: Head, files: ProjectFiles): ProjectFiles {
  const { hasOwnPages: isGuest } = head.catalog.site
  if (files.has(SITE_CONFIG) && (!isGuest || hasOwnPages(files))) return files
  const isBorrowed = (path: string): boolean =>
    isGuest
      ? NUXT_CONFIGS.includes(path) || (!files.has(path) && head.catalog.sources.includes(path))
      : !files.has(path) && !registriesOf(head.catalog).includes(path)
  return {
    root: files.root,
    has: path => (isBorrowed(path) ? head.files : files).has(path),
    read: path => (isBorrowed(path) ? head.files : files).read(path),
    list: files.list,
  }
}

/**
 * The entries that were out at a base commit, or by `outBy` if that is later. Whenever that takes a judgement, it is
 * noted.
 */
export async function knownAt(context: Context, commit: string, head: Head, outBy: number = 0): Promise<Known> {
  if (head.feed) return head.feed.knownAt(commit)
  const { root, env, note } = context
  const readAt = (revision: string): Date => new Date(Math.max(timeOf(context, revision).getTime(), outBy))
  const base = `The base (${short(commit)})`
  const readable = withSettingsOf(head, revisionFiles(root, commit))
  if (!registriesOf(head.catalog).some(readable.has)) {
    note(`${base} has no registries, so every entry counts as new.`)
    return new Map()
  }
  const catalog = await tryCatalog(readable, readAt(commit), env)
  if (builds(catalog)) return knownFrom(catalog as Catalog, readable)

  const earlier = await lastThatBuilds(context, commit, readAt)
  if (earlier) {
    note(
      `${base} has errors, so the comparison is with ${short(earlier.commit)}, the last commit ` +
        'before it that has none.',
    )
    return knownFrom(earlier.catalog, earlier.files)
  }
  if (catalog instanceof OwnerError) {
    throw new OwnerError(
      `${base} cannot be read, so what is new since then is unknown. Give another --base.\n\n${catalog.message}`,
    )
  }
  if (catalog.invalidKeys.length) {
    note(
      `${base} has errors in ${someOf(catalog.invalidKeys)}. What was there counts as known; to send it anyway: ` +
        'npx pushpost announce --only KEY --force',
    )
  }
  return new Map([
    ...knownFrom(catalog, readable),
    ...catalog.invalidKeys.map(key => [key, { keys: [key] }] as [string, { keys: string[] }]),
  ])
}
