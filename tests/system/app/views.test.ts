import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest'
import { axeViolations } from '../../support/axe.ts'
import { expectPageWhole } from '../../support/broken-view.ts'
import { browseSite, PHONE } from '../../support/browser.ts'
import { readPage } from '../../support/html.ts'
import { pushpost } from '../../support/run.ts'
import { generate } from '../../support/site.ts'
import { THROWERS, viewsSite } from '../../support/views-site.ts'

const CRAWLER = 'Mozilla/5.0 (compatible; Googlebot/2.1; +http://www.google.com/bot.html)'
let build, site

beforeAll(async () => {
  build = await generate(await viewsSite())
  site = await browseSite(build.dir, '/blog/')
})
afterAll(() => site?.close())

async function open(path, options = {}) {
  const tab = await site.open(path, options)
  onTestFinished(tab.close)
  return tab
}

describe('a failure stays inside the view', () => {
  test.each([
    ['a visitor', {}],
    ['a crawler', { userAgent: CRAWLER }],
  ])('whichever script %s cannot get', async (_, options) => {
    const scripts = (await open('/tools/working/')).requests.filter(url => url.endsWith('.js'))
    expect(scripts.length).toBeGreaterThan(3)
    for (const script of scripts) await expectPageWhole(site, build, '/tools/working/', script, options)
  })

  test.each(Object.keys(THROWERS))('when it throws %s', async slug => {
    await expectPageWhole(site, build, `/tools/${slug}/`)
  })

  test('and an error in a handler keeps what the visitor typed', async () => {
    const { page } = await open('/tools/on-click/')
    await page.getByLabel('Text').fill('Mine')
    await page.getByRole('button', { name: 'Fail' }).click()
    await page.getByRole('alert').waitFor()
    expect(await page.getByLabel('Text').inputValue()).toBe('Mine')
  })
})

test.each([
  ['json-one/', 'json true'],
  ['json-two/', 'json true'],
  ['yaml/', 'yaml true'],
  ['address/?text=hi#abc', '?text=hi#abc hi'],
  ['data/', '100 cm'],
  ['state/', '3 mine'],
  ['files/', 'true,1200,worker,200,200,200,200'],
  ['more/', 'Three,Two'],
])('/tools/%s works as it does in Nuxt', async (path, result) => {
  const { page, problems } = await open(`/tools/${path}`)
  await expect.poll(() => page.locator('.result').textContent()).toBe(result)
  expect([problems, page.url()]).toEqual([[], `${site.url}tools/${path}`])
})

test.each(['map', 'map-elsewhere'])(
  'the view of /games/%s/ runs only in the browser, and its root keeps its id, class and style',
  async slug => {
    const { page, problems } = await open(`/games/${slug}/`)
    await expect.poll(() => page.locator('#map.result').textContent()).toBe('123')
    expect(problems).toEqual([])
  },
)

test('with a client plugin, even a plain view and search hydrate with Nuxt, which runs it', () => {
  for (const path of ['tools/working', 'search']) expect(build.text(`${path}/index.html`)).toContain('__NUXT_DATA__')
})

test('an animated cover moves', async () => {
  const { page } = await open('/articles/three/')
  const cover = page.getByRole('img', { name: 'Moves' })
  const first = await cover.screenshot()
  await expect.poll(async () => first.equals(await cover.screenshot()), { timeout: 10_000 }).toBe(false)
})

test("a page carries only the rows that it asked for, and a home page of one's own can hydrate", async () => {
  expect(build.text('tools/more/index.html')).not.toMatch(/articles.{1,6}(?:one|thai)/)
  const { page, problems } = await open('/')
  await page.getByRole('button', { name: 'Newest' }).click()
  expect([await page.getByRole('main').getByRole('button').textContent(), problems]).toEqual(['Thai', []])
})

