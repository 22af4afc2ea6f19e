import { chmodSync, existsSync, readFileSync, rmSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { loadValidCatalog } from '../../../../lib/1-read/catalog/load.ts'
import { whyUnreachable } from '../../../../lib/5-setup/scaffold/engine-source.ts'
import { ownSpec, packageSpec } from '../../../../lib/5-setup/scaffold/package-spec.ts'
import { started } from '../../../support/deploying.ts'
import { firstReleaseSite } from '../../../support/first-release.ts'
import { git } from '../../../support/git.ts'
import { pushpost, REPO, tempDir, writeFiles } from '../../../support/run.ts'
import { filesUnder } from '../../../support/site.ts'
import { startHttp } from '../../../support/webhook.ts'

const SPEC = 'https://git.example/me/pushpost.git'
const DEPLOY = '.github/workflows/deploy.yml'
const read = (root, path) => readFileSync(join(root, path), 'utf8')

async function init(flags: string[] = [], env = {}) {
  const root = join(tempDir(), 'my site')
  const result = await pushpost(['init', root, '--no-install', '--from', SPEC, ...flags], { env })
  expect(result.status, result.output).toBe(0)
  return { root, ...result }
}

describe('init', () => {
  test('writes a valid site with the given name and address, and no engine, as a repository on main', async () => {
    const { root } = await init(['--name', "Ada's $& site", '--url', 'https://ada.example/blog'])
    const { site, entries } = await loadValidCatalog(root)
    expect(site).toMatchObject({ name: "Ada's $& site", url: 'https://ada.example/blog/', host: 'ftp' })
    expect(entries.map(entry => entry.type).sort()).toEqual(['articles', 'games', 'pages', 'tools'])
    expect([JSON.parse(read(root, 'package.json')).dependencies, read(root, '.npmrc')]).toEqual([
      { pushpost: `git+${SPEC}` },
      expect.stringContaining('allow-git=root'),
    ])
    expect(
      ['.gitignore', DEPLOY, 'infra/n8n/workflow.json', 'lib', 'hosts'].map(path => existsSync(join(root, path))),
    ).toEqual([true, true, true, false, false])
    expect(git(root, ['branch', '--show-current'])).toBe('main')
  })

  test("makes a site in which the manual's one file is an article, and whose pull requests are reviewed with no secret", async () => {
    const { root } = await init()
    const example = /```md\n([^]*?)```/.exec(read(REPO, 'docs/one-file.md'))![1].replace(/^ +/gm, '')
    const { entries, problems } = await loadValidCatalog(
      writeFiles(root, { 'app/content/articles/cache-headers.md': example }),
    )
    expect([entries.filter(entry => entry.type === 'articles').map(entry => entry.slug), problems]).toEqual([
      ['hello', 'cache-headers'],
      [],
    ])
    expect(read(root, '.github/workflows/ci.yml')).toMatch(
      /^(?![^]*secrets\.)[^]*pull_request:[^]*run generate[^]*pushpost review[^]*run seo-audit/,
    )
  })

  test('chooses Pages for a github.io address, and prints the steps that remain', async () => {
    const { root, stdout } = await init(['--url', 'https://ada.github.io/notes'])
    expect(read(root, DEPLOY)).toContain('actions/deploy-pages@')
    expect(stdout).toMatch(
      /named ada\/notes.*Settings > Pages.*git remote add origin https:\/\/github.com\/ada\/notes.git/s,
    )
  })

  test.each([
    ['20.20.2', true],
    ['24.21.0', false],
  ])('on a machine with Node %s, adds the node package: %s', async (version, isAdded) => {
    const bin = tempDir({ node: `#!/bin/sh\necho v${version}\n` })
    chmodSync(join(bin, 'node'), 0o755)
    const { root } = await init([], { PATH: bin + delimiter + process.env.PATH })
    expect('devDependencies' in JSON.parse(read(root, 'package.json'))).toBe(isAdded)
  })

  test('refuses a folder that is not empty, a bad address, an unknown host and a missing tarball', async () => {
    const cwd = tempDir({ 'full/notes.txt': 'Mine.' })
    expect(await pushpost(['init', 'full'], { cwd })).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('is not empty'),
    })
    expect(
      (await pushpost(['init', 'a', '--from', 'github:me/pushpost', '--url', 'ada.example'], { cwd })).status,
    ).toBe(2)
    expect(await pushpost(['init', 'a', '--host', 'vercel'], { cwd })).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('pages, ftp, sftp'),
    })
    expect((await pushpost(['init', 'a', '--from', 'gone.tgz'], { cwd })).stderr).toContain('There is no')
    expect(existsSync(join(cwd, 'a'))).toBe(false)
  })

  test('knows where this copy came from, without its token', () => {
    const clone = tempDir()
    git(clone, ['init', '--quiet'])
    expect(ownSpec(clone)).toBeUndefined()
    git(clone, ['remote', 'add', 'origin', 'https://me:token@git.example/pushpost.git'])
    expect(ownSpec(clone)).toBe('git+https://git.example/pushpost.git')
    expect(
      ownSpec(
        join(
          tempDir({ 'package.json': '{ "dependencies": { "pushpost": "github:me/pushpost" } }' }),
          'node_modules/pushpost',
        ),
      ),
    ).toBe('github:me/pushpost')
    expect(packageSpec('git@git.example:me/pushpost.git', '.')).toBe('git+ssh://git@git.example/me/pushpost.git')
  })

  test('says, as doctor does, when a runner could not install the engine', async () => {
    expect((await init(['--from', 'git@git.example:me/pushpost.git'])).stderr).toContain('no SSH key')
    expect(['file:vendor/pushpost.tgz', 'file:/tmp/pushpost.tgz'].map(spec => whyUnreachable(spec, false))).toEqual([
      undefined,
      'it is on this machine only',
    ])
    const forge = await started(startHttp(() => ({ status: 401, headers: { 'www-authenticate': 'Basic' } })))
    const { root } = await init(['--from', `${forge.origin}/private.git`])
    expect((await pushpost(['doctor'], { cwd: writeFiles(root, { 'package-lock.json': '{}' }) })).stdout).toMatch(
      /WARN Engine\n.*\n.*without a login/,
    )
  })
})

