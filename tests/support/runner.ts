import { readFileSync, writeFileSync } from 'node:fs'
import { dirname, delimiter, join } from 'node:path'
import { data, Evaluator, Lexer, Parser } from '@actions/expressions'
import { parse } from 'yaml'
import { PUSHPOST, REPO, run, tempDir } from './run.ts'

const FUNCTIONS = new Map([
  ['cancelled', { name: 'cancelled', minArgs: 0, maxArgs: 0, call: () => new data.BooleanData(false) }],
])

function evaluate(source, contexts) {
  const expression = new Parser(new Lexer(source).lex().tokens, Object.keys(contexts), [...FUNCTIONS.values()]).parse()
  const values = JSON.parse(JSON.stringify(contexts), data.reviver)
  return new Evaluator(expression, values, FUNCTIONS).evaluate().coerceString()
}

function filled(values = {}, contexts) {
  const fill = value => String(value).replace(/\$\{\{(.*?)\}\}/g, (_, source) => evaluate(source, contexts))
  return Object.fromEntries(Object.entries(values).map(([name, value]) => [name, fill(value)]))
}

/** The line that runs for real, if this step is Pushpost's. */
function ownCommand({ run: line = '' }) {
  if (line.includes('$GITHUB_ACTION_PATH')) return line
  const command = /^npm run ((?:deploy|seo-audit).*)/.exec(line)?.[1]?.replace(' -- ', ' ')
  return command && `node "${PUSHPOST}" ${command}${command.includes('--uploaded') ? ' --wait-timeout 0' : ''}`
}

/**
 * Runs the steps of a workflow's deploy job, or of its only job, as GitHub would, with its own evaluator for the
 * expressions. Pushpost's action and commands run for real, on a site that is built already, and a deploy never waits.
 * `outside` stands in for every other action and program: it gets the step's name, such as `actions/deploy-pages` or
 * `wrangler`, and its inputs, and gives its outputs or throws.
 */
export async function runWorkflow(
  text: string,
  cwd: string,
  { outside, secrets = {}, vars = {}, env = {}, github = {} }: any,
) {
  const { jobs } = parse(text)
  const job = jobs.deploy ?? Object.values(jobs)[0]
  const result = { isGreen: true, log: '' }
  const PATH = dirname(process.execPath) + delimiter + (env.PATH ?? process.env.PATH)

  async function perform(step, contexts) {
    const ownEnv = { ...contexts.env, ...filled(step.env, contexts) }
    if (step.uses?.includes('/pushpost@')) {
      const { runs } = parse(readFileSync(join(REPO, 'action.yml'), 'utf8'))
      const inputs = filled(step.with, contexts)
      await runSteps(runs.steps, { github: contexts.github, inputs, env: { ...ownEnv, GITHUB_ACTION_PATH: REPO } })
      return {}
    }
    const command = ownCommand(step)
    const name = (step.uses ?? step.run).replace(/^npx --yes |@.*/g, '')
    if (!command) return (await outside(name, filled(step.with, contexts))) ?? {}

    const GITHUB_OUTPUT = join(tempDir(), 'output')
    writeFileSync(GITHUB_OUTPUT, '')
    const { status, output } = await run('bash', ['-ec', command], {
      cwd,
      env: { ...env, ...ownEnv, PATH, GITHUB_OUTPUT },
    })
    if (status !== 0) throw new Error(output)
    result.log += output
    const lines = readFileSync(GITHUB_OUTPUT, 'utf8').split('\n').filter(Boolean)
    return Object.fromEntries(lines.map(line => line.split('=')))
  }

  async function runSteps(steps, given) {
    const contexts = { ...given, steps: {} }
    for (const step of steps) {
      const condition = String(step.if ?? 'true').replace(/^\$\{\{|\}\}$/g, '')
      const state = (contexts.steps[step.id] = { outcome: 'skipped', outputs: {} })
      if ((!result.isGreen && !condition.includes('cancelled()')) || evaluate(condition, contexts) !== 'true') continue
      try {
        Object.assign(state, { outputs: await perform(step, contexts), outcome: 'success' })
      } catch (error: any) {
        state.outcome = 'failure'
        result.log += error.message
        result.isGreen &&= !!step['continue-on-error']
      }
    }
  }

  const contexts = { secrets, vars, github: { sha: 'abc', run_id: '1', run_attempt: '1', ...github } }
  await runSteps(job.steps, { ...contexts, env: filled(job.env, contexts) })
  return result
}
