/** Calls to GitHub from a step of a workflow, with the job's own tokens. */
import { OwnerError } from '../../0-base/cli/errors.ts'
import { networkFailure } from '../../0-base/cli/network-failure.ts'
import { apiAddress, required } from '../../0-base/cli/variables.ts'

const TIMEOUT_MS = 30_000

export class GitHubError extends OwnerError {
  /** Undefined when no answer came. */
  status?: number

  constructor(message: string, status?: number) {
    super(message)
    this.status = status
  }
}

export interface GitHub {
  /** The commit that the workflow runs at. */
  commit: string
  /** `path` follows the repository's address, as `git/commits` does. With a `body`, it is a POST. */
  call: <Body>(path: string, body?: object) => Promise<Body>
  /** The proof of which workflow this is, which Pages asks for. It lasts only minutes. */
  idToken: () => Promise<string>
}

async function request<Body>(purpose: string, url: string, token: string, body?: object): Promise<Body> {
  try {
    const response = await fetch(url, {
      method: body ? 'POST' : 'GET',
      body: body && JSON.stringify(body),
      headers: {
        'accept': 'application/vnd.github+json',
        'authorization': `Bearer ${token}`,
        'content-type': 'application/json',
      },
      signal: AbortSignal.timeout(TIMEOUT_MS),
    })
    if (response.ok) return response.status === 204 ? ({} as Body) : await response.json()
    const { message } = await response.json().catch(() => ({}))
    const reason = typeof message === 'string' ? ` (${message.replace(/\s+/g, ' ')})` : ''
    throw new GitHubError(`GitHub answered ${response.status} for ${purpose}${reason}.`, response.status)
  } catch (error) {
    if (error instanceof GitHubError) throw error
    throw new GitHubError(`GitHub gave no answer for ${purpose} (${networkFailure(error)}).`)
  }
}

export function gitHubFrom(env: NodeJS.ProcessEnv): GitHub {
  const { GITHUB_REPOSITORY: repository, GITHUB_SHA: commit } = env
  const { ACTIONS_ID_TOKEN_REQUEST_URL: idUrl, ACTIONS_ID_TOKEN_REQUEST_TOKEN: idKey } = env
  if (!repository || !commit || !idUrl || !idKey)
    throw new OwnerError('Pages takes a deploy only from a GitHub workflow that has the permission "id-token: write".')
  const token = required(env, 'GITHUB_TOKEN', '${{ github.token }}')
  const api = apiAddress(env, 'GITHUB_API_URL', 'https://api.github.com')
  return {
    commit,
    call: (path, body) => request(path, `${api}/repos/${repository}/${path}`, token, body),
    idToken: async () => (await request<{ value: string }>("the job's identity", idUrl, idKey)).value,
  }
}
