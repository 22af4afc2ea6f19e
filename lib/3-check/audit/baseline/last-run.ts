/**
 * The Monitor workflow keeps its report as an artifact, since GitHub drops a cache after the very week that lies
 * between two runs.
 */
import { buffer } from 'node:stream/consumers'
import { promisify } from 'node:util'
import yauzl from 'yauzl'

/** The name that `monitor.yml` uploads it under. */
export const ARTIFACT = 'seo-audit-findings'
const TIMEOUT_MS = 60_000

interface Artifact {
  id: number
  expired: boolean
  created_at: string
  workflow_run?: { repository_id: number; head_repository_id: number; head_branch: string }
}

async function firstFileIn(bytes: Buffer): Promise<Buffer> {
  const zip = await promisify<Buffer, yauzl.ZipFile>(yauzl.fromBuffer)(bytes)
  const entry = await new Promise<yauzl.Entry>((resolve, reject) =>
    zip
      .once('entry', resolve)
      .on('error', reject)
      .once('end', () => reject(new Error('it is empty'))),
  )
  return buffer((await promisify(zip.openReadStream.bind(zip))(entry)) as NodeJS.ReadableStream)
}

/** The newest report of this branch. Nothing outside GitHub Actions, or if there is none. */
export async function lastRunsReport(env: NodeJS.ProcessEnv): Promise<Uint8Array | undefined> {
  const { GITHUB_API_URL: api, GITHUB_REPOSITORY: repository, GITHUB_TOKEN: token, GITHUB_REF_NAME: branch } = env
  if (!api || !repository || !token) return undefined
  async function request(path: string): Promise<Response> {
    // fetch leaves the token out when it follows the redirect to the file's own host.
    const headers = { authorization: `Bearer ${token}`, accept: 'application/vnd.github+json' }
    const response = await fetch(`${api}/repos/${repository}/actions/artifacts${path}`, {
      headers,
      signal: AbortSignal.timeout(TIMEOUT_MS),
    })
    if (response.ok) return response
    throw new Error(
      'GitHub answers ' +
        `${response.status}${response.status === 403 ? '; the workflow needs the permission "actions: read"' : ''}`,
    )
  }
  const { artifacts } = (await (await request(`?name=${ARTIFACT}&per_page=100`)).json()) as { artifacts: Artifact[] }
  // A pull request from a fork can upload an artifact of any name.
  const [newest] = artifacts
    .filter(
      ({ expired, workflow_run: run }) =>
        !expired && run && run.head_repository_id === run.repository_id && run.head_branch === branch,
    )
    .sort((a, b) => b.created_at.localeCompare(a.created_at))
  return newest && firstFileIn(Buffer.from(await (await request(`/${newest.id}/zip`)).arrayBuffer()))
}
