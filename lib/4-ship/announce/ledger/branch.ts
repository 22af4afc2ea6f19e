import { OwnerError } from '../../../0-base/cli/errors.ts'
import { decodeText } from '../../../0-base/text/decode.ts'
import { findCommit, git, tryGit } from '../../../0-base/cli/git.ts'
import { BRANCH, fetchTip, FILE, placeOfLedger, readCommit } from '../../../1-read/ledger/commits.ts'
import { formatLedger, type Ledger, mergeLedgers } from '../../../1-read/ledger/format.ts'
import { formatMemory, type Memory, parseMemory } from './memory.ts'

const MEMORY_FILE = 'memory.json'
/** Holds records that origin refused, until a later run in this clone can push them. */
const UNPUSHED = 'refs/pushpost/unpushed'
const PUSH_TRIES = 5
/** A push that fails because another run's came first counts only towards this. */
const MOST_RACES = 200
const PUSH_FIX =
  'In GitHub Actions the job needs "permissions: contents: ' +
  'write", and no branch rule may block the branch "announcements".'

// A runner has no git identity of its own.
const IDENTITY = {
  GIT_AUTHOR_NAME: 'Pushpost',
  GIT_AUTHOR_EMAIL: 'pushpost@localhost',
  GIT_COMMITTER_NAME: 'Pushpost',
  GIT_COMMITTER_EMAIL: 'pushpost@localhost',
}

export interface Saving {
  /**
   * Whether a change that origin refuses still counts in this clone. That suits a fact, and not an intent. Default:
   * true.
   */
  keepIfRefused: boolean
}

export interface LedgerStore {
  /** Where the ledger is, in words. */
  place: string
  /** Undefined only when it is certain that there is no ledger. */
  read: () => Ledger | undefined
  /**
   * Saves a change to the latest ledger. If another run saves first, `change` is applied again, to that run's ledger.
   */
  update: (message: string, change: (ledger: Ledger | undefined) => Ledger, saving?: Saving) => Ledger
  /** What earlier runs left, as of the last `read` or `update`. */
  readMemory: () => Memory
  saveMemory: (memory: Memory) => void
  /** Throws if origin would refuse a push from here. Writes nothing. */
  checkWritable: () => void
}

/** Makes the commit from objects alone: the index and the work tree play no part. */
function writeCommit(root: string, parent: string | undefined, file: string, text: string, message: string): string {
  const blob = git(root, ['hash-object', '-w', '--stdin'], { input: text }).text
  const others = parent
    ? git(root, ['ls-tree', '-z', '--full-tree', parent])
        .text.split('\0')
        .filter(line => line && !line.endsWith(`\t${file}`))
    : []
  const tree = git(root, ['mktree', '-z'], { input: [...others, `100644 blob ${blob}\t${file}\0`].join('\0') }).text
  return git(root, ['commit-tree', '--no-gpg-sign', ...(parent ? ['-p', parent] : []), tree], {
    input: `${message}\n`,
    env: IDENTITY,
  }).text
}

interface Loaded {
  tip?: string
  parent?: string
  stored?: Ledger
  /** With what could not be pushed. */
  ledger?: Ledger
}

/** The ledger on the orphan branch `announcements`: of origin, or of this clone where there is no origin. */
export function ledgerBranch(root: string): LedgerStore {
  const { hasOrigin, place } = placeOfLedger(root)
  // A pre-push hook is meant for the site's code, and would run once per delivery.
  const push = ['push', '--quiet', '--no-verify', '--no-follow-tags', '--recurse-submodules=no']

  let latest: string | undefined

  function load(): Loaded {
    const tip = hasOrigin ? fetchTip(root) : findCommit(root, BRANCH)
    // A ledger that was begun before the clone had an origin carries over.
    const parent = tip ?? findCommit(root, BRANCH)
    latest = parent
    if (!parent) return {}
    const stored = readCommit(root, parent, place)
    const unpushed = findCommit(root, UNPUSHED)
    return {
      tip,
      parent,
      stored,
      ledger: unpushed ? mergeLedgers(stored, readCommit(root, unpushed, UNPUSHED)) : stored,
    }
  }

  /** Moves the branch to the commit that `make` puts on its tip, if it makes one. */
  function save(make: (loaded: Loaded) => string | undefined): boolean {
    let complaint = ''
    let refusals = 0
    let lastTip: string | undefined
    for (let tries = 0; tries < MOST_RACES; tries++) {
      const loaded = load()
      if (tries && loaded.tip === lastTip && ++refusals === PUSH_TRIES) break
      lastTip = loaded.tip
      const commit = make(loaded)
      if (!commit) return false
      const saved = tryGit(
        root,
        hasOrigin ? [...push, 'origin', `${commit}:${BRANCH}`] : ['update-ref', BRANCH, commit, loaded.tip ?? ''],
      )
      if (saved.status === 0) return true
      complaint = saved.complaint
    }
    throw new OwnerError(`The ledger (${place}) could not be saved in ${PUSH_TRIES} tries. ${PUSH_FIX}\n${complaint}`)
  }

  const update: LedgerStore['update'] = (message, change, { keepIfRefused } = { keepIfRefused: true }) => {
    let changed!: Ledger
    const isSaved = save(({ tip, parent, stored, ledger }) => {
      changed = change(ledger)
      const text = formatLedger(changed)
      if (tip && text === formatLedger(stored!)) return undefined
      const commit = writeCommit(root, parent, FILE, text, message)
      // Another run in this clone may hold the ref's lock, which is no reason to stop.
      if (hasOrigin && parent && keepIfRefused) tryGit(root, ['update-ref', UNPUSHED, commit])
      return commit
    })
    if (isSaved) tryGit(root, ['update-ref', '-d', UNPUSHED])
    return changed
  }

  function readMemory(): Memory {
    return parseMemory(latest ? decodeText(tryGit(root, ['cat-file', 'blob', `${latest}:${MEMORY_FILE}`]).bytes) : '')
  }

  function saveMemory(memory: Memory): void {
    save(
      ({ parent }) =>
        parent && writeCommit(root, parent, MEMORY_FILE, formatMemory(memory), 'Leave notes for the next run'),
    )
  }

  function checkWritable(): void {
    if (!hasOrigin) return
    // A dry run signs in and sends nothing, so any commit and any unused branch name will do.
    const { status, complaint } = tryGit(root, [
      ...push,
      '--dry-run',
      'origin',
      `${findCommit(root, 'HEAD') ?? load().parent}:${BRANCH}-check`,
    ])
    if (status !== 0)
      throw new OwnerError(
        `origin takes no push from here, so an announcement could not be recorded. ${PUSH_FIX}\n${complaint}`,
      )
  }

  return { place, read: () => load().ledger, update, readMemory, saveMemory, checkWritable }
}
