import sharp from 'sharp'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { axeViolations } from '../../support/axe.ts'
import { browseSite, PHONE } from '../../support/browser.ts'
import { readPage } from '../../support/html.ts'
import { pushpost, writeFiles } from '../../support/run.ts'
import { differing, filesUnder, fixtureSite, generate, registry } from '../../support/site.ts'

const article = (title, day, more = {}) => ({
  title,
  description: `About ${title}.`,
  published: `2026-01-0${day}`,
  body: '~/text.md',
  tags: ['Rust'],
  series: 'Learning Rust',
  ...more,
})
const tool = (title, category?) => ({ title, description: `The tool ${title}.`, category, component: '~/Tool.vue' })
const TOOLS = Array.from({ length: 14 }, (_, index) => `Converter ${index + 1}`)
const PAGES = Array.from({ length: 17 }, (_, index) => `Standalone ${index + 1}`)
const [LIGHT, DARK] = ['rgb(253, 253, 252)', 'rgb(16, 18, 24)']
const background = page => page.evaluate(() => getComputedStyle(document.body).backgroundColor)

let root, built, site

beforeAll(async () => {
  const picture = await sharp({ create: { width: 900, height: 900, channels: 3, background: '#579' } })
    .jpeg()
    .toBuffer()
  root = fixtureSite({
    'site.config.ts': `export default ${JSON.stringify({
      url: 'https://example.com/blog',
      name: "A name that is too long for a phone's header",
      languages: ['en', 'ar'],
      authors: { ada: { name: 'Ada', sameAs: ['https://github.com/ada'] } },
      organization: { description: 'We write.', foundingDate: '2019', contactPoint: { email: 'hello@example.com' } },
      home: { body: { en: '~/home.md', ar: 'مرحبًا' }, image: '~/me.jpg', featured: ['articles/one'] },
    })}`,
    'app/home.md': 'I write about [Rust](/tags/rust/rss.xml).',
    'app/me.jpg': picture,
    'app/text.md': 'Text.\n\n```js\nlet a\n```\n',
    'app/two.md': 'The second.',
    'app/Tool.vue': '<template><p>A tool</p></template>',
    'utils/toolRegistry.ts': registry('tools', {
      tool: tool('Tool'),
      ...Object.fromEntries(TOOLS.map((title, index) => [`t${index}`, tool(title, `Kind ${index % 4}`)])),
    }),
    'utils/articlesRegistry.ts': registry('articles', {
      'one': article('One', 1),
      'two': article('Two', 2, { body: '~/two.md', image: { src: '~/me.jpg', alt: 'Blue' } }),
      'three': article('Three', 3),
      'one-ar': article('One in Arabic', 4, { lang: 'ar', translationOf: 'one' }),
    }),
    'utils/pagesRegistry.ts': registry(
      'pages',
      Object.fromEntries(PAGES.map((title, index) => [`page-${index}`, { title, description: `${title}.` }])),
    ),
  })
  built = await generate(root)
  site = await browseSite(built.dir, '/blog/')
})
afterAll(() => site?.close())

test.each([
  '/',
  '/archive/',
  '/series/',
  '/series/learning-rust/',
  '/articles/',
  '/articles/two/',
  '/tools/tool/',
  '/ar/',
  '/ar/archive/',
  '/articles/one-ar/',
])('%s has no axe violation, console message or sideways scroll, and a header of two lines', async path => {
  for (const options of [{ colorScheme: 'light', viewport: PHONE }, { colorScheme: 'dark' }]) {
    const { page, problems, close } = await site.open(path, options)
    expect([await axeViolations(page), problems]).toEqual([[], []])
    expect(await page.evaluate(() => document.documentElement.scrollWidth - innerWidth)).toBeLessThanOrEqual(0)
    expect((await page.locator('.site-header').boundingBox()).height).toBeLessThan(110)
    await close()
  }
})

test('the audit passes with --strict', async () => {
  const { status, output } = await pushpost(['seo-audit', '--strict'], { cwd: root })
  expect(status, output).toBe(0)
})

