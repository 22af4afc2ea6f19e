import { cpSync, readFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import { beforeAll, expect, test } from 'vitest'
import { articles } from '../../../../bench/articles.ts'
import { fillSite } from '../../../../bench/pushpost-site.ts'
import { writeFiles } from '../../../support/run.ts'
import { differing, fixtureSite, generate, linkPackages } from '../../../support/site.ts'

/** More than one shard of the search index holds. */
const TEXTS = articles(300)
let root, last

const edit = (file, change) => writeFiles(root, { [file]: change(readFileSync(join(root, file), 'utf8')) })
const addArticle = (slug, fields) =>
  edit('utils/articlesRegistry.ts', text =>
    text.replace(
      '{\n',
      `{\n'${slug}': { title: '${slug}', description: 'About ${slug}.', published: '2021-01-01', ${fields} },\n`,
    ),
  )
const entriesIn = paths => [
  ...new Set(paths.flatMap(path => /^(?:articles|tools)\/(?!page\/)[^/]+(?=\/)/.exec(path) ?? [])),
]

/** Builds again in the same folder, and gives the files that were added, changed or removed. */
async function rebuild() {
  const before = last
  last = await generate(root, { TZ: 'America/Los_Angeles' })
  const changed = differing(before, last)
  const rewritten = changed.filter(path => before.files.has(path) && last.files.has(path))
  expect(
    rewritten.filter(path => /^_nuxt\/|\.pf_/.test(path)),
    'a hashed name with two contents',
  ).toEqual([])
  return changed
}

beforeAll(async () => {
  root = fixtureSite({})
  fillSite(root, TEXTS, { toolCount: 2 })
  writeFiles(root, {
    'app/Live.vue':
      '<script setup>const on = ref(false)</script><template><p @click="on = !on">First words {{ on }}</p></template><style scoped>p { margin: 1px }</style>',
  })
  addArticle('live', `component: () => import('~/Live.vue'), interactive: true`)
  last = await generate(root, { TZ: 'America/Los_Angeles' })
})

test("editing a text changes no other entry's files, and at most 25 besides the search index", async () => {
  edit('app/content/article-299.md', text => `A new first sentence.\n\n${text}`)
  const changed = await rebuild()
  expect(entriesIn(changed)).toEqual(['articles/article-299'])
  expect(changed.filter(path => !path.startsWith('pagefind/')).length).toBeLessThanOrEqual(25)
  expect(
    new Set(changed.flatMap(path => /^.*(?=\/index\/.*\.pf_index$)/.exec(path) ?? [])).size,
    'shards indexed again',
  ).toBe(1)
})

test('Pagefind follows the size that we ask for its files, which is about 33 KB by default', () => {
  const sizes = [...last.files]
    .filter(([path]) => path.endsWith('.pf_index'))
    .map(([, bytes]) => bytes.length)
    .sort((a, b) => a - b)
  expect(sizes[Math.floor(sizes.length / 2)]).toBeLessThan(22_000)
})

test("adding articles and editing a hydrated one change no other entry's page", async () => {
  writeFiles(root, {
    'app/Static.vue': '<template><ul><li v-for="n in 3" :key="n">{{ n }}</li></ul></template>',
    'app/Moving.vue':
      '<script setup>const text = ref("")</script><template><label><input v-model="text"><b v-if="text">{{ text }}</b></label></template><style scoped>b { margin: 2px }</style>',
  })
  addArticle('static', `component: () => import('~/Static.vue')`)
  addArticle('moving', `component: () => import('~/Moving.vue'), interactive: true`)
  edit('app/Live.vue', text => text.replace('First', 'Other'))
  expect(entriesIn(await rebuild()).sort()).toEqual(['articles/live', 'articles/moving', 'articles/static'])
})

test('a new style sheet gives every changed script a new name', async () => {
  for (const colour of ['red', 'blue']) {
    writeFiles(root, { 'app/assets/css/custom.css': `:root { --accent: ${colour} }` })
    expect(await rebuild()).toContain('tools/tool-1/index.html')
  }
})

test('after edits to an entry, the settings and a template, a warm build equals a cold one in another folder and time zone', async () => {
  edit('utils/articlesRegistry.ts', text => text.replace(TEXTS[0].title, 'A new title'))
  edit('site.config.ts', text => text.replace('name:', `brandColor: '#884400', name:`))
  writeFiles(root, { 'app/components/site/SiteFooter.vue': '<template><footer>A footer of my own</footer></template>' })
  await rebuild()
  expect(last.text('articles/article-1/index.html')).toMatch(/A new title[^]*A footer of my own/)

  const elsewhere = `${root} elsewhere`
  cpSync(root, elsewhere, {
    recursive: true,
    filter: path => !/^(node_modules|\.nuxt|\.output|\.cache|dist)$/.test(basename(path)),
  })
  expect(differing(last, await generate(linkPackages(elsewhere), { TZ: 'Asia/Tokyo', LANG: 'de_DE.UTF-8' }))).toEqual(
    [],
  )
})
