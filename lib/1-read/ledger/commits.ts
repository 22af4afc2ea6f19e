/** Finds the ledger's commits, and reads one. */
import { OwnerError } from '../../0-base/cli/errors.ts'
import { findCommit, git, type GitOptions, tryGit } from '../../0-base/cli/git.ts'
import { decodeText } from '../../0-base/text/decode.ts'
import { corruptLedger, type Ledger, parseLedger } from './format.ts'

export const FILE = 'ledger.json'
export const BRANCH = 'refs/heads/announcements'
const LS_REMOTE_NO_MATCH = 2
/** These flags fetch the objects and move no ref, so a dry run leaves the clone as it was. */
export const FETCH_OBJECTS = ['--quiet', '--no-tags', '--no-write-fetch-head', '--no-recurse-submodules', '--refmap=']

/** `place` says where the ledger is, in words. */
export function placeOfLedger(root: string): { hasOrigin: boolean; place: string } {
  const hasOrigin = git(root, ['remote']).text.split('\n').includes('origin')
  return {
    hasOrigin,
    place: `${FILE} on the ${hasOrigin ? 'branch "announcements" of origin' : 'local branch "announcements"'}`,
  }
}

export class UnreachableError extends OwnerError {
  readonly complaint: string

  constructor(complaint: string) {
    super(
      'The ledger could not be fetched from origin, so what was announced is unknown. ' +
        `Try again once git can reach it.\n${complaint}`,
    )
    this.complaint = complaint
  }
}

/** The branch's last commit on origin, or nothing if origin has no such branch. */
export function fetchTip(root: string, options?: GitOptions): string | undefined {
  const listed = tryGit(root, ['ls-remote', '--exit-code', 'origin', BRANCH], options)
  if (listed.status === LS_REMOTE_NO_MATCH) return undefined
  if (listed.status !== 0) throw new UnreachableError(listed.complaint)
  const tip = listed.text.split('\t')[0]!
  if (findCommit(root, tip)) return tip
  const fetched = tryGit(root, ['fetch', ...FETCH_OBJECTS, 'origin', BRANCH], options)
  if (!findCommit(root, tip)) throw new UnreachableError(fetched.complaint)
  return tip
}

export function readCommit(root: string, commit: string, place: string): Ledger {
  const { status, bytes } = tryGit(root, ['cat-file', 'blob', `${commit}:${FILE}`])
  if (status !== 0) throw corruptLedger(place, `the branch has no ${FILE}.`)
  return parseLedger(decodeText(bytes), place)
}
