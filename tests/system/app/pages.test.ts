import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { axeViolations } from '../../support/axe.ts'
import { browseSite, hydrated, PHONE } from '../../support/browser.ts'
import { HARD_TITLE, hardSite } from '../../support/hard-site.ts'
import { generate } from '../../support/site.ts'

const KINDS = [
  '/',
  '/articles/',
  '/articles/page/2/',
  '/articles/hard/',
  '/articles/long-form/',
  '/articles/天気/',
  '/articles/vue.json/',
  '/articles/live/',
  '/tools/counter/',
  '/games/clicker/',
  '/about/',
  '/blog/',
  '/tags/c-sharp/',
  '/categories/tutorials/',
  '/authors/ada/',
  '/search/?q=aardvark',
  '/404.html',
]

describe('a site under a sub-path, in Chromium', () => {
  let site
  beforeAll(async () => {
    site = await browseSite((await generate(await hardSite())).dir, '/blog/')
  })
  afterAll(() => site?.close())

  test.each(KINDS)('%s has no console message, axe violation, outside request or sideways scroll', async path => {
    for (const options of [{ colorScheme: 'light' }, { colorScheme: 'dark', viewport: PHONE }]) {
      const { page, problems, requests, close } = await site.open(path, options)
      if (path.includes('?q=')) await page.getByText('1 result').waitFor()
      expect(await axeViolations(page)).toEqual([])
      expect(await page.evaluate(() => document.documentElement.scrollWidth - innerWidth)).toBeLessThanOrEqual(0)
      expect(requests.filter(url => !url.startsWith(site.url))).toEqual([])
      expect(problems).toEqual([])
      await close()
    }
  })

  test('axe finds a planted fault', async () => {
    const { page } = await site.open('/about/')
    await page.locator('h1').evaluate(heading => (heading.style.color = '#eee'))
    expect(await axeViolations(page)).toEqual([expect.stringMatching(/^color-contrast: <h1/)])
  })

  test.each(['/tools/counter/', '/articles/live/'])(
    '%s hydrates with its styles, and a NuxtLink loads the next page',
    async path => {
      const { page, problems } = await site.open(path)
      const button = page.locator('.count')
      await button.click()
      expect(await button.textContent()).toMatch(/ 1$/)
      expect(await button.evaluate(element => getComputedStyle(element).letterSpacing)).toBe('3px')
      await page.getByRole('link', { name: 'Read about' }).click()
      await page.getByText('Who we are.').waitFor()
      expect([page.url(), await page.title(), problems]).toEqual([`${site.url}about/`, 'About', []])
    },
  )

  test('an article reads fully with scripts off, on its own day in any time zone', async () => {
    const { page } = await site.open('/articles/hard/', { javaScriptEnabled: false, timezoneId: 'Pacific/Honolulu' })
    await page.getByText('Does <script> run?').click()
    const text = await page.locator('main').innerText()
    for (const part of [HARD_TITLE, 'March 1, 2026', 'Café aardvark', 'Done.', 'No & never.'])
      expect(text).toContain(part)
  })

  test('a missing page at any depth is a styled 404 with a way home, with scripts off', async () => {
    const { page, status } = await site.open('/tools/nope/deeper/', { javaScriptEnabled: false })
    expect(status).toBe(404)
    expect(await page.locator('.site').evaluate(element => getComputedStyle(element).display)).toBe('flex')
    await page.getByRole('link', { name: 'Go to the home page' }).click()
    await page.waitForURL(site.url)
  })

  test('search finds a Vue body, shows text as text, and knows nothing unlisted or unpublished', async () => {
    const { page } = await site.open('/search/')
    const find = async (words, status) => {
      await page.getByRole('searchbox').fill(words)
      await page.waitForURL(`**/search/?q=${words}`)
      expect(await page.getByRole('status').textContent()).toBe(status)
    }
    await find('unlisted', 'No results')
    await find('aardvark', '1 result')
    expect(await page.locator('.rows a').textContent()).toBe(HARD_TITLE)
    expect(await page.locator('.rows mark').textContent()).toContain('aardvark')
    await find('zebra', '1 result')
    await page.reload()
    await hydrated(page)
    await page.getByRole('link', { name: 'ETag basics' }).click()
    await page.waitForURL(`${site.url}articles/long-form/`)
  })

  test('search says that it is searching until the index has come', async () => {
    const { page } = await site.open('/search/')
    const held = Promise.withResolvers()
    await page.route('**/*.pf_index', route => held.promise.then(() => route.continue()))
    await page.getByRole('searchbox').fill('zebra')
    await page.getByRole('status').getByText('Searching').waitFor()
    held.resolve(undefined)
    await expect.poll(() => page.getByRole('status').textContent(), { timeout: 30_000 }).toBe('1 result')
  })

  test('an old slug leads to the page', async () => {
    const { page } = await site.open('/')
    await page.goto(`${site.url}articles/oldest/`, { waitUntil: 'commit' })
    await page.waitForURL(`${site.url}articles/hard/`)
    expect(await page.title()).toBe(HARD_TITLE)
  })
})
