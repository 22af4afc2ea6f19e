/** For `updatedFrom: 'git'`: when each entry's text last changed. */
import { DateTime } from 'luxon'
import { findCommit, git, isShallow, readObjects } from '../../0-base/cli/git.ts'
import { decodeText } from '../../0-base/text/decode.ts'
import { findFrontMatter } from '../markdown/front-matter.ts'
import { isoOf } from './dates.ts'
import { SITE_CONFIG } from './paths.ts'
import type { Entry, Problem, Site } from './types.ts'

/** A commit that changed a file's bytes. */
interface Change {
  date: string
  before: string
  after: string
}

const SHALLOW =
  'This clone is shallow, so an entry whose text last changed before its first commit gets no date of update. ' +
  'Run "npx pushpost upgrade", which gives the workflows "fetch-depth: 0", or here: git fetch --unshallow'
const KINDS = ['*.md', '*.markdown', '*.txt', '*.vue']
const RAW_LINE = /:\d+ \d+ (\w+) (\w+) ([A-Z])\d*\0([^\0]+)\0(?:(?<=R\d*\0[^\0]+\0)([^\0]+)\0)?/g

/**
 * Each file's changes, the latest first, back through its renames to the commit that added it. That one is no update: a
 * blog that moved in would be all new, and the first commit of a shallow clone seems to add every file.
 */
function changesOf(root: string, files: string[], revision: string): Map<string, Change[]> {
  const format = ['--format=%x01%aI', '--raw', '--no-abbrev', '-z', '--relative', '--find-renames', '-l0']
  const log = git(root, ['log', ...format, '--first-parent', '--diff-merges=first-parent', revision, '--', ...KINDS])
  const changes = new Map(files.map((file): [string, Change[]] => [file, []]))
  const followed = new Map(files.map(file => [file.normalize(), changes.get(file)!]))
  for (const commit of log.bytes.toString().split('\x01')) {
    const date = commit.slice(0, commit.indexOf('\0'))
    const renamed: [string, Change[]][] = []
    for (const [, before, after, status, from, to = from] of commit.matchAll(RAW_LINE)) {
      const found = followed.get(to!.normalize())
      if (!found) continue
      if (status !== 'M') followed.delete(to!.normalize())
      if (status === 'R') renamed.push([from!.normalize(), found])
      if ((status === 'M' || status === 'R') && before !== after) found.push({ date, before: before!, after: after! })
    }
    for (const [path, found] of renamed) followed.set(path, found)
  }
  return changes
}

/** Front matter, line ends and the wrapping of lines are not the text. */
function wordsIn(bytes: Buffer): string {
  const text = decodeText(bytes)
  return text
    .slice(findFrontMatter(text)?.end ?? 0)
    .replace(/\s+/g, ' ')
    .trim()
}

/** Most files need only their last change looked at, so they are read in rounds. */
function lastEdits(root: string, changes: Map<string, Change[]>): Map<string, string> {
  const dates = new Map<string, string>()
  for (let round = 0; ; round++) {
    const open = [...changes].filter(([file, all]) => !dates.has(file) && all[round])
    if (!open.length) return dates
    const contents = new Map<string, Buffer>()
    readObjects(
      root,
      open.flatMap(([, all]) => [all[round]!.before, all[round]!.after]),
      contents,
    )
    for (const [file, all] of open) {
      const { date, before, after } = all[round]!
      if (wordsIn(contents.get(before)!) !== wordsIn(contents.get(after)!)) dates.set(file, date)
    }
  }
}

/** Gives `updated` to each entry that states none, and whose text changed after the day that it was published. */
export function setUpdatedFromGit(site: Site, entries: Entry[], root: string, revision = 'HEAD'): Problem[] {
  const warning = (message: string): Problem[] => [
    { severity: 'warning', file: SITE_CONFIG, place: ['updatedFrom'], message },
  ]
  if (!findCommit(root, revision)) return warning('This folder has no commit, so no entry gets a date from git.')
  const open = entries.filter(entry => !entry.updated)
  const filesOf = ({ body, component }: Entry): string[] => [body, component].filter(file => file !== undefined)
  const dates = lastEdits(root, changesOf(root, open.flatMap(filesOf), revision))
  for (const entry of open) {
    const times = filesOf(entry).flatMap(file => (dates.has(file) ? Date.parse(dates.get(file)!) : []))
    const updated = times.length ? isoOf(DateTime.fromMillis(Math.max(...times), { zone: site.timeZone })) : undefined
    const { published } = entry
    const isLater =
      !published || (Date.parse(updated!) > Date.parse(published) && updated!.slice(0, 10) > published.slice(0, 10))
    if (updated && isLater) entry.updated = updated
  }
  return isShallow(root) ? warning(SHALLOW) : []
}
