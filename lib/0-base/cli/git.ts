import { spawnSync } from 'node:child_process'
import { OwnerError } from './errors.ts'

const TIMEOUT_MS = 120_000

export interface GitOptions {
  input?: string
  env?: Record<string, string>
  timeoutMs?: number
}

export interface GitResult {
  /** Null when git was stopped for taking too long. */
  status: number | null
  bytes: Buffer
  text: string
  /** What git complained of, without the credentials that a remote's URL may hold. */
  complaint: string
}

/** Runs git in `root` and leaves a failure to the caller. */
export function tryGit(
  root: string,
  args: string[],
  { input, env, timeoutMs = TIMEOUT_MS }: GitOptions = {},
): GitResult {
  const { status, stdout, stderr, error } = spawnSync('git', args, {
    cwd: root,
    input,
    // Nobody is there to answer a prompt, and even `git status` would rewrite the index if it could lock it.
    env: { ...process.env, GIT_TERMINAL_PROMPT: '0', GIT_OPTIONAL_LOCKS: '0', ...env },
    maxBuffer: Infinity,
    timeout: timeoutMs,
  })
  if (!stdout) throw new OwnerError(`git could not be started (${error?.message}). Install git and put it on the PATH.`)
  const complaint =
    status === null ? `git ${args[0]} did not finish in ${timeoutMs / 1000} s.` : stderr.toString().trim()
  return {
    status,
    bytes: stdout,
    text: stdout.toString().trimEnd(),
    complaint: complaint.replace(/(?<=:\/\/)[^\s/]*@/g, ''),
  }
}

export function git(root: string, args: string[], options?: GitOptions): GitResult {
  const result = tryGit(root, args, options)
  if (result.status !== 0) throw new OwnerError(`git ${args[0]} failed: ${result.complaint}`)
  return result
}

/** The commit that `revision` names, if this clone has it. */
export function findCommit(root: string, revision: string): string | undefined {
  const { status, text } = tryGit(root, [
    'rev-parse',
    '--verify',
    '--quiet',
    '--end-of-options',
    `${revision}^{commit}`,
  ])
  return status === 0 ? text : undefined
}

export function requireRepository(root: string): void {
  const { status, complaint } = tryGit(root, ['rev-parse', '--git-dir'])
  if (status !== 0) {
    throw new OwnerError(
      `What is new is worked out from git commits, and git cannot read this folder (${complaint}).\n` +
        'If it is no repository yet, run: git init, git add . and git commit.',
    )
  }
}

export function isShallow(root: string): boolean {
  return git(root, ['rev-parse', '--is-shallow-repository']).text === 'true'
}

/** The commit that a flag names, or an error that says how to get it. */
export function requireCommit(root: string, flag: string, revision: string): string {
  const commit = findCommit(root, revision)
  if (commit) return commit
  if (/^0*$/.test(revision)) {
    throw new OwnerError(
      `${flag} is ${revision ? 'all zeros, which GitHub sends for the first push of a branch' : 'empty'}. ` +
        `Give a commit, such as ${flag} HEAD~1, or leave ${flag} out.`,
    )
  }
  const fix = isShallow(root)
    ? 'This clone is shallow: run git fetch --unshallow, or give actions/checkout "fetch-depth: 0".'
    : 'Check the spelling, or run git fetch. A force push can remove a commit for good: ' +
      'then name the last one before it.'
  throw new OwnerError(`${flag} "${revision}" is not a commit in this clone. ${fix}`)
}

/** Reads many objects with one process. */
export function readObjects(root: string, objects: string[], into: Map<string, Buffer>): void {
  const { bytes } = git(root, ['cat-file', '--batch'], { input: objects.join('\n') })
  let start = 0
  for (const object of objects) {
    const headerEnd = bytes.indexOf('\n', start)
    const size = Number(bytes.toString('latin1', start, headerEnd).split(' ')[2])
    into.set(object, bytes.subarray(headerEnd + 1, headerEnd + 1 + size))
    start = headerEnd + size + 2
  }
}
