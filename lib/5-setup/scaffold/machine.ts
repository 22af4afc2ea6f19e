/** The tools on the owner's machine, as their terminal has them. */
import { spawnSync, type SpawnSyncReturns } from 'node:child_process'
import { createRequire } from 'node:module'
import { delimiter } from 'node:path'
import semver from 'semver'

const ADDED_BY_NPM = /^npm_(?:config_(?:local_prefix|user_agent|call|package|yes)$|package_|lifecycle_|command)/

/** Runs a command line of ours without what npm adds for a script: this project's own Node, and its settings. */
export function runTool(commandLine: string, cwd: string): SpawnSyncReturns<string> {
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !ADDED_BY_NPM.test(name)))
  const path = Object.keys(env).find(name => name.toUpperCase() === 'PATH') ?? 'PATH'
  const isProjects = (folder: string): boolean => /node_modules[\\/]\.bin$/.test(folder) && !!process.env.npm_execpath
  env[path] = env[path]
    ?.split(delimiter)
    .filter(folder => !isProjects(folder))
    .join(delimiter)
  // A shell finds npm.cmd on Windows.
  return spawnSync(commandLine, {
    cwd,
    env,
    shell: true,
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'pipe'],
    maxBuffer: Infinity,
  })
}

export function versionOf(tool: 'node' | 'pnpm', cwd: string): string | undefined {
  return semver.valid(runTool(`${tool} --version`, cwd).stdout?.trim()) ?? undefined
}

export function isNodeTooOld(version: string): boolean {
  const { engines } = createRequire(import.meta.url)('nuxt/package.json')
  return !semver.satisfies(version, engines.node)
}

export function install(root: string, usesPnpm: boolean): { ok: boolean; output: string } {
  const { status, stdout, stderr } = runTool(
    usesPnpm ? 'pnpm install --no-frozen-lockfile' : 'npm install --loglevel=error --no-audit --no-fund',
    root,
  )
  return { ok: status === 0, output: `${stdout}${stderr}`.trim() }
}
