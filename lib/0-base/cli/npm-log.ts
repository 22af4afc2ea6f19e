/**
 * npm drops some options without a trace in the arguments or the environment. Its log of the run still has the whole
 * command line.
 */
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'

/** npm keeps ten logs. A folder with far more is not worth reading whole. */
const MOST_LOGS = 20

function newestLogs({ npm_config_logs_dir: logsDir, npm_config_cache: cache }: NodeJS.ProcessEnv): string[] {
  const folder = logsDir || (cache && join(cache, '_logs'))
  if (!folder) return []
  try {
    return readdirSync(folder)
      .filter(name => name.endsWith('-debug-0.log'))
      .sort()
      .reverse()
      .slice(0, MOST_LOGS)
      .map(name => join(folder, name))
  } catch {
    return []
  }
}

/** Undefined for a run that has ended, and for a log that another npm has just cleared away. */
function runningIn(file: string): { title: string[]; words: string[] } | undefined {
  try {
    const log = readFileSync(file, 'utf8')
    const title = /^\d+ verbose title (.*)/m.exec(log)?.[1]
    const argv = /^\d+ verbose argv (.*)/m.exec(log)?.[1]
    if (!title || !argv || /^\d+ verbose exit /m.test(log)) return undefined
    return { title: title.split(' '), words: argv.match(/"(?:[^"\\]|\\.)*"/g)!.map(word => JSON.parse(word)) }
  } catch {
    return undefined
  }
}

/**
 * What the owner typed after the script's name and before any `--`. Empty if npm keeps no log. `args` are those that
 * arrived.
 */
export function wordsGivenToNpm(command: string, args: string[], env: NodeJS.ProcessEnv): string[] {
  const { npm_lifecycle_event: name = '', npm_lifecycle_script: script } = env
  for (const file of newestLogs(env)) {
    const run = runningIn(file)
    if (!run?.title.includes(name)) continue
    // The title holds what npm passed on, which tells this run from another of the same script.
    const started = [script, ...run.title.slice(run.title.indexOf(name) + 1)].join(' ')
    if (!started.endsWith([command, ...args].join(' '))) continue
    const typed = run.words.slice(run.words.indexOf(name) + 1)
    return typed.includes('--') ? typed.slice(0, typed.indexOf('--')) : typed
  }
  return []
}
