import { createHash } from 'node:crypto'
import { startHttp } from './webhook.ts'

export const RUN_COMMIT = 'a'.repeat(40)
const TREE = 'b'.repeat(40)
const REPOSITORY = '/repos/me/site/'

/**
 * GitHub's API for commits and Pages deployments, with the rules that its users report: a deployment's version must be
 * a commit of the repository, and one that was deployed before succeeds and changes nothing. `publish` gets each
 * artifact that does go live.
 */
export async function startGitHubPages(publish: (artifactId: number) => void = () => {}) {
  const commits = new Set([RUN_COMMIT])
  const deployed = new Set<string>()
  const looks = new Map<string, (string | number)[]>()
  const state = {
    mayWriteContents: true,
    /** What the next deployments meet: a status that refuses one, or what each look at it shows. */
    troubles: [] as (number | (string | number)[])[],
    cancelled: [] as string[],
  }
  const refusal = (status, message) => ({ status, body: { message } })

  function deploy(artifactId, commit) {
    const trouble = state.troubles.shift() ?? ['succeed']
    if (typeof trouble === 'number') return refusal(trouble, 'Refused\n::error::for now')
    if (trouble.at(-1) === 'succeed' && !deployed.has(commit)) {
      deployed.add(commit)
      publish(artifactId)
    }
    looks.set(commit, [...trouble])
    return { body: { id: commit }, hasFailed: trouble.at(-1) !== 'succeed' }
  }

  function makeCommit(json) {
    if (!state.mayWriteContents) return refusal(403, 'Resource not accessible by integration')
    if (json.tree !== TREE || !json.message || !json.parents.every(parent => commits.has(parent)))
      return refusal(422, 'Invalid request')
    const sha = createHash('sha1').update(JSON.stringify(json)).digest('hex')
    commits.add(sha)
    return { status: 201, body: { sha } }
  }

  function look(commit) {
    const answers = looks.get(commit)!
    const answer = answers.length > 1 ? answers.shift() : answers[0]
    return typeof answer === 'number' ? refusal(answer, 'Server Error') : { body: { status: answer } }
  }

  const server = await startHttp(({ method, path, headers, json }) => {
    if (path === '/identity')
      return headers.authorization === 'Bearer secret-key' ? { body: { value: 'secret-identity' } } : { status: 401 }
    if (headers.authorization !== 'Bearer secret-token') return refusal(401, 'Bad credentials')
    const route = `${method} ${path.replace(REPOSITORY, '')}`
    const commit = /[\da-f]{40}/.exec(path)?.[0] ?? ''
    if (route === `GET git/commits/${commit}` && commits.has(commit)) return { body: { tree: { sha: TREE } } }
    if (route === 'POST git/commits') return makeCommit(json)
    if (route === 'POST pages/deployments' && commits.has(json.pages_build_version)) {
      const isValid = json.oidc_token === 'secret-identity' && Number.isInteger(json.artifact_id)
      return isValid ? deploy(json.artifact_id, json.pages_build_version) : refusal(422, 'Invalid request')
    }
    if (route === `GET pages/deployments/${commit}` && looks.has(commit)) return look(commit)
    if (route !== `POST pages/deployments/${commit}/cancel`) return refusal(404, 'Not Found')
    state.cancelled.push(commit)
    return { status: 204 }
  })

  return Object.assign(state, {
    stop: server.stop,
    token: 'secret-token',
    /** What a runner sets for every step. */
    env: {
      GITHUB_API_URL: server.origin,
      GITHUB_REPOSITORY: 'me/site',
      GITHUB_SHA: RUN_COMMIT,
      ACTIONS_ID_TOKEN_REQUEST_URL: `${server.origin}/identity?api-version=2.0`,
      ACTIONS_ID_TOKEN_REQUEST_TOKEN: 'secret-key',
    },
    /** What actions/deploy-pages does. */
    deployByAction(artifactId, commit) {
      commits.add(commit)
      const answer: any = deploy(artifactId, commit)
      if (answer.status || answer.hasFailed) throw new Error('Deployment failed, try again later.')
    },
  })
}
