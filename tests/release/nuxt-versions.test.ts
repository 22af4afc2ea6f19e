import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import semver from 'semver'
import { beforeAll, describe, expect, test } from 'vitest'
import { copiedFiles } from '../../lib/5-setup/scaffold/copied-files.ts'
import manifest from '../../package.json'
import { FIRST_RELEASE, firstReleaseSite } from '../support/first-release.ts'
import { installedVersions } from '../support/installed-site.ts'
import { REPO, tempDir, writeFiles } from '../support/run.ts'
import { inTerminal, packedEngine, terminalWith, tryInTerminal } from '../support/terminal.ts'

const OLDEST = semver.minVersion(manifest.dependencies.nuxt)!.version
const TOO_OLD = '4.4.8'
const ONE = [expect.any(String)]
/** The word depends on the version of Nuxt's command. */
const BUNDLING = /(?:Building|Bundling) client/
let tarball

beforeAll(async () => {
  ;({ tarball } = await packedEngine())
})

describe.each(['npm', 'pnpm'])('with %s', { timeout: 30 * 60_000 }, tool => {
  let env
  const inSite = (root, ...args) => inTerminal(root, [tool, ...args], env)

  beforeAll(async () => {
    env = tool === 'pnpm' ? { PATH: await terminalWith('pnpm@12') } : {}
  })

  test('a site keeps its own Nuxt, hears at once that it is too old, and builds on the oldest that is not', async () => {
    const root = join(tempDir(), 'site')
    const init = ['init', root, '--from', tarball, '--url', 'https://example.com', '--no-install']
    await inTerminal(REPO, ['node', 'bin/pushpost.mjs', ...init, ...(tool === 'pnpm' ? ['--pnpm'] : [])], env)
    const own = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'))
    own.dependencies.nuxt = TOO_OLD
    await inSite(writeFiles(root, { 'package.json': JSON.stringify(own) }), 'install')
    expect(installedVersions(root)).toEqual({ nuxt: [TOO_OLD], vue: ONE })

    const { status, output } = await tryInTerminal(root, [tool, 'run', 'generate'], env)
    expect([status, output]).toEqual([
      1,
      expect.stringContaining(`needs Nuxt ${OLDEST} or later, and this site has 4.4`),
    ])
    expect(output).not.toMatch(BUNDLING)
    expect(output).not.toMatch(/^ +at /m)

    await inSite(root, 'add', `nuxt@${OLDEST}`)
    expect(installedVersions(root)).toEqual({ nuxt: [OLDEST], vue: ONE })
    const built = await inSite(root, 'run', 'generate')
    expect(built.output).toMatch(BUNDLING)
    expect(built.output).not.toMatch(/WARN|ERROR/)
    await inTerminal(root, ['npx', 'pushpost', 'seo-audit', '--strict'], env)
  })

  test("a released site's lockfile takes this package, and then a newer Vue with no release of ours", async () => {
    const root = await firstReleaseSite()
    const settings = copiedFiles(REPO, { packageName: 'old', url: 'https://example.com', spec: FIRST_RELEASE })
    await inSite(writeFiles(root, { 'pnpm-workspace.yaml': settings['pnpm-workspace.yaml'] }), 'install')
    const pinned = installedVersions(root)

    await inSite(root, 'add', tarball)
    expect(installedVersions(root)).toEqual({ nuxt: ONE, vue: ONE })
    await inSite(root, 'update', 'nuxt', 'vue', 'sharp')
    const { nuxt, vue } = installedVersions(root)
    expect({ nuxt, vue }).toEqual({ nuxt: ONE, vue: ONE })
    expect([semver.gte(nuxt[0], OLDEST), semver.gt(vue[0], pinned.vue[0])]).toEqual([true, true])
    await inSite(root, 'run', 'generate')
  })
})
