import { cpSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { post } from '../support/old-blog.ts'
import { photograph, REUSED } from '../support/rebuilding.ts'
import { REPO, run, tempDir, writeFiles } from '../support/run.ts'
import { differing, filesUnder } from '../support/site.ts'
import { inTerminal, packedEngine } from '../support/terminal.ts'
import { startWindows } from '../support/wine.ts'
import { finished } from '../support/finished.ts'

const LAUNCHER = 'node_modules/pushpost/bin/pushpost.mjs'
const VIEW = 'app/components/tools/word-counter/WordCounter.vue'
/** Pagefind's program for Windows holds other bytes of its engine, and the build's id covers those. */
const MAY_DIFFER = /^pagefind\/wasm\.|^build-id\.txt$/

let windows, onWindows, onLinux

/** Runs a command in both copies of the site, where it must succeed. */
async function onBoth(...args) {
  const linux = await run(process.execPath, [LAUNCHER, ...args], { cwd: onLinux })
  const wine = await windows.node([LAUNCHER, ...args], onWindows)
  for (const { status, output } of [linux, wine]) expect(status, output).toBe(0)
  return { linux, wine }
}

function writeBoth(files) {
  for (const root of [onLinux, onWindows]) writeFiles(root, files)
}

const differingIn = folder =>
  differing({ files: filesUnder(join(onLinux, folder)) }, { files: filesUnder(join(onWindows, folder)) })
const differingInBuild = () => differingIn('.output/public').filter(path => !MAY_DIFFER.test(path))
const read = file => readFileSync(join(onWindows, file), 'utf8')

beforeAll(async () => {
  windows = await startWindows()
  onLinux = join(tempDir(), 'site')
  onWindows = join(windows.drive, 'Zoë Writer/my site')
  const { tarball } = await packedEngine()
  await inTerminal(REPO, [
    process.execPath,
    'bin/pushpost.mjs',
    'init',
    onLinux,
    '--from',
    tarball,
    '--name',
    'My site',
    '--url',
    'https://example.com',
  ])
  cpSync(onLinux, onWindows, { recursive: true, filter: path => !path.endsWith('/node_modules') })
  await inTerminal(onWindows, ['npm', 'ci', '--os=win32', '--cpu=x64', '--ignore-scripts'])
})
afterAll(() => windows?.stop())

test('import and new write what they write on Linux', async () => {
  expect((await windows.node(['-p', 'process.platform + process.cwd()'], onWindows)).stdout.trim()).toBe(
    'win32C:\\Zoë Writer\\my site',
  )
  writeBoth({
    '../old blog/_config.yml': 'title: Old\r\nurl: https://example.com\r\n',
    '../old blog/_posts/2019-03-05-Größe.md': post(
      { title: 'Größe', tags: '[web]' },
      '![A lake](/img/lake.jpg)\n\n```js\nlet a\n```',
    ).replaceAll('\n', '\r\n'),
    '../old blog/_posts/deep/2019-03-06-second.md': post(
      { title: 'Second' },
      'After [the first]({% post_url 2019-03-05-Größe %}), $a^2$.',
    ),
    '../old blog/img/lake.jpg': await photograph(1),
  })
  await onBoth('import', '../old blog')
  await onBoth('new', 'tool', 'Word counter')
  await onBoth('new', 'article', "It's new")
  for (const file of ['app/content/articles/große.md', 'app/content/articles/its-new.md', 'public/img/lake.jpg', VIEW])
    expect(read(file)).not.toBe('')
  expect(['app', 'public', 'utils'].flatMap(differingIn)).toEqual([])
})

test("a build has the bytes of Linux's", async () => {
  writeBoth({ 'utils/toolRegistry.ts': finished(read('utils/toolRegistry.ts')) })
  const { wine } = await onBoth('generate')
  expect(wine.output).not.toMatch(/WARN|ERROR/)
  expect(read('.output/public/tools/word-counter/index.html')).toContain('Word counter')
  expect(differingInBuild()).toEqual([])
})

test('an edit to a text reuses the bundles', async () => {
  writeBoth({
    'app/content/articles/third.md': post({ title: 'Third', date: '2020-01-01' }, 'Written on Windows.').replaceAll(
      '\n',
      '\r\n',
    ),
  })
  const { linux, wine } = await onBoth('generate')
  expect(wine.output).toMatch(REUSED)
  expect(wine.output.match(REUSED)[0]).toBe(linux.output.match(REUSED)![0])
  expect(read('.output/public/articles/third/index.html')).toContain('Written on Windows.')
  expect(differingInBuild()).toEqual([])
})

test('the audit passes the build, and finds in a broken page what it finds on Linux', async () => {
  await onBoth('seo-audit')
  const page = '.output/public/articles/third/index.html'
  writeBoth({ [page]: read(page).replace('</main>', '<a href="/articles/gone/">Gone</a></main>') })
  const args = [LAUNCHER, 'seo-audit', '--json']
  const [linux, wine] = [await run(process.execPath, args, { cwd: onLinux }), await windows.node(args, onWindows)]
  expect(wine.status).toBe(1)
  expect(JSON.parse(wine.stdout).findings).toContainEqual(expect.objectContaining({ rule: 'link', severity: 'error' }))
  expect(JSON.parse(wine.stdout)).toEqual(JSON.parse(linux.stdout))
})

test('an edit to a view builds in full', async () => {
  writeBoth({ [VIEW]: read(VIEW).replace('Pressed', 'Clicked') })
  const { wine } = await onBoth('generate')
  expect(wine.output).toContain(`A full build, since ${VIEW} has changed`)
  expect(read('.output/public/tools/word-counter/index.html')).toContain('Clicked')
  expect(differingInBuild()).toEqual([])
})
