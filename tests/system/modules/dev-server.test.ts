import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { rmSync } from 'node:fs'
import { join } from 'node:path'
import { afterAll, beforeAll, expect, test, vi } from 'vitest'
import { launchBrowser } from '../../support/browser.ts'
import { picture } from '../../support/old-blog.ts'
import { freePort } from '../../support/ports.ts'
import { cleanEnv, writeFiles } from '../../support/run.ts'
import { fixtureSite, NUXT, registry } from '../../support/site.ts'

const draft = { title: 'Unfinished', description: 'A draft.', draft: true, body: '~/draft.md' }
const later = { title: 'Later', description: 'Scheduled.', published: '2999-01-01', component: '~/Later.vue' }
const articles = entries => ({ 'utils/articlesRegistry.ts': registry('articles', entries) })
let root, server, browser, page, url

beforeAll(async () => {
  root = fixtureSite({
    ...articles({ draft, later }),
    'app/draft.md': 'First text.',
    'app/Later.vue': '<template><p>First view.</p></template>',
  })
  const port = await freePort()
  url = `http://127.0.0.1:${port}`
  server = spawn(process.execPath, [NUXT, 'dev', '--host', '127.0.0.1', '--port', String(port), '--no-fork'], {
    cwd: root,
    env: cleanEnv(),
    stdio: 'ignore',
  })
  await vi.waitFor(async () => expect(await (await fetch(`${url}/articles/draft/`)).text()).toContain('First text.'), {
    timeout: 300_000,
    interval: 500,
  })
  browser = await launchBrowser()
  page = await browser.newPage()
  page.setDefaultTimeout(15_000)
})

afterAll(async () => {
  await browser?.close()
  if (server?.kill('SIGKILL')) await once(server, 'exit')
})

/** Vite reloads the page whenever it likes, which aborts a navigation; and a page that is loading misses a reload. */
const retried = step => vi.waitFor(step, { timeout: 240_000, interval: 500 })

const visit = (path, selector) =>
  retried(async () => {
    await page.goto(url + path)
    await page.locator(selector).first().waitFor()
  })

/** The test never reloads the page itself. */
const saveAndSee = (files, text) =>
  retried(() => {
    writeFiles(root, files)
    return page.getByText(text).first().waitFor({ timeout: 8000 })
  })

test('drafts and scheduled entries are shown, marked', async () => {
  await visit('/articles/', '.badge')
  await retried(async () => expect(await page.locator('.badge').allTextContents()).toEqual(['scheduled', 'draft']))
  await visit('/articles/later/', '.notice')
  expect(await page.locator('.notice').textContent()).toContain('Scheduled for January 1, 2999')
})

test('/_pushpost/ shows how a draft will be shared, and follows a save', async () => {
  await visit('/_pushpost/?key=articles/draft', 'h1')
  expect(await page.locator('.result a').textContent()).toBe('Unfinished')
  expect(await page.locator('section.box', { hasText: 'Bluesky' }).textContent()).toMatch(
    /\d+ of 300.*New article: Unfinished/s,
  )
  await expect.poll(() => page.locator('img').evaluate(image => image.naturalWidth)).toBe(1200)
  await saveAndSee(articles({ draft: { ...draft, seo: { structuredData: { autor: 'Me' } } }, later }), 'autor')
  await saveAndSee(articles({ draft: { ...draft, title: 'Nearly done' }, later }), 'Nearly done')
  expect(await page.textContent('main')).not.toContain('autor')
  await saveAndSee(articles({ draft, later }), 'Unfinished')
})

test('a component in a text follows a save, and runs', async () => {
  const counter = word =>
    `<script setup>const n = ref(0)</script><template><button @click="n++">${word} {{ n }}</button></template>`
  await visit('/articles/draft/', '.prose')
  await saveAndSee(
    { 'app/components/content/Count.vue': counter('Up'), 'app/draft.md': 'First text.\n\n::count{interactive}\n::' },
    'Up 0',
  )
  await retried(async () => {
    await page.getByRole('button', { name: 'Up' }).click()
    expect(await page.getByRole('button', { name: 'Up' }).textContent()).not.toBe('Up 0')
  })
  await visit('/articles/later/', '.notice')
})

test('the page follows a view, a body and a registry, and shows a mistake until it is mended', async () => {
  await saveAndSee({ 'app/Later.vue': '<template><p>Second view.</p></template>' }, 'Second view.')
  await visit('/articles/draft/', '.prose')
  await saveAndSee({ 'app/draft.md': 'Second text.' }, 'Second text.')
  await saveAndSee(articles({ draft: { ...draft, published: '1/2/2026' } }), 'could be 2 January or 1 February')
  await saveAndSee(articles({ draft: { ...draft, title: 'Renamed' } }), 'Renamed')
  expect((await fetch(`${url}/articles/later/`)).status).toBe(404)
})

