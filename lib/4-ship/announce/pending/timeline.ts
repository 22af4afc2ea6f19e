/** What git can tell of the time before the head. Nothing is read until it is asked for. */
import { OwnerError } from '../../../0-base/cli/errors.ts'
import type { ProjectFiles } from '../../../1-read/catalog/files.ts'
import { readSettings, type Settings } from '../../../1-read/catalog/settings.ts'
import type { Catalog } from '../../../1-read/catalog/types.ts'
import type { Context } from '../context.ts'
import { findCommit, git, tryGit } from '../../../0-base/cli/git.ts'
import { revisionFiles } from './revision-files.ts'
import { builds, lastThatBuilds, tryCatalog } from './revisions.ts'

export interface Commit {
  id: string
  time: number
}

/** Times in milliseconds. */
export interface Period {
  from: number
  until: number
}

export interface Timeline {
  /** The branch's own commits, from the head back. */
  commits: () => Commit[]
  /** What a deploy of that revision would show today. Undefined where it is unknown, or cannot be built. */
  catalogAt: (revision: string) => Promise<Catalog | undefined>
  /** When `announce.paused` was set, latest first, at least as far back as `since`. */
  pauses: (since: number) => Promise<Period[]>
  /** A file as it was last committed, though it may be deleted by now. */
  lastContent: (file: string) => Uint8Array | undefined
}

function commitsOf(root: string, head: string, files: string[] = []): Commit[] {
  const lines = git(root, ['rev-list', '--first-parent', '--timestamp', head, '--', ...files])
    .text.split('\n')
    .filter(Boolean)
  return lines.map(line => line.split(' ')).map(([seconds, id]) => ({ id: id!, time: Number(seconds) * 1000 }))
}

/** The git object that each deleted file last was. */
function deletedObjects(root: string, head: string): Map<string, string> {
  const log = [
    'log',
    '--first-parent',
    '-m',
    '--reverse',
    '--diff-filter=D',
    '--no-renames',
    '--raw',
    '--no-abbrev',
    '--relative',
    '--format=',
    '-z',
  ]
  const changes = git(root, [...log, head, '--']).text.matchAll(/:\d+ \d+ (\w+) \w+ D\0([^\0]+)/g)
  return new Map([...changes].map(([, object, file]) => [file!, object!]))
}

function contentOf(root: string, object: string | undefined): Uint8Array | undefined {
  const read = object ? tryGit(root, ['cat-file', 'blob', object]) : undefined
  return read?.status === 0 ? read.bytes : undefined
}

/** `files` are those of the commit `head`. */
export function timelineOf(context: Context, head: string, files: ProjectFiles): Timeline {
  const { root, env, clock } = context
  let deleted: Map<string, string> | undefined
  const settingsAt = (commit: string): Promise<Settings | undefined> =>
    readSettings(revisionFiles(root, commit), env).catch((error: unknown) => {
      if (error instanceof OwnerError) return undefined
      throw error
    })

  return {
    commits: () => commitsOf(root, head),
    async catalogAt(revision) {
      const commit = findCommit(root, revision)
      if (!commit) return undefined
      const catalog = await tryCatalog(revisionFiles(root, commit), clock.now(), env)
      return builds(catalog) ? (catalog as Catalog) : (await lastThatBuilds(context, commit, clock.now))?.catalog
    },
    async pauses(since) {
      const periods: Period[] = []
      let until = clock.now().getTime()
      for (const { id, time } of commitsOf(root, head, (await settingsAt(head))?.sources)) {
        if ((await settingsAt(id))?.site.announce.paused) periods.push({ from: time, until })
        if (time <= since) break
        until = time
      }
      return periods
    },
    lastContent(file) {
      if (files.has(file)) return files.read(file)
      deleted ??= deletedObjects(root, head)
      return contentOf(root, deleted.get(file))
    },
  }
}
