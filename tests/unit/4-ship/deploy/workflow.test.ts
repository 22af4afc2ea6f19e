import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it } from 'vitest'
import { parse } from 'yaml'
import { pushpost, REPO } from '../../../support/run.ts'

const read = path => readFileSync(join(REPO, path), 'utf8')
const workflow = parse(read('.github/workflows/deploy.yml'))
const { steps } = workflow.jobs.deploy

it('installs, generates and deploys on a push to main, one run at a time', () => {
  expect(workflow).toMatchObject({
    on: { push: { branches: ['main'] } },
    jobs: { deploy: { concurrency: { 'group': 'deploy', 'cancel-in-progress': false } } },
  })
  expect(steps.flatMap(step => step.run ?? [])).toEqual([
    'npm ci',
    'npm run generate',
    'npm run deploy -- --workflow',
    'npm run deploy -- --uploaded',
  ])
})

it('gives every setting of a server to the deploy step alone, and the manual explains each', async () => {
  const documented = [
    ...new Set((await pushpost(['deploy', '--help'])).stdout.match(/S?FTP_\w+|NODE_EXTRA\w+/g)),
  ].sort()
  const withSecrets = steps.filter(step => JSON.stringify(step).includes('secrets.'))
  expect(withSecrets.map(step => Object.keys(step.env).sort())).toEqual([documented])
  expect(documented.filter(name => !read('docs/deploying.md').includes(`\`${name}\``))).toEqual([])
})
