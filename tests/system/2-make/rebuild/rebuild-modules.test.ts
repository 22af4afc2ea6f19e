import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import * as fc from 'fast-check'
import { beforeAll, describe, expect, test } from 'vitest'
import { siteWithModules } from '../../../support/modules-site.ts'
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
import { REPO, writeFiles } from '../../../support/run.ts'
import { differing, projectCopy } from '../../../support/site.ts'

const [number] = await fc.sample(fc.noBias(fc.integer({ min: 100, max: 999 })), { seed: SEED, numRuns: 1 })
const allText = ({ files }) => [...files.values()].join('\n')
const read = (root, file) => readFileSync(join(root, file), 'utf8')

describe('a site with Tailwind 3, four more modules and a route of its own', () => {
  let root, first
  beforeAll(async () => {
    root = await siteWithModules()
    first = await warmBuild(root)
  })

  test('is rebuilt after edits to its texts and pictures, here and on a runner, as a cold build would be', async () => {
    writeFiles(root, {
      'app/posts/second.md': post(
        'Second',
        `Sentence ${number}, with <span class="underline">a class that it has</span>.`,
      ),
      [`app/posts/new-${number}.md`]: post('New', 'Text.'),
      'public/photos/a lake.jpg': await photograph(number),
      // None of these is in a bundle.
      'app/posts/table.json': '[]',
      'scripts/tidy.ts': '',
      'build.log': '',
    })
    const runner = onRunner(root)
    const expected = await coldBuild(root)
    expect(differing(first, expected)).toEqual(expect.arrayContaining(['count.json', expect.stringMatching(/^_ipx\//)]))
    for (const folder of [root, root, runner]) {
      const built = await warmBuild(folder)
      expect(built.output).toMatch(REUSED)
      expect(differing(built, expected)).toEqual([])
    }
  })

  const STALE: [string, Record<string, string | null>, Record<string, string>, string][] = [
    [
      'a variable that the settings take apart',
      {},
      { ANALYTICS_ID: `id-${number}` },
      'nuxt.config.ts gives another value for app',
    ],
    ["a variable that Tailwind's settings read", {}, { BRAND: `#${number}abc` }, 'Tailwind makes other rules'],
    [
      'a file that a view names by URL',
      { 'app/views/map.geojson': `{ "id": "map-${number}" }` },
      {},
      'app/views/map.geojson has changed',
    ],
    [
      'a style sheet in a folder named dist',
      { 'vendor/dist/theme.css': `.theme { margin: ${number}px }` },
      {},
      'vendor/dist/theme.css has changed',
    ],
    [
      'a text with a new class',
      { 'app/posts/first.md': post('First', `<span class="w-[${number}em]">Wide</span>`) },
      {},
      'Tailwind makes other rules',
    ],
    ['a file that a pattern matches', { 'app/data/second.json': '2' }, {}, 'app/data/second.json was added'],
    ["Sass's partial", { 'vendor/_sizes.scss': '$gap: 2px; $picture: dot;' }, {}, 'vendor/_sizes.scss has changed'],
    ['a picture that is inlined in a style', { 'app/dot.svg': '<svg/>' }, {}, 'app/dot.svg has changed'],
    ['a public file that a view names', { 'public/photos/dot.svg': null }, {}, 'public/photos/dot.svg was removed'],
    ["a file that the route's code imports", { 'facts.json': '{}' }, {}, 'facts.json has changed'],
    ['the lockfile', { 'package-lock.json': '{}' }, {}, 'package-lock.json was added'],
    ["a variable of Nuxt's", {}, { NUXT_PUBLIC_A: '1' }, 'the variable NUXT_PUBLIC_A was added'],
    ['a font', { 'public/fonts/own-700.woff2': 'wOF2' }, {}, 'public/fonts/own-700.woff2 was added'],
    [
      'a component that takes the place of ours',
      { 'app/components/site/SiteFooter.vue': '<template><footer>Mine</footer></template>' },
      {},
      'app/components/site/SiteFooter.vue was added',
    ],
    [
      'a page of its own',
      { 'app/pages/now.vue': '<template><h1>Now</h1></template>' },
      {},
      'app/pages/now.vue was added',
    ],
    [
      "the route's code",
      { 'server/routes/count.json.ts': 'export default defineEventHandler(() => ({}))' },
      {},
      'server/routes/count.json.ts has changed',
    ],
  ]

  test.each(STALE)('is not rebuilt from the old bundles after a change to %s', async (_name, files, env, reason) => {
    expect(await decision(root, files, env)).toMatch(new RegExp(`"needsFullBuild":"[^"]*(?:${reason})`))
  })

  test('ships what those changes bring, and is rebuilt again afterwards', async () => {
    const changes = STALE.slice(0, 5)
    const env = Object.assign({}, ...changes.map(([, , variables]) => variables))
    for (const [, files] of changes) writeFiles(root, files)
    const full = await warmBuild(root, env)
    const text = allText(full)
    const marks = [`id-${number}`, `margin:${number}px`, `width:${number}em`]
    expect(marks.filter(mark => !text.includes(mark))).toEqual([])
    expect(text.includes(`map-${number}`) || text.includes(btoa(read(root, 'app/views/map.geojson')))).toBe(true)

    const again = await warmBuild(root, env)
    expect(again.output).toMatch(REUSED)
    expect(differing(full, again)).toEqual([])
  })
})

test('this repository as a site with Tailwind 4 is rebuilt until a text brings a new class', async () => {
  const root = projectCopy()
  const ARTICLE = 'app/content/articles/mine.md'
  writeFiles(root, {
    '.gitignore': read(REPO, '.gitignore'),
    'nuxt.config.ts': `import tailwind from '@tailwindcss/vite'\n${read(root, 'nuxt.config.ts').replace('  vite: {', '  vite: {\n    plugins: [tailwind()],')}`,
    'app/assets/css/custom.css': '@import "tailwindcss";',
    'utils/articlesRegistry.ts': `export const articles = { mine: { title: 'Mine', description: 'My own.', published: '2023-01-01', body: '~/content/articles/mine.md' } }`,
    [ARTICLE]: 'Text.',
  })
  await warmBuild(root)
  writeFiles(root, { [ARTICLE]: `Sentence ${number}.` })
  const rebuilt = await warmBuild(root)
  expect(rebuilt.output).toMatch(REUSED)
  expect(differing(rebuilt, await coldBuild(root))).toEqual([])

  writeFiles(root, { [ARTICLE]: `<span class="w-[${number}em]">Wide</span>` })
  const full = await warmBuild(root)
  expect(full.output).toContain('A full build, since Tailwind makes other rules')
  expect(allText(full).includes(`width:${number}em`)).toBe(true)
})
