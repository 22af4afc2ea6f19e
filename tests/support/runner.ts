import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { data, Evaluator, Lexer, Parser } from '@actions/expressions'
import { parse } from 'yaml'
import { PUSHPOST, run, tempDir } from './run.ts'

/**
 * Runs a Deploy workflow's steps as GitHub would, with its own evaluator for the expressions. Pushpost's commands run
 * for real, on a site that is built already, and never wait. `outside` stands in for every action and other program: it
 * gets the step's name, such as `actions/deploy-pages` or `wrangler`, and its inputs, and gives its outputs or throws.
 */
export async function runWorkflow(
  text: string,
  cwd: string,
  { outside, secrets = {}, vars = {}, env = {}, github = {} }: any,
) {
  const job = parse(text).jobs.deploy
  const contexts = {
    secrets,
    vars,
    steps: {},
    env: {},
    github: { sha: 'abc', run_id: '1', run_attempt: '1', ...github },
  }
  const functions = new Map([
    ['cancelled', { name: 'cancelled', minArgs: 0, maxArgs: 0, call: () => new data.BooleanData(false) }],
  ])
  function evaluate(source) {
    const expression = new Parser(new Lexer(source).lex().tokens, Object.keys(contexts), [
      ...functions.values(),
    ]).parse()
    return new Evaluator(expression, JSON.parse(JSON.stringify(contexts), data.reviver), functions)
      .evaluate()
      .coerceString()
  }
  const filled = value => String(value).replace(/\$\{\{(.*?)\}\}/g, (_, source) => evaluate(source))
  const allFilled = (values = {}) =>
    Object.fromEntries(Object.entries(values).map(([name, value]) => [name, filled(value)]))
  contexts.env = allFilled(job.env)
  const result = { isGreen: true, log: '' }

  async function perform(step) {
    const command = /^npm run ((?:deploy|seo-audit).*)/.exec(step.run ?? '')?.[1]
    if (!command)
      return (await outside((step.uses ?? step.run).replace(/^npx --yes |@.*/g, ''), allFilled(step.with))) ?? {}
    const GITHUB_OUTPUT = join(tempDir(), 'output')
    writeFileSync(GITHUB_OUTPUT, '')
    const line = `"${process.execPath}" "${PUSHPOST}" ${command.replace(' -- ', ' ')}${command.includes('--uploaded') ? ' --wait-timeout 0' : ''}`
    const { status, output } = await run('bash', ['-ec', line], {
      cwd,
      env: { ...env, ...contexts.env, ...allFilled(step.env), GITHUB_OUTPUT },
    })
    if (status !== 0) throw new Error(output)
    result.log += output
    return Object.fromEntries(
      readFileSync(GITHUB_OUTPUT, 'utf8')
        .split('\n')
        .filter(Boolean)
        .map(line => line.split('=')),
    )
  }

  for (const step of job.steps) {
    const condition = String(step.if ?? 'true').replace(/^\$\{\{|\}\}$/g, '')
    const state = (contexts.steps[step.id] = { outcome: 'skipped', outputs: {} })
    if ((!result.isGreen && !condition.includes('cancelled()')) || evaluate(condition) !== 'true') continue
    try {
      Object.assign(state, { outputs: await perform(step), outcome: 'success' })
    } catch (error: any) {
      state.outcome = 'failure'
      result.log += error.message
      result.isGreen &&= !!step['continue-on-error']
    }
  }
  return result
}
