import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { data, Evaluator, Lexer, Parser } from '@actions/expressions'
import { expect, it } from 'vitest'
import { parse } from 'yaml'
import { HOSTS } from '../../../../lib/1-read/catalog/types.ts'
import { ANNOUNCE, DEPLOY, workflowsFor } from '../../../../lib/5-setup/scaffold/workflows.ts'
import { articleFiles } from '../../../support/git.ts'
import { EXPIRED_TOKEN } from '../../../support/networks.ts'
import { REPO, tempDir } from '../../../support/run.ts'
import { channelSite } from '../../../support/channel-site.ts'

const { jobs } = parse(workflowsFor(REPO, undefined, undefined)[ANNOUNCE]!)
const functions = new Map([
  ['cancelled', { name: 'cancelled', minArgs: 0, maxArgs: 0, call: () => new data.BooleanData(false) }],
])

function evaluate(source, contexts) {
  const { tokens } = new Lexer(source.replace(/^\$\{\{|\}\}$/g, '')).lex()
  const expression = new Parser(tokens, Object.keys(contexts), [...functions.values()]).parse()
  return new Evaluator(expression, JSON.parse(JSON.stringify(contexts), data.reviver), functions)
    .evaluate()
    .coerceString()
}

/** Runs the command, and hands its outputs to the workflow's conditions. */
async function runWorkflow({ site, env }, ...flags) {
  const GITHUB_OUTPUT = join(tempDir({ output: '' }), 'output')
  const { status } = await site.announce(['--no-wait', '--delay=0', ...flags], { ...env, GITHUB_OUTPUT })
  const outputs = Object.fromEntries(
    readFileSync(GITHUB_OUTPUT, 'utf8')
      .split('\n')
      .map(line => line.split('=')),
  )
  const links = evaluate(jobs.announce.outputs.links, { steps: { [jobs.announce.steps.at(-1).id]: { outputs } } })
  return { status, deploys: evaluate(jobs.links.if, { needs: { announce: { outputs: { links } } } }) === 'true' }
}

it("a run's posts start one deploy, even if a channel failed, and the next run starts none", async () => {
  const world = await channelSite(['bluesky', 'linkedin'], { replies: 'links' })
  world.networks.faults.linkedin = () => EXPIRED_TOKEN
  world.publish({ a: {}, b: {} })
  expect((await runWorkflow(world, '--dry-run')).deploys).toBe(false)
  expect(await runWorkflow(world)).toEqual({ status: 1, deploys: true })
  expect((await runWorkflow(world)).deploys).toBe(false)
})

it('an entry whose slug and file both changed gets its links back with one deploy', async () => {
  const world = await channelSite(['bluesky'], { replies: 'links' })
  world.publish({ a: {} })
  await world.announce()
  world.site.commit({ ...articleFiles({ old: {}, moved: { title: 'Title of a' } }), 'app/content/a.md': null })
  expect(await runWorkflow(world)).toEqual({ status: 0, deploys: true })
  expect(world.networks.posts.bluesky).toHaveLength(1)
})

it.each([
  ['bluesky', undefined],
  ['discord', 'links'],
])('a post on %s with replies: %s starts none', async (channel, replies) => {
  const world = await channelSite([channel], { replies })
  world.publish({ a: {} })
  expect(await runWorkflow(world)).toEqual({ status: 0, deploys: false })
  expect(world.networks.posts[channel]).toHaveLength(1)
})

it.each(HOSTS)('for %s, Announce may start Deploy, whose build gets the token', host => {
  const workflows = workflowsFor(REPO, host, undefined)
  const [{ links }, deploy] = [parse(workflows[ANNOUNCE]!).jobs, parse(workflows[DEPLOY]!)]
  expect(links.permissions).toEqual({ actions: 'write', checks: 'read' })
  expect(links.steps[0].run).toContain(
    `/workflows/${DEPLOY.split('/').at(-1)}/dispatches" -f ref=${deploy.on.push.branches[0]} `,
  )
  expect(deploy.on).toHaveProperty('workflow_dispatch')
  expect(deploy.jobs.deploy.steps.find(step => step.run === 'npm run generate').env).toEqual({
    LEDGER_TOKEN: '${{ github.token }}',
  })
})
