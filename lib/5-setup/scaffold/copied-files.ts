/** The files that a site gets from the engine, and that `upgrade` keeps current. */
import { createHash } from 'node:crypto'
import type { Host } from '../../1-read/catalog/types.ts'
import { filesIn, packageOf, textOf } from './engine.ts'
import { type Guest, guestWorkflows } from './guest-workflows.ts'
import { type Timing, workflowsFor } from './workflows.ts'

/**
 * Holds the hash of each file as the engine last offered it, which tells a file that the owner changed from one that is
 * only old.
 */
export const RECORD = '.github/pushpost.json'
const COMMANDS = [
  'generate',
  'start',
  'detect',
  'announce',
  'seo-audit',
  'insights',
  'deploy',
  'new',
  'import',
  'doctor',
]

/** What those files depend on. */
export interface Setup extends Timing {
  /** The name in the site's `package.json`. */
  packageName: string
  url: string
  host?: Host
  /** The engine, as `package.json` names it. */
  spec: string
  /** The site brings its own Node, because the machine's is too old. */
  bringsNode?: boolean
  /** pnpm's major version, for a site that uses it. */
  pnpm?: string
  /** Set for a site with pages of its own, which gets no file but its workflows. */
  guest?: Guest
}

export function hashOf(text: string): string {
  return createHash('sha256').update(text).digest('hex').slice(0, 16)
}

export function recordText(files: Record<string, string>): string {
  const hashes = Object.keys(files)
    .sort()
    .map(path => [path, hashOf(files[path]!)])
  return `${JSON.stringify({ version: 1, files: Object.fromEntries(hashes) }, null, 2)}\n`
}

function npmSettings({ spec, bringsNode }: Setup): string[] {
  const lines: string[] = []
  if (/^(?:git\+|git:|github:|gitlab:|bitbucket:|[\w-]+\/[\w.-]+(?:#|$))/.test(spec)) {
    lines.push('# npm 12 installs from git only when told to.', 'allow-git=root')
  }
  if (/^https?:/.test(spec)) lines.push('# npm 12 installs from a URL only when told to.', 'allow-remote=root')
  if (bringsNode)
    lines.push(
      '# The site runs on the "node" package, so npm\'s warnings about the machine\'s Node do not apply.',
      'loglevel=error',
    )
  return lines
}

function pnpmSettings(engineRoot: string): string {
  const builds = Object.entries(packageOf(engineRoot).allowScripts!).map(
    ([name, isAllowed]) => `  ${name}: ${isAllowed}\n`,
  )
  return (
    '# Only pnpm reads this. Nuxt and Vue come with Pushpost, and the site must be able to see them.\nnodeLinker: ' +
    `hoisted\nallowBuilds:\n${builds.join('')}`
  )
}

/** A workers.dev address begins with the Worker's name. */
function workerName({ packageName, url }: Setup): string {
  return (
    /^([\w-]+)\.[\w-]+\.workers\.dev$/.exec(new URL(url).hostname)?.[1] ??
    packageName
      .replace(/[^a-z\d]+/g, '-')
      .replace(/^-|-$/g, '')
      .slice(0, 63)
  )
}

export function copiedFiles(engineRoot: string, setup: Setup): Record<string, string> {
  const worker = setup.host === 'cloudflare' && {
    'wrangler.jsonc': textOf(engineRoot, 'template/hosts/wrangler.jsonc')!.replace('__WORKER__', workerName(setup)),
  }
  if (setup.guest) return { ...guestWorkflows(engineRoot, setup, setup.guest), ...worker }
  const npmrc = npmSettings(setup)
  return {
    ...workflowsFor(engineRoot, setup.host, setup.pnpm, setup),
    ...filesIn(engineRoot, 'infra'),
    // npm leaves a `.gitignore` out of a package.
    '.gitignore': textOf(engineRoot, 'template/.gitignore.template')!,
    'pnpm-workspace.yaml': pnpmSettings(engineRoot),
    ...(npmrc.length && { '.npmrc': `${npmrc.join('\n')}\n` }),
    ...worker,
  }
}

export function scriptsFor(
  engineRoot: string,
  { pnpm, guest, host }: Pick<Setup, 'pnpm' | 'guest' | 'host'>,
): Record<string, string> {
  const calling = (commands: string[]): Record<string, string> =>
    Object.fromEntries(commands.map(command => [command, `pushpost ${command}`]))
  if (guest) return calling(['detect', 'announce', 'seo-audit', 'doctor', ...(host ? ['generate', 'deploy'] : [])])
  const { dev } = packageOf(engineRoot).scripts!
  const install = pnpm ? 'pnpm install' : 'npm install'
  return {
    prestart: install,
    pretest: install,
    dev: dev!,
    ...calling(COMMANDS),
    test: 'pushpost generate && pushpost seo-audit',
  }
}