test('a mistake in one entry or one view is on that page alone, with its file and the fix', async () => {
  const broken = { ...later, published: '2020-01-01', component: '~/Stored.vue' }
  writeFiles(root, {
    'app/Stored.vue':
      '<script setup>const name = localStorage.getItem("name")</script><template><p>{{ name }}</p></template>',
    ...articles({ draft, typo: { ...draft, titel: 'Typo', title: undefined }, broken }),
  })
  const textAt = async path => (await fetch(url + path, { headers: { accept: 'text/html' } })).text()
  await retried(async () => expect(await textAt('/articles/typo/')).toMatch(/articlesRegistry.ts › typo › titel/))
  await retried(async () =>
    expect(await textAt('/articles/broken/')).toMatch(/app\/Stored.vue failed[^]*only in onMounted/),
  )
  expect((await fetch(`${url}/articles/draft/`)).status).toBe(200)
  writeFiles(root, articles({ draft }))
})

test('a tool added while the server runs works without a restart', async () => {
  writeFiles(root, {
    'app/Tool.vue':
      '<script setup>const on = ref(false)</script><template><button @click="on = true">{{ on ? "Pressed" : "Press" }}</button></template>',
    'utils/toolRegistry.ts': registry('tools', {
      tool: { title: 'Tool', description: 'New.', component: '~/Tool.vue' },
    }),
  })
  await visit('/tools/tool/', '.view button')
  await retried(async () => {
    await page.locator('.view button').click()
    expect(await page.locator('.view').textContent()).toBe('Pressed')
  })
})

test('pictures, cards, twins and feeds are served, and follow an edit', async () => {
  writeFiles(root, {
    'app/plot.png': await picture(2000, 1000).png().toBuffer(),
    'app/cover.png': await picture(1200, 630).png().toBuffer(),
    'app/draft.md': '![Plot](plot.png)',
    ...articles({
      draft: { ...draft, image: { src: '~/cover.png', alt: 'Cover' } },
      later: { ...later, published: '2026-01-01' },
    }),
  })
  await visit('/articles/draft/', '.picture')
  await retried(async () =>
    expect(await page.locator('img').evaluateAll(all => all.map(image => image.naturalWidth > 0))).toEqual([
      true,
      true,
      true,
    ]),
  )
  const get = async path => (await fetch(url + path)).text()
  expect((await fetch(`${url}/articles/later/card.png`)).headers.get('content-type')).toBe('image/png')
  expect(await get('/articles/later/index.md')).toContain('Second view.')
  expect(await get('/rss.xml')).toMatch(/^(?![^]*Unfinished)[^]*Second view\./)
})

test('a view gets its data, its entries and its address as it does in the build', async () => {
  writeFiles(root, {
    'public/units.json': '{ "metre": "100 cm" }',
    'app/Tool.vue': `<script setup>const { data } = await useFetch('/units.json'); const rows = useEntries({ type: 'articles' }); const seen = ref('')
onMounted(() => seen.value = location.search)</script><template><p class="result">{{ data.metre }} {{ rows.map(row => row.title).join() }} {{ seen }}</p></template>`,
  })
  await visit('/tools/tool/?a=b', '.result')
  await retried(async () => expect(await page.locator('.result').textContent()).toBe('100 cm Later ?a=b'))
})

test('a style sheet that is made while the server runs is used', async () => {
  writeFiles(root, { 'app/assets/css/custom.css': 'h1 { color: rgb(1, 2, 3) }' })
  await retried(async () => {
    await page.goto(`${url}/articles/later/`)
    expect(
      await page
        .locator('.heading h1')
        .evaluate(heading => getComputedStyle(heading).color, undefined, { timeout: 2000 }),
    ).toBe('rgb(1, 2, 3)')
  })
})

/** Each file is saved once, so a missed change is not made up for by a second save. */
const answers = (path, status, text) =>
  vi.waitFor(
    async () => {
      const response = await fetch(url + path, { headers: { accept: 'text/html' } })
      expect([response.status, (await response.text()).includes(text)], text).toEqual([status, true])
    },
    { timeout: 60_000, interval: 500 },
  )

test('a registry may import a file that is made afterwards', async () => {
  writeFiles(root, { 'utils/pagesRegistry.ts': `export { pages } from '../data/more/pages.ts'` })
  await answers('/articles/later/', 500, 'does not exist')
  writeFiles(root, {
    'data/more/pages.ts': registry('pages', { late: { title: 'Made afterwards', body: '~/draft.md' } }),
  })
  await answers('/late/', 200, 'Made afterwards')
})

test.each(['app/new/pages', 'notes/new/pages'])(
  'a file that is added to %s, edited and removed is followed',
  async folder => {
    const pages = `{ mark: { title: '${folder}', body: '~/draft.md' }, ...fromFolder('~~/${folder}') }`
    writeFiles(root, {
      'utils/pagesRegistry.ts': `import { fromFolder } from 'pushpost/registry'\nexport const pages = ${pages}`,
    })
    await answers('/mark/', 200, folder)
    for (const title of ['Added', 'Edited']) {
      writeFiles(root, { [`${folder}/one/index.md`]: `---\ntitle: ${title}\n---\nText.` })
      await answers('/one/', 200, title)
    }
    rmSync(join(root, folder, 'one'), { recursive: true })
    await answers('/one/', 404, '')
  },
)
