import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it } from 'vitest'
import { parse } from 'yaml'
import { withModule } from '../../../../lib/5-setup/adopt/nuxt-config.ts'
import { commitAll, git } from '../../../support/git.ts'
import { pushpost, tempDir } from '../../../support/run.ts'

const PACKAGE = { name: 'blog', scripts: { detect: 'mine' }, dependencies: { nuxt: '^4.0.0', pushpost: '^0.4.0' } }
const POST = '---\ntitle: Hello\ndate: 2026-01-02\ntags: [{ a: 1 }]\ncomponent: Theirs\n---\nSome text.\n'

function project(files = {}, folder = '') {
  const own = {
    'package.json': JSON.stringify(PACKAGE, null, 2),
    'nuxt.config.ts':
      "export default defineNuxtConfig({\n  modules: ['@nuxt/content'],\n  site: { url: 'https://me.example' },\n})\n",
    'content/blog/1.Hello World.md': POST,
  }
  const top = tempDir({
    ...Object.fromEntries(Object.entries(own).map(([path, text]) => [folder + path, text])),
    ...files,
  })
  commitAll(top)
  const run = (...args) => pushpost(args, { cwd: join(top, folder) })
  return {
    top,
    run,
    read: path => readFileSync(join(top, path), 'utf8'),
    changed: () => git(top, ['status', '--short']),
  }
}

it.each([
  ['{}', /modules: \['pushpost\/module'\]/],
  ['{ modules: [] }', /\['pushpost\/module'\]/],
  ['{ modules: ["a", ["b", {}]] }', /\["b", \{\}\], "pushpost\/module"\]/],
  ["{\n  modules: [\n    'a' // first\n  ]\n}", /'a', \/\/ first\n {4}'pushpost\/module'\n/],
])('adds its one line to %s', (settings, expected) => {
  expect(withModule(`export default defineNuxtConfig(${settings})`, 'nuxt.config.ts')).toMatch(expected)
})

it('says what to do where the list is not written out', () => {
  expect(() => withModule('export default { modules: mine }', 'nuxt.config.ts')).toThrow('by hand')
})

it("finds Nuxt Content's posts at their addresses, overwrites nothing, and can be run twice", async () => {
  const { top, run, read, changed } = project()
  expect((await run('adopt', '--dry-run')).output).toContain('Would write site.config.ts')
  expect(changed()).toBe('')
  expect((await run('adopt')).output).toContain('1 published entry, such as https://me.example/blog/hello-world\n')
  expect(JSON.parse(read('package.json')).scripts).toMatchObject({ detect: 'mine', announce: 'pushpost announce' })
  commitAll(top)
  expect((await run('adopt')).output).toContain('The site has all that it needs.')
  expect((await run('upgrade')).status).toBe(0)
  expect(changed()).toBe('')
  expect((await run('announce', '--dry-run')).output).toContain('Nothing is pending.')
})

it("keeps the site's own deploy, and follows its package manager and its folder", async () => {
  const { top, run, read } = project(
    { 'web/vercel.json': '{}', 'web/pnpm-lock.yaml': "lockfileVersion: '9.0'\n" },
    'web/',
  )
  expect((await run('adopt', '--host', 'pages')).output).toContain('keeps its own deploy (vercel.json)')
  expect(existsSync(join(top, '.github/workflows/deploy.yml'))).toBe(false)
  const { on, defaults, jobs } = parse(read('.github/workflows/social-notify.yml'))
  expect(Object.keys(on)).toEqual(['push', 'workflow_dispatch'])
  expect(defaults.run['working-directory']).toBe('web/')
  expect(jobs.announce.steps.flatMap(step => step.run ?? [])).toEqual([
    expect.stringContaining('pnpm install --frozen-lockfile'),
    expect.stringMatching(/^npx pushpost announce --base-hint/),
  ])
})

it('adds our deploy to a site that has none', async () => {
  const { run, read } = project()
  await run('adopt', '--host', 'pages')
  const commands = parse(read('.github/workflows/deploy.yml')).jobs.deploy.steps.flatMap(step => step.run ?? [])
  expect(commands).toEqual(expect.arrayContaining(['npm ci', 'npx pushpost generate']))
})

it('refuses Nuxt 3, and writes nothing', async () => {
  const { run, changed } = project({
    'package.json': JSON.stringify({ dependencies: { nuxt: '^3.17.0', pushpost: '*' } }),
  })
  expect(await run('adopt')).toMatchObject({ status: 1, stderr: expect.stringContaining('Update Nuxt first') })
  expect(changed()).toBe('')
})
