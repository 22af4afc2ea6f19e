import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { afterAll, beforeAll, expect, test, vi } from 'vitest'
import { hydrated, launchBrowser } from '../support/browser.ts'
import { freePort } from '../support/ports.ts'
import { cleanEnv, writeFiles } from '../support/run.ts'
import { fixtureSite, NUXT, registry } from '../support/site.ts'

const draft = { title: 'Unfinished', description: 'A draft.', draft: true, body: '~/draft.md' }
const later = { title: 'Later', description: 'Scheduled.', published: '2999-01-01', component: '~/Later.vue' }
const articles = entries => ({ 'utils/articlesRegistry.ts': registry('articles', entries) })
let root, server, browser, page, url

beforeAll(async () => {
  root = fixtureSite({ ...articles({ draft, later }), 'app/draft.md': 'First text.', 'app/Later.vue': '<template><p>First view.</p></template>' })
  const port = await freePort()
  url = `http://127.0.0.1:${port}`
  server = spawn(process.execPath, [NUXT, 'dev', '--host', '127.0.0.1', '--port', String(port), '--no-fork'], { cwd: root, env: cleanEnv(), stdio: 'ignore' })
  await vi.waitFor(async () => expect(await (await fetch(`${url}/articles/draft/`)).text()).toContain('First text.'), { timeout: 300_000, interval: 500 })
  browser = await launchBrowser()
  page = await browser.newPage()
  page.setDefaultTimeout(60_000)
})

afterAll(async () => {
  await browser?.close()
  if (server?.kill()) await once(server, 'exit')
})

async function visit(path) {
  await page.goto(url + path)
  await hydrated(page)
}

test('drafts and scheduled entries are shown, marked', async () => {
  await visit('/articles/')
  expect(await page.locator('.badge').allTextContents()).toEqual(['scheduled', 'draft'])
  await visit('/articles/later/')
  expect(await page.locator('.notice').textContent()).toContain('Scheduled for January 1, 2999')
})

test('the page follows a view, a body and a registry, and shows a mistake until it is mended', async () => {
  writeFiles(root, { 'app/Later.vue': '<template><p>Second view.</p></template>' })
  await page.getByText('Second view.').waitFor()

  await visit('/articles/draft/')
  writeFiles(root, { 'app/draft.md': 'Second text.' })
  await page.getByText('Second text.').waitFor()
  await hydrated(page)

  writeFiles(root, articles({ draft: { ...draft, published: '1/2/2026' } }))
  await page.getByText('could be 2 January or 1 February').first().waitFor()
  writeFiles(root, articles({ draft: { ...draft, title: 'Renamed' } }))
  await page.getByRole('heading', { name: 'Renamed' }).waitFor()
  expect((await fetch(`${url}/articles/later/`)).status).toBe(404)
})

test('a tool added while the server runs works at once', async () => {
  writeFiles(root, {
    'app/Tool.vue': '<script setup>const count = ref(0)</script><template><button @click="count++">Pressed {{ count }}</button></template>',
    'utils/toolRegistry.ts': registry('tools', { tool: { title: 'Tool', description: 'New.', component: '~/Tool.vue' } }),
  })
  await vi.waitFor(async () => {
    await visit('/tools/tool/')
    await page.getByText('Pressed 0').click({ timeout: 5000 })
    expect(await page.locator('.view').textContent()).toBe('Pressed 1')
  }, { timeout: 60_000 })
})
