import { mkdirSync, rmSync, symlinkSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { expect } from 'vitest'
import { commitAll } from './git.ts'
import { run, tempDir } from './run.ts'
import { projectCopy } from './site.ts'

/** Without this checkout's tools, so a site starts on the machine's own Node, as an owner's does. */
const PATH = process.env
  .PATH!.split(delimiter)
  .filter(folder => !/node_modules[\\/](\.bin|node[\\/]bin)/.test(folder))
  .join(delimiter)
/** What `npm test` passes down, and an owner's terminal does not have. */
const OF_THIS_PROJECT = {
  npm_execpath: undefined,
  npm_config_loglevel: undefined,
  npm_config_user_agent: undefined,
  npm_config_local_prefix: undefined,
}

export function tryInTerminal(cwd, [command, ...args], env = {}) {
  return run(command, args, { cwd, env: { PATH, ...OF_THIS_PROJECT, ...env } })
}

/** Runs a command that must succeed. */
export async function inTerminal(cwd, command, env = {}) {
  const result = await tryInTerminal(cwd, command, env)
  expect(result.status, result.output).toBe(0)
  return result
}

/** A PATH that has this package manager first. npm 12 and pnpm come with this Node, since they need a new one. */
export async function terminalWith(tool) {
  const folder = tempDir({ 'package.json': '{ "private": true, "allowScripts": { "pnpm": true } }' })
  await inTerminal(folder, ['npm', 'install', '--no-audit', '--no-fund', tool])
  const [name, bin] = [tool.split('@')[0], join(folder, 'bin')]
  mkdirSync(bin)
  for (const command of name === 'npm' ? ['npm', 'npx'] : [name])
    symlinkSync(join(folder, 'node_modules/.bin', command), join(bin, command))
  if (tool !== 'npm@10') symlinkSync(process.execPath, join(bin, 'node'))
  return bin + delimiter + PATH
}

export async function packed(folder) {
  const destination = tempDir()
  const { stdout } = await inTerminal(folder, ['npm', 'pack', '--pack-destination', destination])
  return join(destination, stdout.trim().split('\n').at(-1)!)
}

/** This checkout as a repository of one commit, and as a tarball. */
export async function packedEngine() {
  const checkout = projectCopy()
  rmSync(join(checkout, 'node_modules'), { recursive: true })
  commitAll(checkout)
  return { checkout, tarball: await packed(checkout) }
}
