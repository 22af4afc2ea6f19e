/**
 * In `npm run deploy --dry-run`, without `--`, npm keeps the flag and passes it on only as a variable, if at all.
 * In PowerShell that happens with the `--` too: https://github.com/npm/cli/issues/7375
 */
import { existsSync, readFileSync } from 'node:fs'
import { closestWord } from '../text/suggest.ts'
import { UsageError } from './errors.ts'

/** What npm makes of a flag that it takes for the short form or the negation of one of its own. */
const NPM_NAMES: Record<string, string[]> = {
  'dry-run': ['dry_run', 'dryrun'],
  'max': ['max', 'maxsockets'],
  'no-wait': ['wait'],
  'no-install': ['install'],
}

/** npm passes the settings of its own files on in the same way, and those are no flags of ours. */
function npmrcNames(env: NodeJS.ProcessEnv): string[] {
  const files = ['.npmrc', env.npm_config_userconfig, env.npm_config_globalconfig].filter(
    file => file && existsSync(file),
  )
  const names = files.flatMap(file => readFileSync(file!, 'utf8').match(/^[\w-]+(?=\s*=)/gm) ?? [])
  return names.map(name => name.replaceAll('-', '_')).filter(name => name !== 'dry_run')
}

function keptValue(flag: string, env: NodeJS.ProcessEnv, settings: string[]): string | undefined {
  const names = (NPM_NAMES[flag] ?? [flag.replaceAll('-', '_')]).filter(name => !settings.includes(name))
  const value = names.map(name => env[`npm_config_${name}`]).find(found => found !== undefined)
  if (flag.startsWith('no-')) return value === '' ? 'true' : undefined
  return value && value !== 'false' ? value : undefined
}

function keptByNpm(option: string, command: string, env: NodeJS.ProcessEnv): UsageError {
  return new UsageError(
    `npm kept ${option} for itself, so nothing was done.\nRun it as: npx pushpost ${command} ${option} …\n` +
      `Outside PowerShell this works too: npm run ${env.npm_lifecycle_event} -- ${option} …`,
  )
}

/** npm passes on an option that it does not know as a switch. One that is nearly ours was meant to be ours. */
function assertNoneMisspelt(flags: string[], env: NodeJS.ProcessEnv, settings: string[]): void {
  const spellings = flags.flatMap(flag => [flag.replaceAll('-', '_'), ...(NPM_NAMES[flag] ?? [])])
  for (const [variable, value] of Object.entries(env)) {
    const name = /^npm_config_(.+)/.exec(variable)?.[1]
    if (!name || value !== 'true' || spellings.includes(name) || settings.includes(name)) continue
    const typed = name.replaceAll('_', '-')
    const meant = closestWord(typed, flags)
    if (meant) throw new UsageError(`There is no option --${typed}. Did you mean "--${meant}"?`)
  }
}

/**
 * The flags that npm kept, as arguments. Throws where it may have lost a part of them. `args` are those
 * that arrived.
 */
export function keptFlags(
  command: string,
  flags: Record<string, { value?: string }>,
  args: string[],
  env: NodeJS.ProcessEnv,
): string[] {
  if (!/^(?:run|run-script|start|test)$/.test(env.npm_command ?? '') || !env.npm_lifecycle_script?.includes(command))
    return []
  const settings = npmrcNames(env)
  const kept = new Map<string, string>()
  for (const [flag, { value: takesValue }] of Object.entries(flags)) {
    const value = keptValue(flag, env, settings)
    if (value === undefined) continue
    // `--only` is an old option of npm's, which it drops without a trace. So beside it only a dry run is safe.
    const isUnsure = (takesValue && value === 'true') || ('only' in flags && flag !== 'dry-run')
    if (isUnsure) throw keptByNpm(`--${flag}`, command, env)
    kept.set(flag, takesValue ? `--${flag}=${value}` : `--${flag}`)
  }
  assertNoneMisspelt(Object.keys(flags), env, settings)
  if ('only' in flags && !args.length && !env.CI) {
    console.error(`This run is for every entry. npm drops --only, so to name one use: npx pushpost ${command} --only …`)
  }
  return [...kept.values()]
}