describe('upgrade', () => {
  const upgrade = (cwd, ...flags) => pushpost(['upgrade', ...flags], { cwd })
  const filesOf = root =>
    Object.fromEntries(
      [...filesUnder(root)]
        .filter(([path]) => !path.startsWith('.git/'))
        .map(([path, bytes]) => [path, bytes.toString()]),
    )

  test("brings a site of the first release up to a new one's files, also after a checkout on Windows, and then has nothing to do", async () => {
    const root = await firstReleaseSite(SPEC)
    writeFiles(
      root,
      Object.fromEntries([DEPLOY, 'package.json'].map(path => [path, read(root, path).replaceAll('\n', '\r\n')])),
    )
    const before = filesOf(root)
    expect([(await upgrade(root, '--dry-run')).stdout, filesOf(root)]).toEqual([
      expect.stringContaining(`Would update ${DEPLOY}`),
      before,
    ])

    await upgrade(root)
    const copies = site =>
      Object.entries(filesOf(site))
        .filter(([path]) => /^(?:\.github\/workflows|infra|\.gitignore|pnpm)/.test(path))
        .sort()
    expect(copies(root)).toEqual(copies((await init()).root))
    expect([read(root, 'package.json'), read(root, '.npmrc')]).toEqual([
      expect.stringContaining('    "import": "pushpost import"\r\n'),
      expect.stringContaining('allow-git'),
    ])
    expect((await upgrade(root)).stdout).toBe('Everything is up to date.\n')
  })

  test('leaves what the owner changed or deleted, with the new version beside it and a diff', async () => {
    const root = await firstReleaseSite(SPEC)
    const mine = `${read(root, DEPLOY)}# Mine\n`
    writeFiles(root, {
      [DEPLOY]: mine,
      'package.json': read(root, 'package.json').replace('"pushpost deploy"', '"rsync"'),
    })
    rmSync(join(root, 'infra'), { recursive: true })
    expect((await upgrade(root)).stdout).toMatch(
      /You changed .github\/workflows\/deploy.yml.*\n\+ {2}workflow_call:\n.*\n-# Mine\n/s,
    )
    expect(filesOf(root)).toMatchObject({
      [DEPLOY]: mine,
      [`${DEPLOY}.new`]: read((await init()).root, DEPLOY),
      'package.json': expect.stringContaining('"rsync"'),
    })
    expect(
      ['infra', '.github/workflows/daily.yml', '.github/workflows/daily.yml.new'].map(path =>
        existsSync(join(root, path)),
      ),
    ).toEqual([false, false, true])

    rmSync(join(root, `${DEPLOY}.new`))
    expect([(await upgrade(root)).stdout, read(root, DEPLOY)]).toEqual(['Everything is up to date.\n', mine])
  })

  test('follows a change of host and of package manager', async () => {
    const { root } = await init()
    writeFiles(root, {
      'site.config.ts': read(root, 'site.config.ts').replace("'ftp'", "'cloudflare'"),
      'pnpm-lock.yaml': '',
    })
    await upgrade(root)
    expect([read(root, DEPLOY), read(root, 'wrangler.jsonc')]).toEqual([
      expect.stringMatching(/pnpm install.*wrangler@/s),
      expect.stringContaining('"name": "my-site"'),
    ])
  })
})
