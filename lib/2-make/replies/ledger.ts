/** The ledger as an input of the build. */
import { messageOf } from '../../0-base/cli/errors.ts'
import { findCommit } from '../../0-base/cli/git.ts'
import { BRANCH, fetchTip, placeOfLedger, readCommit, UnreachableError } from '../../1-read/ledger/commits.ts'
import type { Ledger } from '../../1-read/ledger/format.ts'

const LAST_FETCHED = 'refs/remotes/origin/announcements'
const TIMEOUT_MS = 30_000
const NO_LINKS = 'so this build has no links to posts.'

export interface ReadLedger {
  ledger?: Ledger
  /** Why the ledger is missing, or may be old. */
  warning?: string
}

/**
 * A runner's checkout keeps no login, so the workflow passes its token. Git gets it as variables, which no file and no
 * list of processes shows, and sends it to the workflow's own GitHub alone.
 */
function loginFrom(env: NodeJS.ProcessEnv): Record<string, string> {
  const { LEDGER_TOKEN: token, GITHUB_SERVER_URL: server = 'https://github.com' } = env
  if (!token) return {}
  const first = Number(env.GIT_CONFIG_COUNT) || 0
  const key = `http.${server}/.extraheader`
  return {
    GIT_CONFIG_COUNT: String(first + 2),
    // An empty value drops the header of a checkout that did keep its login. GitHub refuses a request with two.
    [`GIT_CONFIG_KEY_${first}`]: key,
    [`GIT_CONFIG_VALUE_${first}`]: '',
    [`GIT_CONFIG_KEY_${first + 1}`]: key,
    [`GIT_CONFIG_VALUE_${first + 1}`]: `Authorization: Basic ${btoa(`x-access-token:${token}`)}`,
  }
}

function read(root: string, isOffline: boolean, env: NodeJS.ProcessEnv): ReadLedger {
  const { hasOrigin, place } = placeOfLedger(root)
  const at = (commit: string | undefined): Ledger | undefined => (commit ? readCommit(root, commit, place) : undefined)
  const inClone = (): Ledger | undefined => at(findCommit(root, LAST_FETCHED) ?? findCommit(root, BRANCH))
  if (!hasOrigin) return { ledger: at(findCommit(root, BRANCH)) }
  if (isOffline) return { ledger: inClone() }
  try {
    // A ledger that was begun before the clone had an origin carries over.
    return { ledger: at(fetchTip(root, { env: loginFrom(env), timeoutMs: TIMEOUT_MS }) ?? findCommit(root, BRANCH)) }
  } catch (error) {
    if (!(error instanceof UnreachableError)) throw error
    const ledger = inClone()
    // A pull request's check gets no token, and its clone is seconds old.
    if (ledger && env.GITHUB_EVENT_NAME === 'pull_request') return { ledger }
    const result = ledger ? 'so the links to posts are those that this clone last fetched.' : NO_LINKS
    const fix =
      env.GITHUB_ACTIONS && !env.LEDGER_TOKEN
        ? 'In a private repository, the step that builds needs LEDGER_TOKEN. ' +
          '"npx pushpost upgrade" adds it to the workflow.'
        : 'Build again once git can reach origin.'
    return { ledger, warning: `The ledger could not be fetched from origin, ${result} ${fix}\n${error.complaint}` }
  }
}

/**
 * Never fails: a site without its links is better than none. `isOffline` takes what the clone has, and asks origin
 * nothing.
 */
export function readLedger(root: string, isOffline: boolean, env: NodeJS.ProcessEnv = process.env): ReadLedger {
  try {
    return read(root, isOffline, env)
  } catch (error) {
    return { warning: `The ledger could not be read, ${NO_LINKS}\n${messageOf(error)}` }
  }
}
