/** What a run that nobody watches does before and after its audit. */
import { existsSync } from 'node:fs'
import { messageOf } from '../../../0-base/cli/errors.ts'
import { counted, type Report } from '../findings.ts'
import { placesText } from '../report/groups.ts'
import { lastRunsReport } from './last-run.ts'
import { type Baseline, parseBaseline, readBaseline } from './stored.ts'

const MOST_TOLD = 5

/** From `path`, or else from the workflow's last run. Whatever goes wrong costs only the comparison. */
export async function lastReport(
  path: string,
  env: NodeJS.ProcessEnv,
  note: (text: string) => void,
): Promise<Baseline | undefined> {
  try {
    if (existsSync(path)) return readBaseline(path)
    const bytes = await lastRunsReport(env)
    if (bytes) return parseBaseline(bytes, 'The artifact')
    note('There is no earlier report to compare with, so every finding counts as new.')
  } catch (error) {
    note(`The last report cannot be had, so every finding counts as new. ${messageOf(error)}`)
  }
  return undefined
}

/** The message for the admin's chat. Nothing unless there is a new error. */
export function alarmText({ findings, baseline }: Report, audited: string, env: NodeJS.ProcessEnv): string | undefined {
  const errors = findings.filter(({ severity }) => severity === 'error')
  if (!errors.length) return undefined
  const { GITHUB_SERVER_URL: server, GITHUB_REPOSITORY: repository, GITHUB_RUN_ID: run } = env
  return [
    `⚠️ The audit of ${audited} found ${counted(errors.length, baseline ? 'new error' : 'error')}.`,
    ...(server && repository && run ? [`${server}/${repository}/actions/runs/${run}`] : []),
    ...errors.slice(0, MOST_TOLD).map(error => `${error.message}\n${placesText([error])}`),
    ...(errors.length > MOST_TOLD ? [`… and ${errors.length - MOST_TOLD} more.`] : []),
  ].join('\n\n')
}
