/** The workflows of a site with pages of its own: ours, fitted to its package manager, its folder and its branch. */
import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { findCommit, tryGit } from '../../0-base/cli/git.ts'
import type { Host } from '../../1-read/catalog/types.ts'
import { CACHE_FOLDER, GUEST_CACHE_FOLDER } from '../../2-make/files/cache.ts'
import { packageOf } from './engine.ts'
import { ANNOUNCE, DAILY, DEPLOY, type Timing, workflowsFor } from './workflows.ts'

const INSTALLS = {
  npm: 'npm ci',
  pnpm: 'npm install --global pnpm@VERSION && pnpm install --frozen-lockfile',
  yarn: 'corepack enable && yarn install --frozen-lockfile',
  bun: 'npm install --global bun && bun install --frozen-lockfile',
}
const LOCKFILES = {
  pnpm: ['pnpm-lock.yaml'],
  yarn: ['yarn.lock'],
  bun: ['bun.lock', 'bun.lockb'],
  npm: ['package-lock.json'],
}

export type Manager = keyof typeof INSTALLS

export interface Guest {
  manager: Manager
  /** The site's folder in its repository, with a closing slash. Empty at the top. */
  folder: string
  branch: string
}

export const hasLockfile = (root: string): boolean =>
  Object.values(LOCKFILES)
    .flat()
    .some(file => existsSync(join(root, file)))

/** From the site's folder to the top of its repository. */
export const toTop = ({ folder }: Guest): string => folder.replace(/[^/]+/g, '..')

export function guestOf(root: string): Guest {
  const folder = tryGit(root, ['rev-parse', '--show-prefix']).text
  const declared = /^(npm|pnpm|yarn|bun)@/.exec(packageOf(root).packageManager ?? '')?.[1]
  const top = join(root, folder.replace(/[^/]+/g, '..'))
  const [locked] = [root, top].flatMap(place =>
    Object.entries(LOCKFILES).filter(([, files]) => files.some(file => existsSync(join(place, file)))),
  )
  const isMaster = !findCommit(root, 'main') && !findCommit(root, 'origin/main') && !!findCommit(root, 'master')
  return { manager: (declared ?? locked?.[0] ?? 'npm') as Manager, folder, branch: isMaster ? 'master' : 'main' }
}

/** With no Deploy of ours to follow, each push starts it, and it waits until the site's own deploy has the page live. */
function withOwnDeploy(announce: string): string {
  return announce
    .replace(/^ {2}# Catches what[^]*?(?=^ {2}workflow_dispatch:)/m, '')
    .replace(/^ {2}# With `replies`, pages link[^]*/m, '')
    .replace(/^ {4}# Not after a failed deploy[^]*?(?=^ {4}runs-on:)/m, '')
    .replace(/^ {4}outputs:\n.*\n/m, '')
    .replace(/\n*$/, '\n')
}

function fitted(workflow: string, { manager, folder, branch }: Guest, pnpm: string | undefined): string {
  const defaults =
    folder && workflow.includes('steps:') ? `defaults:\n  run:\n    working-directory: ${folder}\n\n` : ''
  // The job that starts a deploy checks nothing out.
  const inLinks = folder ? '$&    defaults:\n      run:\n        working-directory: .\n' : '$&'
  return (manager === 'npm' && !folder ? workflow : workflow.replace(/^ +cache: npm\n/m, ''))
    .replace('run: npm ci\n', `run: ${INSTALLS[manager].replace('VERSION', pnpm ?? '')}\n`)
    .replace(/npm run (generate|deploy|announce)(?: --(?= ))?/g, 'npx pushpost $1')
    .replace(/^ {4}paths: .*\n/m, '')
    .replace(/(?<=branches: \[|-f ref=)main/g, branch)
    .replace(`path: ${CACHE_FOLDER}\n`, `path: ${GUEST_CACHE_FOLDER}\n`)
    .replace(/(?<=^ +path: )(?=\.output|\.cache|node_modules)/gm, folder)
    .replace(/^ {2}links:\n/m, inLinks)
    .replace(/^jobs:/m, `${defaults}jobs:`)
}

/** By path from the site's folder. Without a `host`, the site keeps its own deploy. */
export function guestWorkflows(
  engineRoot: string,
  setup: Timing & { host?: Host; pnpm?: string },
  guest: Guest,
): Record<string, string> {
  const all = workflowsFor(engineRoot, setup.host, undefined, setup)
  const wanted = setup.host
    ? { [DEPLOY]: all[DEPLOY]!, [DAILY]: all[DAILY]!, [ANNOUNCE]: all[ANNOUNCE]! }
    : { [ANNOUNCE]: withOwnDeploy(all[ANNOUNCE]!) }
  return Object.fromEntries(
    Object.entries(wanted).map(([path, text]) => [toTop(guest) + path, fitted(text, guest, setup.pnpm)]),
  )
}
