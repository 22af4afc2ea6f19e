import { cpSync, mkdirSync, readFileSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { PUSHPOST, pushpost, REPO, run, tempDir } from '../../support/run.ts'

const AS_NODE_20 = `data:text/javascript,Object.defineProperty(process.versions, 'node', { value: '20.20.2' })`
const onNode20 = (args, cwd) => run(process.execPath, ['--import', AS_NODE_20, PUSHPOST, ...args], { cwd })

test("--version prints the package's version alone, in any folder and on Node 20", async () => {
  const { version } = JSON.parse(readFileSync(join(REPO, 'package.json'), 'utf8'))
  const cwd = tempDir({ 'package.json': '{ "version": "9.9.9" }' })
  const printed = { status: 0, output: `${version}\n` }
  expect([await pushpost(['--version'], { cwd }), await onNode20(['-v'], cwd)]).toMatchObject([printed, printed])
})

describe('on Node 20', () => {
  const WITH_NODE = '{ "devDependencies": { "node": "24.21.0" } }'

  test.each([
    ['a site that depends on a Node', { 'package.json': WITH_NODE }, /Run "npm install", which brings one\.$/],
    ['the same, saved with a BOM', { 'package.json': `\uFEFF${WITH_NODE}` }, /Run "npm install"/],
    ['the same, with pnpm', { 'package.json': WITH_NODE, 'pnpm-lock.yaml': '' }, /Install the site's packages/],
    [
      'a site whose Node was installed without its script',
      { 'package.json': WITH_NODE, 'node_modules/node/package.json': '{}' },
      /its install script has not run/,
    ],
    ['any other site', { 'package.json': '{}' }, /Install Node 24 .*: npm install --save-dev node@24$/],
    ['one with pnpm', { 'package.json': '{}', 'pnpm-lock.yaml': '' }, /Install Node 24 from \S+$/],
    ['a folder that is no site', {}, /Install Node 24 from \S+$/],
  ])('%s gets advice that works there', async (_, files, advice) => {
    const { status, stderr } = await onNode20(['generate'], tempDir(files))
    expect([status, stderr]).toEqual([1, expect.stringContaining('needs Node 22 or later, not 20.20.2.')])
    expect(stderr.trim()).toMatch(advice)
  })

  function siteWithNode(target) {
    const root = tempDir()
    mkdirSync(join(root, 'node_modules/node/bin'), { recursive: true })
    symlinkSync(target, join(root, 'node_modules/node/bin/node'))
    return root
  }

  test("a command is handed to the site's own Node", async () => {
    expect(await onNode20(['generate', '--full'], siteWithNode('/bin/echo'))).toMatchObject({
      status: 0,
      stdout: `${PUSHPOST} generate --full\n`,
    })
  })

  test("a site's own Node that is too old is named, and does not start itself for ever", async () => {
    expect(await onNode20(['generate'], siteWithNode(process.execPath))).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("That is the site's own Node"),
    })
  })
})

test("under node_modules, the engine's TypeScript loads with its lines in place and no warning", async () => {
  const root = tempDir({
    'node_modules/pushpost/lib/fails.ts': 'interface Unused {\n  a: 1\n}\nexport const { stack }: Error = new Error()',
    'main.mjs': `import { stripEngineTypes } from './node_modules/pushpost/bin/strip-types.mjs'
      stripEngineTypes()
      console.log((await import('./node_modules/pushpost/lib/fails.ts')).stack)`,
  })
  cpSync(join(REPO, 'bin'), join(root, 'node_modules/pushpost/bin'), { recursive: true })
  symlinkSync(join(REPO, 'node_modules/amaro'), join(root, 'node_modules/amaro'))
  expect(await run(process.execPath, ['main.mjs'], { cwd: root })).toMatchObject({
    stdout: expect.stringContaining('fails.ts:4:33'),
    stderr: '',
  })
})