test('a reading page loads no script file, and has at most 1.5 KB inline', () => {
  for (const path of ['', 'archive/', 'articles/one/', 'articles/one-ar/']) {
    const page = readPage(built.text(`${path}index.html`))
    const scripts = page.all('script').filter(script => script.attribs.type !== 'application/ld+json')
    expect(scripts.filter(script => script.attribs.src)).toEqual([])
    expect(Buffer.byteLength(scripts.map(page.textOf).join(''))).toBeLessThanOrEqual(1500)
  }
})

test('without script, the menu leads to the last page, and there is no switch that would do nothing', async () => {
  const { page } = await site.open('/', { viewport: PHONE, javaScriptEnabled: false })
  expect(await page.locator('.theme-switch').isVisible()).toBe(false)
  await page.getByRole('button', { name: 'More' }).click()
  await page
    .locator('.site-header')
    .getByRole('link', { name: PAGES.at(-1) })
    .click()
  await page.waitForURL(`${site.url}page-16/`)
})

test('a chosen theme is on the next page before its body is, and on a hydrated page and the 404 too', async () => {
  const { page } = await site.open('/', { colorScheme: 'light' })
  expect(await background(page)).toBe(LIGHT)
  await page.getByRole('button', { name: 'Switch to the dark theme' }).click()
  expect(await background(page)).toBe(DARK)
  await page.addInitScript(() =>
    new MutationObserver(() => {
      if (document.body) (window as any).firstTheme ??= document.documentElement.dataset.theme ?? 'none'
    }).observe(document, { childList: true, subtree: true }),
  )
  for (const path of ['articles/one/', 'nowhere/', 'tools/tool/']) {
    await page.goto(site.url + path)
    expect([await page.evaluate(() => (window as any).firstTheme), await background(page)]).toEqual(['dark', DARK])
  }
  await page.getByRole('button', { name: 'Switch to the light theme' }).click()
  expect(await background(page)).toBe(LIGHT)
})

test('the switch works where storage is refused', async () => {
  const { page, problems } = await site.open('/', { colorScheme: 'dark' })
  await page.addInitScript(`Object.defineProperty(window, 'localStorage', { get() { throw new Error('Refused') } })`)
  await page.reload()
  await page.getByRole('button', { name: 'Switch to the light theme' }).click()
  expect([await background(page), problems]).toEqual([LIGHT, []])
})

test('a part says which it is, and the language switch leads to its translation', async () => {
  const { page } = await site.open('/articles/two/')
  await page.getByText('Part 2 of 3').waitFor()
  await page.getByRole('link', { name: 'Previous part' }).click()
  await page.locator('.site-header').getByRole('link', { name: 'العربية' }).click()
  await page.waitForURL(`${site.url}articles/one-ar/`)
  await page.locator('.brand').click()
  await page.getByText('مرحبًا').waitFor()
  expect(await page.locator('footer').innerText()).toMatch(/We write\.[^]*2019[^]*hello@example\.com/)
})

test('cards of one row line up, whether or not they have a picture', async () => {
  const { page } = await site.open('/articles/')
  const bottoms = await page
    .locator('.cards li > :first-child')
    .evaluateAll(heads => heads.map(head => `${head.tagName} ${Math.round(head.getBoundingClientRect().bottom)}`))
  expect(bottoms).toEqual(['H2', 'IMG', 'H2'].map(tag => `${tag} ${bottoms[1].split(' ')[1]}`))
})

test("a rebuild follows the home page's text, and editing a part changes no listing's feed and no other part", async () => {
  writeFiles(root, { 'app/home.md': 'New words.', 'app/two.md': 'The second, edited.' })
  const { output } = await pushpost(['generate'], { cwd: root })
  expect(output).toMatch(/Reused the bundles, and rendered 2 of/)
  const files = filesUnder(built.dir)
  expect(files.get('index.html')!.toString()).toContain('New words.')
  expect(
    differing(built, { files })
      .filter(path => !/^(?:pagefind|articles\/two)\//.test(path))
      .sort(),
  ).toEqual([
    'atom.xml',
    'build-id.txt',
    'feed.json',
    'index.html',
    'llms-full.txt',
    'pushpost-versions.json',
    'rss.xml',
  ])
})
