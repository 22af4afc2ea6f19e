/** Where a site gets the engine from, such that GitHub's runners can get it too. */
import { spawnSync } from 'node:child_process'
import { copyFileSync, mkdirSync, mkdtempSync, readdirSync, rmSync, statSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { basename, join } from 'node:path'
import { OwnerError } from '../../0-base/cli/errors.ts'
import { runTool } from './machine.ts'

const VENDOR = 'vendor'
const FORGES: Record<string, string> = { github: 'github.com', gitlab: 'gitlab.com', bitbucket: 'bitbucket.org' }

function webAddressOf(spec: string): string | undefined {
  const [, forge = '', path] = /^(\w+):([^#]+)/.exec(spec) ?? []
  return FORGES[forge] ? `https://${FORGES[forge]}/${path}` : /^git\+(https?:[^#]+)/.exec(spec)?.[1]
}

/** Asks as a runner would: with none of this machine's credentials or settings. */
function isPublic(address: string): boolean {
  const env = {
    ...process.env,
    GIT_TERMINAL_PROMPT: '0',
    GIT_ASKPASS: '',
    SSH_ASKPASS: '',
    GIT_CONFIG_NOSYSTEM: '1',
    GIT_CONFIG_GLOBAL: '/dev/null',
  }
  return (
    spawnSync('git', ['ls-remote', '--', address, 'HEAD'], { cwd: tmpdir(), env, stdio: 'ignore', timeout: 20_000 })
      .status === 0
  )
}

/** Why a runner could not install this. `asks` allows a request to the repository's server. */
export function whyUnreachable(spec: string, asks: boolean): string | undefined {
  if (spec.startsWith('git+ssh:')) return 'they have no SSH key for it'
  if (/^(?:git\+file:|(?:file|link):(?:\/|\.\.|[a-z]:))/i.test(spec)) return 'it is on this machine only'
  const address = webAddressOf(spec)
  return address && asks && !isPublic(address) ? 'it does not answer without a login' : undefined
}

export function unreachableText(spec: string, reason: string): string {
  return (
    `The site depends on ${spec.replace(/(?<=:\/\/)[^/@]*:[^/@]*@/, '')}, which GitHub's runners cannot install: ` +
    `${reason}. ` +
    `Put the engine into the site: npm pack ./node_modules/pushpost, move that file to ${VENDOR}/, and npm ` +
    `install ./${VENDOR}/ with its name.`
  )
}

export function isTarball(spec: string): boolean {
  return spec.startsWith('file:') && !!statSync(spec.slice('file:'.length), { throwIfNoEntry: false })?.isFile()
}

/** Puts a tarball into the site, to be committed with it. Gives its spec. */
export function vendorTarball(root: string, tarball: string): string {
  mkdirSync(join(root, VENDOR), { recursive: true })
  copyFileSync(tarball, join(root, VENDOR, basename(tarball)))
  return `file:${VENDOR}/${basename(tarball)}`
}

/** The same, for this very copy of the engine. */
export function vendorEngine(root: string, engineRoot: string): string {
  const folder = mkdtempSync(join(tmpdir(), 'pushpost-'))
  try {
    const { status, stderr } = runTool(
      `npm pack --ignore-scripts --loglevel=error --pack-destination "${folder}"`,
      engineRoot,
    )
    if (status !== 0)
      throw new OwnerError(
        `Pushpost could not be packed for the site. Give --from with a tarball or a git URL.\n${stderr}`,
      )
    return vendorTarball(root, join(folder, readdirSync(folder)[0]!))
  } finally {
    rmSync(folder, { recursive: true, force: true })
  }
}
