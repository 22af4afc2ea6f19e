import { expect, it } from 'vitest'
import { gitHubFrom } from '../../../../lib/4-ship/deploy/github-api.ts'
import { retryPages } from '../../../../lib/4-ship/deploy/pages-retry.ts'
import { started } from '../../../support/deploying.ts'
import { RUN_COMMIT, startGitHubPages } from '../../../support/github-pages.ts'

async function setUp(state = {}) {
  const live: number[] = []
  const pages = Object.assign(await started(startGitHubPages(artifact => live.push(artifact))), state)
  const log: string[] = []
  let time = 0
  const waiting = { timeoutMs: 30_000, now: () => ++time, sleep: async ms => (time += ms), log: line => log.push(line) }
  const retry = artifact =>
    retryPages(gitHubFrom({ ...pages.env, GITHUB_TOKEN: pages.token }), artifact, waiting).catch(error => error.message)
  return { pages, live, log, retry }
}

it('gets every build of one commit live, where the action gets only the first', async () => {
  const { pages, live, retry } = await setUp()
  pages.deployByAction(1, RUN_COMMIT)
  pages.deployByAction(2, RUN_COMMIT)
  const commits = [RUN_COMMIT, await retry(2), await retry(3)]
  expect([live, new Set(commits).size]).toEqual([[1, 2, 3], 3])
})

it.each([
  ['"try again later"', [['deployment_queued', 'deployment_failed'], ['deployment_lost']], 2],
  ['another deployment in progress, and an outage', [400, 502], 2],
  ['a rate limit', [429], 1],
  ['looks that fail, and a retry of its own', [[500, 404, 'deployment_attempt_error', 'succeed']], 0],
])('gets past %s', async (_, troubles, retries) => {
  const { live, log, retry } = await setUp({ troubles })
  expect(await retry(7)).toMatch(/^[\da-f]{40}$/)
  expect([live, log.length]).toEqual([[7], retries])
  expect(log.join(' ')).not.toMatch(/secret|\n::/)
})

it('cancels a deployment that hangs, which would block the next', async () => {
  const { pages, live, retry } = await setUp({ troubles: [['deployment_queued']] })
  await retry(7)
  expect([pages.cancelled.length, live]).toEqual([1, [7]])
})

it.each([
  [[503, 503, ['deployment_failed']], /in 3 more tries.*"deployment_failed".*\n.*githubstatus/],
  [[['deployment_content_failed']], /under 1 GB/],
  [[['deployment_cancelled']], /cancelled/],
  [[403], /403.*\n.*"pages: write"/],
  [[404], /404.*\n.*Settings > Pages/],
])('after %j it stops, and says why', async (troubles, message) => {
  const { live, retry } = await setUp({ troubles })
  expect([await retry(7), live]).toEqual([expect.stringMatching(message), []])
})

it("without the right to make a commit, it warns and tries under the run's own", async () => {
  const { live, log, retry } = await setUp({ mayWriteContents: false })
  expect([await retry(7), live, log]).toEqual([RUN_COMMIT, [7], [expect.stringContaining('"contents: write"')]])
})

it('names a GitHub that cannot be reached', async () => {
  const { pages, retry } = await setUp()
  await pages.stop()
  expect(await retry(7)).toContain('ECONNREFUSED')
})

it('says what is missing outside a workflow', async () => {
  const { pages } = await setUp()
  expect(() => gitHubFrom({})).toThrow('"id-token: write"')
  expect(() => gitHubFrom(pages.env)).toThrow('GITHUB_TOKEN is not set')
})
