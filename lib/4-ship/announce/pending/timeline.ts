/** What git can tell of the time before the head. Nothing is read until it is asked for. */
import { OwnerError } from '../../../0-base/cli/errors.ts'
import { findCommit, git } from '../../../0-base/cli/git.ts'
import { type Fallback, readSettings, type Settings } from '../../../1-read/catalog/settings.ts'
import type { Catalog } from '../../../1-read/catalog/types.ts'
import { type Known, knownFrom } from '../../../1-read/ledger/traits.ts'
import type { Context } from '../context.ts'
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
  /** What a deploy of that revision would announce today. Undefined where it is unknown, or cannot be built. */
  knownAt: (revision: string) => Promise<Known | undefined>
  /** When `announce.paused` was set, latest first, at least as far back as `since`. */
  pauses: (since: number) => Promise<Period[]>
}

function commitsOf(root: string, head: string, files: string[] = []): Commit[] {
  const lines = git(root, ['rev-list', '--first-parent', '--timestamp', head, '--', ...files])
    .text.split('\n')
    .filter(Boolean)
  return lines.map(line => line.split(' ')).map(([seconds, id]) => ({ id: id!, time: Number(seconds) * 1000 }))
}

export function timelineOf(context: Context, head: string, fallback?: Fallback): Timeline {
  const { root, env, clock } = context
  const settingsAt = (commit: string): Promise<Settings | undefined> =>
    readSettings(revisionFiles(root, commit), env, fallback).catch((error: unknown) => {
      if (error instanceof OwnerError) return undefined
      throw error
    })

  return {
    commits: () => commitsOf(root, head),
    async knownAt(revision) {
      const commit = findCommit(root, revision)
      if (!commit) return undefined
      const files = revisionFiles(root, commit)
      const catalog = await tryCatalog(files, clock.now(), env)
      if (builds(catalog)) return knownFrom(catalog as Catalog, files)
      const earlier = await lastThatBuilds(context, commit, clock.now)
      return earlier && knownFrom(earlier.catalog, earlier.files)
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
  }
}
