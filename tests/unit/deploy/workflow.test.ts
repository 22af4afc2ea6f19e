import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it } from 'vitest'
import { parse } from 'yaml'
import { pushpost, REPO } from '../../support/run.ts'

const read = path => readFileSync(join(REPO, path), 'utf8')
const workflow = parse(read('.github/workflows/deploy.yml'))
const { steps } = workflow.jobs.deploy

it('runs on a push to main, by hand and daily, one at a time, and may only read', () => {
  expect(workflow).toMatchObject({
    name: 'Deploy',
    on: { push: { branches: ['main'] }, workflow_dispatch: null, schedule: [{ cron: expect.stringMatching(/^\d+ \d+ \* \* \*$/) }] },
    concurrency: { 'group': 'deploy', 'cancel-in-progress': false },
  })
  expect(workflow.permissions).toEqual({ contents: 'read' })
})

it('installs, generates, audits and deploys, in one-line steps with no pasted expression', () => {
  const commands = steps.flatMap(step => step.run ?? [])
  expect(commands.slice(0, 4)).toEqual(['npm ci', 'npm run generate', 'npm run seo-audit', 'npm run deploy'])
  expect(commands.filter(command => /\n|\$\{\{/.test(command))).toEqual([])
})

it('gives every FTP setting to the deploy step alone, and the manual explains each', async () => {
  const documented = [...new Set((await pushpost(['deploy', '--help'])).stdout.match(/FTP_\w+/g))].sort()
  const withSecrets = steps.filter(step => JSON.stringify(step).includes('secrets.'))
  expect(withSecrets.map(step => Object.keys(step.env).sort())).toEqual([documented])
  expect(documented.filter(name => !read('docs/deploying.md').includes(`\`${name}\``))).toEqual([])
})
