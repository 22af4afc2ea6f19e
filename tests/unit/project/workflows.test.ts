import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { data, Evaluator, Lexer, Parser } from '@actions/expressions'
import { createJiti } from 'jiti'
import { describe, expect, it } from 'vitest'
import { parse } from 'yaml'
import { CHANNELS } from '../../../lib/4-ship/announce/channels/list.ts'
import { HOSTS } from '../../../lib/1-read/catalog/types.ts'
import { workflowsFor } from '../../../lib/5-setup/scaffold/workflows.ts'
import { REPO } from '../../support/run.ts'

// The parser imports JSON without an import attribute, which Node refuses and jiti allows.
const { convertWorkflowTemplate, NoOperationTraceWriter, parseWorkflow } = await createJiti(import.meta.url, {
  transformModules: ['@actions/workflow-parser'],
}).import<typeof import('@actions/workflow-parser')>('@actions/workflow-parser')

const FOLDER = join(REPO, '.github/workflows')
const textOf = name => readFileSync(join(FOLDER, name), 'utf8')

async function errorsIn(content) {
  const { context, value } = parseWorkflow({ name: 'workflow.yml', content }, new NoOperationTraceWriter())
  if (value) await convertWorkflowTemplate(context, value)
  return context.errors.getErrors().map(error => error.message)
}

const sitesWorkflows = HOSTS.flatMap(host =>
  [undefined, '12'].flatMap(pnpm =>
    Object.entries(workflowsFor(REPO, host, pnpm)).map(([path, text]) => [
      `${path} for ${host} with ${pnpm ? 'pnpm' : 'npm'}`,
      text,
    ]),
  ),
)
const workflows = [...readdirSync(FOLDER).map(name => [name, textOf(name)]), ...sitesWorkflows]

