import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import * as fc from 'fast-check'
import { beforeAll, expect, test } from 'vitest'
import { articles } from '../../../../bench/articles.ts'
import {
  coldBuild,
  decision,
  onRunner,
  photograph,
  post,
  REUSED,
  SEED,
  warmBuild,
} from '../../../support/rebuilding.ts'
import { pushpost, REPO, tempDir, writeFiles } from '../../../support/run.ts'
import { differing, filesUnder, fixtureSite, registry } from '../../../support/site.ts'

const DAY = 86_400_000

const texts = articles(24)
const entries = Object.fromEntries(
  texts.map(({ slug, markdown: _text, picture: _picture, ...fields }) => [
    slug,
    { ...fields, body: `~/content/${slug}.md` },
  ]),
)
const site = { url: 'https://example.com/blog', name: 'Fixture', articleBody: true }
let root, clock
let daysAhead = 0

const read = file => readFileSync(join(root, file), 'utf8')
const append = (file, text) => writeFiles(root, { [file]: read(file) + text })
const FOLDERS = `...fromFolder('~/posts'), ...fromFolder('~~/vault', { obsidian: true }),`
const saveEntries = () =>
  writeFiles(root, {
    'utils/articlesRegistry.ts': `import { fromFolder } from 'pushpost/registry'\n${registry('articles', entries).replace('{', `{ ${FOLDERS}`)}`,
  })
const saveSettings = () => writeFiles(root, { 'site.config.ts': `export default ${JSON.stringify(site)}` })
const anyArticle = number =>
  Object.keys(entries)
    .filter(slug => slug.startsWith('article-'))
    .at(number % 20)
const env = () => ({ NODE_OPTIONS: `--import=${pathToFileURL(clock)}`, CLOCK_AHEAD: String(daysAhead * DAY) })

/** Each takes a random number. */
const CONTENT_EDITS = {
  'a body': number =>
    append(`app/content/${anyArticle(number)}.md`, `\nSentence ${number} links to [a post](./article-3.md).\n`),
  'an entry': number => {
    entries[anyArticle(number)].title = `Title ${number}`
    saveEntries()
  },
  'a new entry': number => {
    entries[`größe-${number}`] = {
      title: `Größe ${number}`,
      description: 'A new one.',
      published: '2022-01-01',
      tags: ['topic-1'],
      body: '~/content/article-3.md',
    }
    saveEntries()
  },
  'the files of a folder': number => {
    rmSync(join(root, 'app/posts/gone.md'))
    writeFiles(root, {
      [`app/posts/new-${number}/index.md`]: post('New', 'Text.'),
      'app/posts/file.md': post(`File ${number}`, 'Text.'),
    })
    // The note that links to it and embeds it does not change.
    writeFiles(root, { 'vault/Second.md': post('Second', 'It is out now.') })
  },
  'a tag': number => {
    entries[anyArticle(number)].tags = [`tag ${number}`, 'topic-2']
    saveEntries()
  },
  'a picture': async number => writeFiles(root, { 'app/content/picture-3.jpg': await photograph(number) }),
  'a setting': number => {
    Object.assign(site, { name: `Site ${number}`, brandColor: `#${String(100_000 + number)}` })
    saveSettings()
  },
  'a public file that a view reads': number =>
    writeFiles(root, {
      'public/data/units.json': JSON.stringify({ name: `unit ${number}` }),
      [`public/${number}.txt`]: 'More',
    }),
  'a deletion': number => {
    Reflect.deleteProperty(entries, anyArticle(number))
    saveEntries()
    rmSync(join(root, 'public/old/file.txt'), { force: true })
  },
  'a date that comes due': () => (daysAhead += 10),
}
const CODE_EDITS = {
  'app/components/Badge.vue': number =>
    writeFiles(root, { 'app/components/Badge.vue': `<template><b>Badge ${number}</b></template>` }),
  'app/assets/css/custom.css': number =>
    append('app/assets/css/custom.css', `.rule-${number} { margin: ${number}px }\n`),
}

const warm = (cwd = root) => warmBuild(cwd, env())
const cold = () => coldBuild(root, env())

beforeAll(async () => {
  clock = join(
    tempDir({
      'clock.mjs': `const Real = Date, ahead = Number(process.env.CLOCK_AHEAD), now = () => Real.now() + ahead
globalThis.Date = new Proxy(Real, { construct: (_, args, kind) => Reflect.construct(Real, args.length ? args : [now()], kind) })`,
    }),
    'clock.mjs',
  )
  entries.due = {
    title: 'Due soon',
    description: 'It waits.',
    published: new Date(Date.now() + 5 * DAY).toISOString().slice(0, 10),
    body: '~/content/article-3.md',
  }
  entries.view = {
    title: 'A view',
    description: 'Its text is in a view.',
    published: '2021-01-01',
    component: '~/views/Text.vue',
  }
  root = fixtureSite({
    ...Object.fromEntries(texts.map(({ slug, markdown }) => [`app/content/${slug}.md`, markdown])),
    ...Object.fromEntries(
      await Promise.all(
        [3, 13, 23].map(async number => [`app/content/picture-${number}.jpg`, await photograph(number)]),
      ),
    ),
    'utils/toolRegistry.ts': registry('tools', {
      units: { title: 'Units', description: 'Reads a public file.', component: '~/views/Units.vue' },
      newest: { title: 'Newest', description: 'Lists entries.', component: '~/views/Newest.vue' },
    }),
    'app/views/Units.vue': `<script setup>const { data } = await useFetch('/data/units.json')</script><template><p>{{ data.name }}</p></template>`,
    'app/views/Newest.vue': `<script setup>const rows = useEntries({ type: 'articles' })</script><template><p v-for="row in rows" :key="row.key">{{ row.title }} {{ row.tags }}</p></template>`,
    'app/views/Text.vue': '<template><p>Some text and a <Badge /></p></template>',
    'app/components/Badge.vue': '<template><b>Badge</b></template>',
    'app/assets/css/custom.css': '',
    'public/data/units.json': '{ "name": "metre" }',
    'public/old/file.txt': 'Old',
    'app/posts/file.md': post('File', 'Text.'),
    'app/posts/gone.md': post('Gone', 'Text.'),
    'vault/First.md': post('First', 'See [[Second]].\n\n![[Second]]'),
    'vault/Second.md': 'It is private.',
  })
  saveEntries()
  saveSettings()
  expect((await warm()).output).toContain('A full build, since the cache holds no bundles')
})

const edits = [...Object.keys(CONTENT_EDITS), ...Object.keys(CODE_EDITS)]
const [order] = await fc.sample(fc.shuffledSubarray(edits, { minLength: edits.length }), { seed: SEED, numRuns: 1 })
const numbers = await fc.sample(fc.noBias(fc.integer({ min: 100, max: 999 })), { seed: SEED, numRuns: edits.length })

test.each(order.map((name, index) => [name, numbers[index]]))(
  'after an edit of %s (%i), a warm build equals a cold one',
  async (name, number) => {
    const before = { files: filesUnder(join(root, '.output/public')) }
    await (CONTENT_EDITS[name] ?? CODE_EDITS[name])(number)
    const built = await warm()
    expect(built.output).toMatch(name in CODE_EDITS ? `A full build, since ${name} has changed` : REUSED)
    expect(differing(before, built), 'what the edit changed').not.toEqual([])
    expect(differing(built, await cold())).toEqual([])
  },
)

test('an edit of a body renders its page, and the one that reads a file', async () => {
  await warm()
  append('app/content/article-24.md', '\nThe end.\n')
  expect(REUSED.exec((await warm()).output)?.[1]).toBe('2')
})

test('an edit of the text of an entry that is one file changes no other page', async () => {
  const before = await warm()
  append('app/posts/file.md', '\nThe end.\n')
  expect(differing(before, await warm()).filter(path => path.endsWith('.html'))).toEqual(['articles/file/index.html'])
})

test('a runner with only the cache, in another folder, reuses it; and a damaged cache or output costs only time', async () => {
  CONTENT_EDITS['a body'](1)
  const expected = await cold()
  const runner = onRunner(root)
  const restored = await warm(runner)
  expect(Number(REUSED.exec(restored.output)?.[1]), restored.output).toBeLessThan(5)
  expect(differing(restored, expected)).toEqual([])
  expect(existsSync(join(runner, 'dist/index.html'))).toBe(true)

  const cache = join(runner, '.cache/pushpost')
  const files = readdirSync(cache)
    .map(name => join(cache, name))
    .map(file => ({ file, bytes: readFileSync(file) }))
  const damage = (file, bytes, index) =>
    writeFileSync(
      file,
      [Buffer.of(), bytes.subarray(0, bytes.length / 2), Buffer.from(bytes).fill(7, bytes.length - 3)][index % 3],
    )
  // All but the largest, which holds the bundles.
  const [snapshot, ...rest] = files.sort((a, b) => b.bytes.length - a.bytes.length)
  rest.forEach(({ file, bytes }, index) => damage(file, bytes, index))
  writeFiles(runner, { '.output/public/index.html': 'Damaged', '.output/public/stray/file.txt': 'Stray' })
  const mended = await warm(runner)
  expect(mended.output).toMatch(REUSED)
  expect(differing(mended, expected)).toEqual([])

  damage(snapshot.file, snapshot.bytes, 2)
  const full = await warm(runner)
  expect(full.output).toContain('A full build, since')
  expect(differing(full, expected)).toEqual([])
})

test('a fault in the content stops a rebuild with its place', async () => {
  const text = read('app/content/article-24.md')
  rmSync(join(root, 'app/content/article-24.md'))
  const { status, output } = await pushpost(['generate'], { cwd: root, env: env() })
  expect(output).toMatch('utils/articlesRegistry.ts › article-24 › body')
  expect(status).toBe(1)
  writeFiles(root, { 'app/content/article-24.md': text })
  expect((await warm()).output).toMatch(REUSED)
})

test('a view that names a file in another case is told so', async () => {
  const view = read('app/views/Text.vue')
  writeFiles(root, { 'app/views/Text.vue': '<template><img src="../content/Picture-3.jpg" alt=""></template>' })
  const { status, output } = await pushpost(['generate'], { cwd: root, env: env() })
  writeFiles(root, { 'app/views/Text.vue': view })
  expect(output).toContain('There is app/content/picture-3.jpg, but upper and lower case must match')
  expect(status).toBe(1)
})

test('code that may read the content always gets the full build, with the reason', async () => {
  writeFiles(root, {
    'nuxt.config.ts': read('nuxt.config.ts').replace('{ extends', `{ hooks: { close() {} }, extends`),
  })
  expect((await warm()).output).toContain('A full build, since nuxt.config.ts has changed')
  expect(await decision(root, {}, env())).toContain('"needsFullBuild":"nuxt.config.ts has code at hooks.close')
})

test.each([
  [
    'an older Tailwind plugin',
    `vite: { plugins: [{ name: '@tailwindcss/vite:generate:build', transform() {} }] }`,
    'cannot follow this version',
  ],
  ['a module of its own', `modules: ['~~/own.mjs']`, 'the site has the module own'],
  [
    'settings that cannot run twice',
    `appId: (globalThis.runs = (globalThis.runs ?? 0) + 1) > 1 ? missing : 'app'`,
    'does not run without Nuxt',
  ],
])('a site with %s still builds, and always in full', async (_name, setting, reason) => {
  const other = fixtureSite({
    'nuxt.config.ts': `export default defineNuxtConfig({ extends: [${JSON.stringify(REPO)}], ${setting} })`,
    'own.mjs': `export default Object.assign(() => {}, { getMeta: () => ({ name: 'own' }) })`,
  })
  await warmBuild(other)
  expect(await decision(other)).toContain(reason)
})
