/**
 * Deploys to GitHub Pages where actions/deploy-pages did not get through.
 *
 * Pages names a deployment by a commit. Given one that it has deployed before, it may report success and keep the old
 * site. The action always sends the run's commit, and Pages refuses a name that is no commit of the repository:
 * https://github.com/actions/deploy-pages/issues/383
 */
import { OwnerError } from '../../0-base/cli/errors.ts'
import type { Waiting } from './confirm.ts'
import { type GitHub, GitHubError } from './github-api.ts'

const TRIES = 3
const PAUSE_BETWEEN_TRIES_MS = 60_000
const PAUSE_BETWEEN_LOOKS_MS = 5000

/** The states in which Pages says "try again later". */
const PASSING_FAILURES = ['deployment_failed', 'deployment_lost']
const LASTING_FAILURES: Record<string, string> = {
  deployment_content_failed: 'Pages refused the files. The site must be under 1 GB, and hold no symbolic links.',
  deployment_perms_error: 'Pages refused the files. Each must be readable by everyone.',
  deployment_cancelled: 'Somebody cancelled the deployment.',
}
const FIXES: Record<number, string> = {
  403: 'The workflow needs the permission "pages: write".',
  404: 'Under Settings > Pages, set Source to "GitHub Actions".',
}

/** Pages answers 400 while it is busy with another deployment. */
function mayPass({ status }: GitHubError): boolean {
  return status === undefined || status === 400 || status === 429 || status >= 500
}

/** A commit with the files of the run's own. No branch or tag leads to it, so no clone gets it. */
async function newCommit(github: GitHub, { now, log }: Waiting): Promise<string> {
  const { tree } = await github.call<{ tree: { sha: string } }>(`git/commits/${github.commit}`)
  const message = `Deploy to Pages at ${new Date(now()).toISOString()}`
  try {
    const { sha } = await github.call<{ sha: string }>('git/commits', {
      message,
      tree: tree.sha,
      parents: [github.commit],
    })
    return sha
  } catch (error) {
    if (!(error instanceof GitHubError) || mayPass(error)) throw error
    log(
      `Warning: ${error.message} A new commit needs the permission "contents: write". ` +
        "This try uses the run's own commit, which Pages may ignore.",
    )
    return github.commit
  }
}

/** The deployment's last state. One that takes too long is cancelled, or it would block the next. */
async function finalState(github: GitHub, id: string, { timeoutMs, now, sleep }: Waiting): Promise<string> {
  const deadline = now() + timeoutMs
  // The deployment goes on whether or not one look at it fails.
  const look = (): Promise<{ status: string }> =>
    github.call<{ status: string }>(`pages/deployments/${id}`).catch(() => ({ status: 'unknown' }))
  for (;;) {
    const { status } = await look()
    if (status === 'succeed' || PASSING_FAILURES.includes(status) || status in LASTING_FAILURES) return status
    if (now() >= deadline) {
      await github.call(`pages/deployments/${id}/cancel`, {})
      return status
    }
    await sleep(PAUSE_BETWEEN_LOOKS_MS)
  }
}

/** Gives the commit that was deployed, or a failure that may pass. Throws for one that will not. */
async function deployOnce(
  github: GitHub,
  artifactId: number,
  waiting: Waiting,
): Promise<{ commit: string } | { failure: string }> {
  try {
    const commit = await newCommit(github, waiting)
    const { id = commit } = await github.call<{ id?: string }>('pages/deployments', {
      artifact_id: artifactId,
      pages_build_version: commit,
      oidc_token: await github.idToken(),
    })
    const state = await finalState(github, id, waiting)
    if (state in LASTING_FAILURES) throw new OwnerError(LASTING_FAILURES[state])
    return state === 'succeed' ? { commit } : { failure: `The deployment got no further than "${state}".` }
  } catch (error) {
    if (!(error instanceof GitHubError)) throw error
    if (mayPass(error)) return { failure: error.message }
    throw new OwnerError(`${error.message}\n${FIXES[error.status!] ?? 'Run Deploy again.'}`)
  }
}

/** Resolves to the commit under which Pages took the artifact. `waiting.timeoutMs` is for each try. */
export async function retryPages(github: GitHub, artifactId: number, waiting: Waiting): Promise<string> {
  for (let tries = 1; ; tries++) {
    const result = await deployOnce(github, artifactId, waiting)
    if ('commit' in result) return result.commit
    if (tries === TRIES) {
      throw new OwnerError(
        `Pages did not take the build in ${TRIES} more tries. ${result.failure}\n` +
          'See https://www.githubstatus.com, then run Deploy again.',
      )
    }
    waiting.log(`${result.failure} Trying again in ${PAUSE_BETWEEN_TRIES_MS / 1000} s.`)
    await waiting.sleep(PAUSE_BETWEEN_TRIES_MS)
  }
}
