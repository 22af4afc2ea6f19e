/** In `npm run deploy --dry-run`, without `--`, npm keeps the flag and passes it on only as a variable. */
import { existsSync, readFileSync } from 'node:fs'
import { UsageError } from './errors.ts'

/** What npm makes of a flag that it takes for the short form or the negation of one of its own. */
const NPM_NAMES: Record<string, string[]> = { 'dry-run': ['dry_run', 'dryrun'], 'max': ['max', 'maxsockets'], 'no-wait': ['wait'], 'no-install': ['install'] }

/** npm passes the settings of its own files on in the same way, and those are no flags of ours. */
function npmrcNames(env: NodeJS.ProcessEnv): string[] {
  const files = ['.npmrc', env.npm_config_userconfig, env.npm_config_globalconfig].filter(file => file && existsSync(file))
  const names = files.flatMap(file => readFileSync(file!, 'utf8').match(/^[\w-]+(?=\s*=)/gm) ?? [])
  return names.map(name => name.replaceAll('-', '_')).filter(name => name !== 'dry_run')
}

function keptValue(flag: string, env: NodeJS.ProcessEnv, settings: string[]): string | undefined {
  const names = (NPM_NAMES[flag] ?? [flag.replaceAll('-', '_')]).filter(name => !settings.includes(name))
  const value = names.map(name => env[`npm_config_${name}`]).find(found => found !== undefined)
  if (flag.startsWith('no-')) return value === '' ? 'true' : undefined
  return value && value !== 'false' ? value : undefined
}

/** The flags that npm kept, as arguments. Throws where it may have lost a part of them. */
export function keptFlags(command: string, flags: Record<string, { value?: string }>, env: NodeJS.ProcessEnv): string[] {
  if (!/^(?:run|run-script|start|test)$/.test(env.npm_command ?? '') || !env.npm_lifecycle_script?.includes(command)) return []
  const settings = npmrcNames(env)
  return Object.entries(flags).flatMap(([flag, { value: takesValue }]) => {
    const value = keptValue(flag, env, settings)
    if (value === undefined) return []
    // `--only` is an old option of npm's, which it drops without a trace. So beside it, only a dry run is safe.
    const isUnsure = (takesValue && value === 'true') || ('only' in flags && flag !== 'dry-run')
    const mended = `npm run ${env.npm_lifecycle_event} -- --${flag} …`
    if (isUnsure) throw new UsageError(`npm kept --${flag} for itself, so nothing was done. Put -- before the options: ${mended}`)
    return [takesValue ? `--${flag}=${value}` : `--${flag}`]
  })
}
