import { randomUUID } from 'node:crypto'
import { appendFileSync } from 'node:fs'

/** Sets a step output. Does nothing outside GitHub Actions. */
export function setStepOutput(name: string, value: string, env: NodeJS.ProcessEnv = process.env): void {
  if (!env.GITHUB_OUTPUT) return
  const end = randomUUID()
  appendFileSync(env.GITHUB_OUTPUT, value.includes('\n') ? `${name}<<${end}\n${value}\n${end}\n` : `${name}=${value}\n`)
}

/** Adds Markdown to the job summary. Does nothing outside GitHub Actions. */
export function addJobSummary(markdown: string, env: NodeJS.ProcessEnv = process.env): void {
  if (env.GITHUB_STEP_SUMMARY) appendFileSync(env.GITHUB_STEP_SUMMARY, `${markdown}\n`)
}
