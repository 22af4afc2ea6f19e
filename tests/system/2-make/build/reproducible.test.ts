import { cpSync, readFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import { beforeAll, expect, test } from 'vitest'
import { articles } from '../../../../bench/articles.ts'
import { fillSite } from '../../../../bench/pushpost-site.ts'
import { changedFiles, entriesIn } from '../../../support/changed-files.ts'
import { writeFiles } from '../../../support/run.ts'
import { differing, fixtureSite, generate, linkPackages } from '../../../support/site.ts'

/** Enough for a first build to start its helper. */
const TEXTS = articles(40)
let root, last

const edit = (file, change) => writeFiles(root, { [file]: change(readFileSync(join(root, file), 'utf8')) })
const addArticle = (slug, fields) =>
  edit('utils/articlesRegistry.ts', text =>
    text.replace(
      '{\n',
      `{\n'${slug}': { title: '${slug}', description: 'About ${slug}.', published: '2021-01-01', ${fields} },\n`,
    ),
  )

/** Builds again in the same folder, and gives the files that were added, changed or removed. */
async function rebuild() {
  const before = last
  last = await generate(root, { TZ: 'America/Los_Angeles' })
  return changedFiles(before, last)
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

test("adding articles, and editing a text and a hydrated article, change no other entry's page", async () => {
  writeFiles(root, {
    'app/Static.vue': '<template><ul><li v-for="n in 3" :key="n">{{ n }}</li></ul></template>',
    'app/Moving.vue':
      '<script setup>const text = ref("")</script><template><label><input v-model="text"><b v-if="text">{{ text }}</b></label></template><style scoped>b { margin: 2px }</style>',
  })
  addArticle('static', `component: () => import('~/Static.vue')`)
  addArticle('moving', `component: () => import('~/Moving.vue'), interactive: true`)
  edit('app/Live.vue', text => text.replace('First', 'Other'))
  edit('app/content/article-9.md', text => `A new first sentence.\n\n${text}`)
  expect(entriesIn(await rebuild()).sort()).toEqual([
    'articles/article-9',
    'articles/live',
    'articles/moving',
    'articles/static',
  ])
})

test('a new style sheet gives every changed script a new name', async () => {
  writeFiles(root, { 'app/assets/css/custom.css': ':root { --accent: red }' })
  expect(await rebuild()).toContain('tools/tool-1/index.html')
})

test('after edits to an entry, the settings, the style sheet and a template, a warm build equals a cold one in another folder and time zone', async () => {
  edit('utils/articlesRegistry.ts', text => text.replace(TEXTS[0].title, 'A new title'))
  edit('site.config.ts', text => text.replace('name:', `brandColor: '#884400', name:`))
  edit('app/assets/css/custom.css', text => text.replace('red', 'blue'))
  writeFiles(root, { 'app/components/site/SiteFooter.vue': '<template><footer>A footer of my own</footer></template>' })
  expect(await rebuild()).toContain('tools/tool-1/index.html')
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
