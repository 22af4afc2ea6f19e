import { spawnSync } from 'node:child_process'
import { existsSync, readdirSync, statSync } from 'node:fs'
import { basename, resolve } from 'node:path'
import { createInterface } from 'node:readline/promises'
import { z } from 'zod'
import { siteUrl } from '../lib/1-read/catalog/site-input.ts'
import { HOSTS } from '../lib/1-read/catalog/types.ts'
import { PLACEHOLDER_URL } from '../lib/1-read/catalog/url.ts'
import { line } from '../lib/1-read/catalog/values.ts'
import { runCommand } from '../lib/0-base/cli/command.ts'
import { OwnerError, UsageError } from '../lib/0-base/cli/errors.ts'
import { ENGINE_ROOT } from '../lib/5-setup/scaffold/engine.ts'
import {
  isTarball,
  unreachableText,
  vendorEngine,
  vendorTarball,
  whyUnreachable,
} from '../lib/5-setup/scaffold/engine-source.ts'
import { install, isNodeTooOld, versionOf } from '../lib/5-setup/scaffold/machine.ts'
import { newSiteFiles } from '../lib/5-setup/scaffold/new-site.ts'
import { nextSteps } from '../lib/5-setup/scaffold/next-steps.ts'
import { ownSpec, packageSpec } from '../lib/5-setup/scaffold/package-spec.ts'
import { writeFiles } from '../lib/5-setup/scaffold/write-files.ts'

const hostName = z.enum(HOSTS, `Choose one of ${HOSTS.join(', ')}.`)

/** The flag's value; else, in a terminal, the owner's answer; else the default. */
async function setting<Value>(
  flag: string,
  given: string | undefined,
  question: string,
  fallback: string,
  schema: z.ZodType<Value>,
): Promise<Value> {
  const asks = given === undefined && process.stdin.isTTY && process.stdout.isTTY
  const terminal = asks ? createInterface(process.stdin, process.stdout) : undefined
  const answer = await terminal?.question(`${question} (${fallback}): `).finally(() => terminal.close())
  const { data, error } = schema.safeParse(given ?? (answer?.trim() || fallback))
  if (!error) return data
  if (!asks) throw new UsageError(`--${flag}: ${error.issues[0]!.message}`)
  console.log(error.issues[0]!.message)
  return setting(flag, given, question, fallback, schema)
}

/** pnpm's major version, if that is what the owner asked for or ran this with. */
function chosenPnpm(isAsked: boolean): string | undefined {
  const running = /^pnpm\/(\d+)/.exec(process.env.npm_config_user_agent ?? '')?.[1]
  const major = running ?? (isAsked ? versionOf('pnpm', process.cwd())?.split('.')[0] : undefined)
  if (isAsked && !major)
    throw new OwnerError('pnpm was not found, so nothing was written. Install it, or leave out --pnpm.')
  return major
}

/** A tarball goes into the site, and so does this copy unless it came from a public repository. */
function engineFor(root: string, given: string | undefined): string {
  if (given) return isTarball(given) ? vendorTarball(root, given.slice('file:'.length)) : given
  const own = ownSpec(ENGINE_ROOT)
  return own && !whyUnreachable(own, true) ? own : vendorEngine(root, ENGINE_ROOT)
}

function makeRepository(root: string): void {
  const git = (...args: string[]): boolean => spawnSync('git', args, { cwd: root, stdio: 'ignore' }).status === 0
  if (!git('init', '--quiet'))
    return console.error(
      'Warning: git could not make a repository here. Install git, and run: git init --initial-branch=main',
    )
  if (!git('rev-parse', '--verify', 'HEAD')) git('symbolic-ref', 'HEAD', 'refs/heads/main')
}

await runCommand({
  name: 'init',
  about:
    'Makes and installs a new site that depends on the pushpost package. ' +
    'In a terminal it asks for what the options leave out.',
  operands: 'DIR',
  flags: {
    'name': { value: 'NAME', help: "The site's name (default: the folder's)" },
    'url': { value: 'URL', help: "The site's address (default: a placeholder)" },
    'host': { value: 'HOST', help: `${HOSTS.join(', ')} (default: pages for a github.io address, else ftp)` },
    'from': {
      value: 'SPEC',
      help: 'A tarball or a git URL of the package (default: its public repository, else this copy)',
    },
    'pnpm': { help: 'Use pnpm (default: the package manager that runs this)' },
    'no-install': { help: 'Write the files and install nothing' },
  },
  async run(flags, operands) {
    const [dir] = operands
    if (!dir || operands.length > 1)
      throw new UsageError('Name one folder for the new site, in quotes if it has a space.')
    const root = resolve(dir)
    // A fresh clone of an empty repository counts as empty.
    if (
      existsSync(root) &&
      (!statSync(root).isDirectory() || readdirSync(root).some(name => name !== '.git' && name !== '.DS_Store'))
    ) {
      throw new OwnerError(`${dir} is not empty, so nothing was written. Name a new or empty folder.`)
    }

    const given = flags.from && packageSpec(flags.from, process.cwd())
    const pnpm = chosenPnpm(!!flags.pnpm)
    const name = await setting('name', flags.name, 'Name of the site', basename(root), line)
    const url = await setting(
      'url',
      flags.url,
      'Its address, such as https://you.github.io/my-site',
      PLACEHOLDER_URL,
      siteUrl,
    )
    const usualHost = new URL(url).hostname.endsWith('.github.io') ? 'pages' : 'ftp'
    const host = await setting('host', flags.host, `Its host: ${HOSTS.join(', ')}`, usualHost, hostName)

    const spec = engineFor(root, given)
    const bringsNode = isNodeTooOld(versionOf('node', process.cwd()) ?? process.version)
    writeFiles(
      root,
      newSiteFiles(ENGINE_ROOT, {
        name,
        url,
        host,
        spec,
        pnpm,
        bringsNode,
        today: new Date().toISOString().slice(0, 10),
      }),
    )
    makeRepository(root)
    console.log(`Made ${name} in ${root}.`)

    const installs = !flags['no-install']
    if (installs) console.log('Installing…')
    const installed = installs ? install(root, !!pnpm) : undefined
    if (installed?.ok === false) console.error(`Warning: the install failed.\n${installed.output}`)
    const reason = whyUnreachable(spec, installs && !!given)
    if (reason) console.error(`Warning: ${unreachableText(spec, reason)}`)

    const steps = nextSteps({ dir, url, host, install: installed?.ok ? undefined : `${pnpm ? 'pnpm' : 'npm'} install` })
    console.log(`\nIn that folder, "npm start" shows the site. To put it online:\n${steps.join('\n')}`)
    return 0
  },
})