describe.each(workflows.filter(([, text], index) => workflows.findIndex(([, other]) => other === text) === index))(
  '%s',
  (name, text) => {
    const jobs = Object.values<any>(parse(text).jobs).map(job => job.steps ?? [])
    const steps = jobs.flat()

    it("passes GitHub's parser", async () => {
      expect(await errorsIn(text)).toEqual([])
    })

    it('gives each job a time limit, unless it only calls another workflow', () => {
      const unlimited = Object.entries<any>(parse(text).jobs).filter(([, job]) => !job.uses && !job['timeout-minutes'])
      expect(unlimited.map(([id]) => id)).toEqual([])
    })

    it('has one-line steps, pastes no expression into a shell, and pins what it uses', () => {
      expect(steps.filter(({ run = '' }) => /\n|\$\{\{|npx (?!--yes [\w-]+@\d+\.\d+\.\d+ )/.test(run))).toEqual([])
      expect(steps.filter(({ uses }) => uses && !/@[\da-f]{40}$/.test(uses))).toEqual([])
      for (const job of jobs)
        expect(job.filter(({ run }) => run === 'npm ci').length).toBeLessThanOrEqual(name.endsWith('pnpm') ? 0 : 1)
    })
  },
)

it.each(HOSTS)('for %s, the daily workflow alone has the schedule, and grants what Deploy needs', host => {
  const { '.github/workflows/deploy.yml': deploy, '.github/workflows/daily.yml': daily } = workflowsFor(
    REPO,
    host,
    undefined,
  )
  expect(Object.keys(parse(deploy).on)).toEqual(['push', 'workflow_dispatch', 'workflow_call'])
  expect(parse(daily)).toMatchObject({
    on: { schedule: [{}] },
    jobs: { deploy: { uses: './.github/workflows/deploy.yml', secrets: 'inherit' } },
  })
  expect(parse(daily).permissions).toEqual(parse(deploy).permissions)
  expect(parse(deploy).permissions).toEqual({
    contents: 'read',
    ...(host === 'pages' && { 'contents': 'write', 'pages': 'write', 'id-token': 'write' }),
  })
  expect(deploy.match(/seo-audit|deploy -- --workflow/g)).toHaveLength(1)
})

it.each([
  ['runs-on:', 'run-on:'],
  ['queue: max', 'queue: most'],
  ['inputs.only', 'input.only'],
  ['if: github.', 'if: secrets.'],
])("GitHub's parser objects when %s becomes %s", async (right, wrong) => {
  expect(await errorsIn(textOf('social-notify.yml').replace(right, wrong))).not.toEqual([])
})

describe("social-notify.yml, by GitHub's own evaluator", () => {
  const workflow = parse(textOf('social-notify.yml'))
  const { steps, if: condition } = workflow.jobs.announce

  function on(name, event, inputs = {}) {
    const contexts = { github: { event_name: name, event, repository: 'me/site', run_id: '7', sha: 'tip' }, inputs }
    const evaluate = source => {
      const { tokens } = new Lexer(source.replace(/^\$\{\{|\}\}$/g, '')).lex()
      return new Evaluator(
        new Parser(tokens, Object.keys(contexts), []).parse(),
        JSON.parse(JSON.stringify(contexts), data.reviver),
      )
        .evaluate()
        .coerceString()
    }
    const { BEFORE, ONLY, CHANNEL, FORCE, MARK_KNOWN, DRY_RUN } = steps.at(-1).env
    return {
      runs: evaluate(condition) === 'true',
      serialised: evaluate(workflow.concurrency.group) === 'announce',
      commit: evaluate(steps[0].with.ref),
      hint: evaluate(BEFORE),
      flags: [ONLY, CHANNEL, FORCE, MARK_KNOWN, DRY_RUN].map(evaluate).filter(Boolean),
    }
  }
  const afterDeploy = run =>
    on('workflow_run', {
      workflow_run: {
        conclusion: 'success',
        event: 'push',
        head_sha: 'deployed',
        head_repository: { full_name: 'me/site' },
        ...run,
      },
    })

  it('on a push, hints at the commit before it', () => {
    expect(on('push', { before: 'abc' })).toEqual({
      runs: true,
      serialised: true,
      commit: 'tip',
      hint: 'abc',
      flags: [],
    })
  })

  it('after a deploy, announces from the deployed commit', () => {
    expect(workflow.on.workflow_run.workflows).toEqual(
      ['deploy.yml', 'daily.yml'].map(name => parse(textOf(name)).name),
    )
    expect(afterDeploy({})).toEqual({ runs: true, serialised: true, commit: 'deployed', hint: 'HEAD~1', flags: [] })
    expect(afterDeploy({ event: 'schedule' }).hint).toBe('')
  })

  it("does nothing after a failed deploy or a fork's, and a failed one pushes out no waiting run", () => {
    expect(afterDeploy({ conclusion: 'failure' })).toMatchObject({ runs: false, serialised: false })
    expect(afterDeploy({ head_repository: { full_name: 'other/site' } }).runs).toBe(false)
  })

  it('does nothing after the deploy that it started itself, but follows one that the owner started', () => {
    const startedBy = login => afterDeploy({ event: 'workflow_dispatch', triggering_actor: { login } }).runs
    expect([startedBy('github-actions[bot]'), startedBy('me')]).toEqual([false, true])
  })

  it('by hand, passes its inputs as flags', () => {
    expect(on('workflow_dispatch', {}, { force: false, dry_run: false })).toEqual({
      runs: true,
      serialised: true,
      commit: 'tip',
      hint: '',
      flags: [],
    })
    expect(on('workflow_dispatch', {}, { only: 'tools/a', force: true, dry_run: true })).toMatchObject({
      serialised: false,
      flags: ['tools/a', '--force', '--dry-run'],
    })
    expect(on('workflow_dispatch', {}, { only: 'tools/a', channel: 'discord', mark_known: true }).flags).toEqual([
      'tools/a',
      'discord',
      '--mark-known',
    ])
  })

  it('passes on every variable of every channel', () => {
    for (const name of CHANNELS.flatMap(channel => channel.variables))
      expect(steps.at(-1).env[name]).toContain(`secrets.${name} `)
  })
})