test('the build says what it leaves out, and how to get it', () => {
  expect(build.output).toMatch(/app\/pages\/stray\.vue \(warning\)\s+.*Add 'stray': \{/)
  expect(build.output).toMatch(/app\/pages\/contact\.vue \(warning\)\s+.*Add "interactive: true" to contact/)
  expect(build.output).toMatch(/app\/plugins\/stats\.client\.ts \(warning\)\s+.*snippets\.head/)
  expect(build.output).toMatch(/app\/views\/unsure\.vue › line 2 \(warning\)\s+.*write href\('\/data\/a\.wasm'\)/)
  expect(build.output.match(/app\/\S+(?: › line \d+)? \(warning/g)).toHaveLength(4)
})

test('snippets run on a page that loads no script, and the copy button copies the new code', async () => {
  const { page, requests } = await open('/articles/three/', { permissions: ['clipboard-read', 'clipboard-write'] })
  expect([await page.evaluate('counted'), await page.locator('#talk').textContent()]).toEqual([
    '/blog/articles/three/',
    'Comments',
  ])
  expect(requests.filter(url => url.endsWith('.js'))).toEqual([])
  await page.getByRole('button', { name: 'Copy' }).click()
  await page.getByRole('button', { name: 'Copied' }).waitFor()
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe('fresh()')
})

test('every page leads on', async () => {
  const { page } = await open('/articles/two/')
  const follow = async (name, path) => {
    await page.getByRole('main').getByRole('link', { name }).first().click()
    await page.waitForURL(site.url + path)
  }
  expect(await page.getByRole('navigation', { name: 'More like this' }).getByRole('link').allTextContents()).toEqual([
    'Three',
    'One',
  ])
  expect(await page.getByRole('link', { name: 'LinkedIn' }).getAttribute('href')).toContain(
    encodeURIComponent('https://example.com/blog/articles/two/'),
  )
  await follow('Previous article One', 'articles/one/')
  await follow('Listed', 'tags/listed/')
  expect(await page.getByRole('img', { name: 'Blue' }).evaluate(picture => picture.naturalWidth)).toBe(640)
  await follow('Tags', 'tags/')
  await page.goto(`${site.url}tools/`)
  await follow('Odd', 'categories/odd/tools/')
  expect(await page.locator('.cards li').count()).toBe(9)
  await follow('Even', 'categories/even/')
  await page.goto(`${site.url}resources/`)
  await follow('Weather', 'resources/apis/weather/')
  expect(await page.locator('.breadcrumbs li').allTextContents()).toEqual(['Home', 'Resources', 'Weather'])
})

test('an Arabic article runs right to left in its own words, with its code left to right', async () => {
  const { page } = await open('/articles/arabic/', { viewport: PHONE })
  const directions = await page.evaluate(() =>
    ['h1', '.prose li', 'pre', 'p code'].map(selector => getComputedStyle(document.querySelector(selector)!).direction),
  )
  expect(directions).toEqual(['rtl', 'rtl', 'ltr', 'ltr'])
  expect(await page.locator('body').innerText()).toMatch(/المقالات[^]*بقلم[^]*نصيحة/)
})

test.each([
  ['キャッシュ', 'japanese'],
  ['東京', 'japanese'],
  ['表示速度', 'japanese'],
  ['ทะเล', 'thai'],
  ['ครอบครัว', 'thai'],
  ['سرعة', 'arabic'],
  ['prose', 'tools'],
])('a search for %s on an English site finds it', async (words, found) => {
  const { page } = await open(`/search/?q=${words}`)
  expect(await page.locator('.rows a').first().getAttribute('href')).toContain(found)
  expect((await page.locator('.rows p').first().textContent()).toLowerCase()).toContain(words)
})

test('Thai is counted in words', () => {
  const { wordCount } = readPage(build.text('articles/thai/index.html')).node('Article')
  expect(Math.abs(wordCount - 2400)).toBeLessThan(500)
})

test('a dark logo that is see-through gets a backing in the dark theme only', async () => {
  const backing = async colorScheme =>
    (await open('/tags/', { colorScheme })).page
      .locator('.brand img')
      .evaluate(logo => getComputedStyle(logo).backgroundColor)
  expect([await backing('dark'), await backing('light')]).toEqual(['rgb(255, 255, 255)', 'rgba(0, 0, 0, 0)'])
})

test.each([
  '/articles/arabic/',
  '/articles/japanese/',
  '/articles/three/',
  '/articles/',
  '/tools/',
  '/tags/',
  '/resources/',
  '/tools/working/',
  '/categories/odd/tools/',
])('%s has no axe violation, outside request or sideways scroll', async path => {
  for (const options of [{ colorScheme: 'light' }, { colorScheme: 'dark', viewport: PHONE }]) {
    const { page, problems, requests } = await open(path, options)
    expect(await axeViolations(page)).toEqual([])
    expect(await page.evaluate(() => document.documentElement.scrollWidth - innerWidth)).toBeLessThanOrEqual(0)
    expect([problems, requests.filter(url => !url.startsWith(site.url))]).toEqual([[], []])
  }
})

test('the site passes the audit', async () => {
  const { status, output } = await pushpost(['seo-audit', '--strict'], { cwd: build.root })
  expect(status, output).toBe(0)
})
