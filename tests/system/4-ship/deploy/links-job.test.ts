import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { createServer } from 'node:https'
import { join } from 'node:path'
import { text } from 'node:stream/consumers'
import { expect, it, onTestFinished } from 'vitest'
import { parse } from 'yaml'
import { makeCertificate } from '../../../support/certificate.ts'
import { findProgram } from '../../../support/programs.ts'
import { REPO, run, tempDir } from '../../../support/run.ts'

const RUN = 29_876_543_210
const workflowOf = name => parse(readFileSync(join(REPO, '.github/workflows', name), 'utf8'))
const { links } = workflowOf('social-notify.yml').jobs

/** The part of GitHub's API that starts a run and shows it. The run ends after the first look. */
async function startActions(conclusion) {
  const { certFile, keyFile } = makeCertificate()
  const dispatches: unknown[] = []
  let looks = 0
  function answerTo(path, body) {
    if (path === 'workflows/deploy.yml/dispatches') {
      dispatches.push(JSON.parse(body).ref)
      return JSON.parse(body).return_run_details === true ? { workflow_run_id: RUN } : undefined
    }
    if (path === 'workflows/1') return { id: 1, name: 'Deploy' }
    if (path === `runs/${RUN}/jobs`) return { jobs: [] }
    if (path !== `runs/${RUN}`) return undefined
    const state = looks++ ? { status: 'completed', conclusion } : { status: 'queued' }
    return { id: RUN, workflow_id: 1, jobs_url: `https://${host}/api/v3/repos/me/site/actions/${path}/jobs`, ...state }
  }
  const server = createServer(
    { cert: readFileSync(certFile), key: readFileSync(keyFile) },
    async (request, response) => {
      const path = request.url!.replace('/api/v3/repos/me/site/actions/', '').split('?')[0]
      const answer = answerTo(path, await text(request))
      response.writeHead(answer ? 200 : 404, { 'content-type': 'application/json' }).end(JSON.stringify(answer ?? {}))
    },
  ).listen(0, '127.0.0.1')
  await once(server, 'listening')
  onTestFinished(() => void server.close().closeAllConnections())
  const host = `127.0.0.1:${(server.address() as any).port}`
  return { dispatches, env: { GH_HOST: host, GH_ENTERPRISE_TOKEN: 'token', SSL_CERT_FILE: certFile } }
}

it.each([
  ['success', 0],
  ['failure', 1],
  ['timed_out', 1],
])("when the links' deploy ends in %s, the real gh ends Announce with %i", async (conclusion, status) => {
  const actions = await startActions(conclusion)
  const folder = tempDir()
  const env = {
    ...actions.env,
    GH_REPO: 'me/site',
    GH_CONFIG_DIR: folder,
    GH_NO_UPDATE_NOTIFIER: '1',
    GH_TELEMETRY: 'false',
    GITHUB_OUTPUT: join(folder, 'output'),
  }
  const perform = (step, more = {}) =>
    run('bash', ['-ec', step.run.replace(/^gh/, `"${findProgram('gh')}"`)], { cwd: folder, env: { ...env, ...more } })
  const [start, wait] = links.steps

  expect(await perform(start)).toMatchObject({ status: 0 })
  expect([actions.dispatches, readFileSync(env.GITHUB_OUTPUT, 'utf8')]).toEqual([['main'], `run=${RUN}\n`])
  expect(wait.env).toEqual({ RUN: `\${{ steps.${start.id}.outputs.run }}` })
  const watched = await perform(wait, { RUN: String(RUN) })
  expect([watched.status, watched.stderr]).toEqual([status, ''])
})

it('the job outlasts the deploy that it waits for', () => {
  expect(links['timeout-minutes']).toBeGreaterThan(workflowOf('deploy.yml').jobs.deploy['timeout-minutes'])
})
