import { execFileSync } from 'node:child_process'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { axeViolations } from '../../support/axe.ts'
import { browseSite, PHONE } from '../../support/browser.ts'
import { findProgram } from '../../support/programs.ts'
import { readingSite } from '../../support/reading-site.ts'
import { pushpost } from '../../support/run.ts'
import { generate } from '../../support/site.ts'

let built, site
beforeAll(async () => {
  built = await generate(await readingSite())
  site = await browseSite(built.dir, '/blog/')
})
afterAll(() => site?.close())

const open = (slug, options = {}) => site.open(`/articles/${slug}/`, options)
const styleOf = (locator, name) => locator.evaluate((element, name) => getComputedStyle(element)[name], name)

test.each(['wide', 'math', 'pictures', 'long', 'talk', 'arabic', 'view'])(
  '%s fits a phone, passes axe, and asks for no script',
  async slug => {
    for (const options of [{ colorScheme: 'light', viewport: PHONE }, { colorScheme: 'dark' }]) {
      const { page, problems, requests, close } = await open(slug, options)
      await page.evaluate(() => document.fonts.ready)
      const inline = await page.locator('script:not([type*=json])').allTextContents()
      expect(Buffer.byteLength(inline.join(''))).toBeLessThanOrEqual(1500)
      expect(requests.filter(url => !url.startsWith(site.url) || url.endsWith('.js'))).toEqual([])
      expect(await page.evaluate(() => document.documentElement.scrollWidth - innerWidth)).toBeLessThanOrEqual(0)
      expect(await axeViolations(page)).toEqual([])
      expect(problems).toEqual([])
      await close()
    }
  },
)

test('the audit finds no error', async () => {
  const { status, output } = await pushpost(['seo-audit'], { cwd: built.root })
  expect(status, output).toBe(0)
})

describe('search', () => {
  const titles = page => page.locator('.rows a').allTextContents()

  test('shows the words as they were written, and nothing for a word that is nowhere', async () => {
    const { page, problems } = await site.open('/search/?q=Soren')
    await page.getByText('1 result').waitFor()
    expect([await titles(page), await page.locator('.rows mark').allTextContents()]).toEqual([
      ['A trip to Łódź'],
      ['Søren'],
    ])
    await page.getByRole('searchbox').fill('aardvark')
    await page.getByText('No results').waitFor()
    expect(problems).toEqual([])
  })

  test('is narrowed to a section, which its address keeps', async () => {
    const { page } = await site.open('/search/?q=cats')
    await page.getByText('2 results').waitFor()
    await page.getByRole('radio', { name: 'Tools' }).check()
    await page.waitForURL('**/search/?q=cats&in=tools')
    await page.reload()
    await page.getByText('1 result').waitFor()
    expect(await titles(page)).toEqual(['Counter'])
    expect(await axeViolations(page)).toEqual([])
  })

  const status = page => page.locator('.search [role=status]').textContent()
  const FAILED = 'Search could not be loaded. Please try again.'
  async function searchFor(page, query, outcome) {
    await page.getByRole('searchbox').fill(query)
    await expect.poll(() => status(page), { timeout: 20_000 }).toBe(outcome)
  }
  async function tryAgain(page) {
    await page.getByRole('searchbox').press('Enter')
    await page.getByText(/^\d+ results?$/).waitFor()
  }

  test('reads slugs and keywords', async () => {
    const { page } = await site.open('/search/')
    await searchFor(page, 'specimen', '11 results')
    await searchFor(page, 'names', '2 results')
    expect(await titles(page)).toContain('A trip to Łódź')
  })

  test('has the focus on arrival, unless there are results to read', async () => {
    const focused = async path => (await site.open(path)).page.evaluate(() => document.activeElement!.localName)
    expect([await focused('/search/'), await focused('/search/?q=cats')]).toEqual(['input', 'body'])
  })

  test('is as it was left, on the way back from a result', async () => {
    const { page } = await site.open('/search/?q=specimen', { viewport: PHONE })
    await page.getByRole('button', { name: 'Show more' }).click()
    const last = page.locator('.rows a').nth(10)
    await last.scrollIntoViewIfNeeded()
    const place = () => page.evaluate(() => [Math.round(scrollY), document.activeElement!.textContent])
    const left = await place()
    expect(left[0]).toBeGreaterThan(500)
    await last.click()
    await page.waitForURL('**/articles/**')
    await page.goBack()
    await expect.poll(place, { timeout: 20_000 }).toEqual(left)
    expect(await titles(page)).toHaveLength(11)
  })

  test('says that it failed while offline, and works once the connection is back', async () => {
    const { page } = await site.open('/search/')
    await searchFor(page, 'cats', '2 results')
    await page.context().setOffline(true)
    await searchFor(page, 'Soren', FAILED)
    await page.context().setOffline(false)
    await tryAgain(page)
    expect(await titles(page)).toEqual(['A trip to Łódź'])
  })

  describe.each([
    ['a dropped connection', route => route.abort()],
    ['a 404', route => route.fulfill({ status: 404, body: 'Not found' })],
  ])('with two shards, after %s', (_, fail) => {
    test.each(['pagefind.js', 'pagefind-entry.json', 'wasm.', 'pagefind.en_', 'index/', 'fragment/', 'de/index/'])(
      'for %s, says that it failed, and works on the next try',
      async file => {
        const { page, close } = await site.open('/articles/cats/')
        // The German index stands in for a second shard.
        await page.route('**/search/', async route => {
          const html = await (await route.fetch()).text()
          const body = html.replace(/(&quot;\/blog\/pagefind\/)&quot;/, '$&,$1de/&quot;')
          await route.fulfill({ contentType: 'text/html', body })
        })
        const isFile = url => url.pathname.includes(`/pagefind/${file}`)
        await page.route(isFile, fail)
        await page.goto(`${site.url}search/`)
        await searchFor(page, 'cats', FAILED)
        await page.unroute(isFile)
        await tryAgain(page)
        expect((await titles(page)).sort()).toEqual(['Cats', 'Counter', 'Katzen'])
        await close()
      },
    )
  })

  test.each(['cats', 'Haus'])('in German finds only the German page for %s', async word => {
    const { page, requests } = await site.open(`/de/search/?q=${word}`)
    await page.locator('.rows a').waitFor()
    expect(await titles(page)).toEqual(['Katzen'])
    expect(requests.filter(url => /\/pagefind\/(?!de\/)/.test(url))).toEqual([])
  })
})

test('paper has all of the text and none of the frame, in dark ink', async () => {
  const { page } = await open('wide', { colorScheme: 'dark' })
  await page.evaluate(() => (document.documentElement.dataset.theme = 'dark'))
  const text = execFileSync(findProgram('pdftotext'), ['-raw', '-', '-'], { input: await page.pdf({ format: 'A4' }) })
    .toString()
    .replace(/\s/g, '')
  const ends = [
    'CODEEND',
    'PLAINEND',
    'TEND',
    '7771',
    '7772',
    'DIAGRAMEND',
    'FOLDEDTEXT',
    'INNERTEXT',
    'FAQANSWER',
    'Writesabout',
  ]
  expect(ends.filter(end => !text.includes(end))).toEqual([])
  expect(['Home', 'Search', 'Share', 'Copy', 'Markdown', 'RSS', 'Skip'].filter(word => text.includes(word))).toEqual([])
  await page.emulateMedia({ media: 'print' })
  expect(await styleOf(page.locator('h1'), 'color')).toBe('rgb(25, 27, 34)')
})

test('on a phone the text starts on the first screen, and the contents unfold with scripts off', async () => {
  const { page } = await open('long', { viewport: { width: 360, height: 640 }, javaScriptEnabled: false })
  const { y, height } = await page.getByText('First words.').last().boundingBox()
  expect(y + height).toBeLessThan(640)
  await page.locator('.contents summary').click()
  await page.locator('.contents').getByRole('link', { name: 'Heading 30' }).click()
  await page.waitForURL('**/#heading-30')
  const wide = await open('long')
  expect(await wide.page.locator('.contents a:visible').count()).toBe(30)
})

test('brackets stretch in our math font, which a page without math does not ask for', async () => {
  const fontsOf = ({ requests }) => requests.filter(url => url.includes('noto-sans-math'))
  const [math, plain] = [await open('math'), await open('cats')]
  for (const { page } of [math, plain]) await page.evaluate(() => document.fonts.ready)
  expect([fontsOf(math).length, fontsOf(plain).length]).toEqual([1, 0])
  await math.page.addStyleTag({ content: 'math { font-family: "Pushpost Math" }' })
  const heightOf = async selector => (await math.page.locator(selector).first().boundingBox()).height
  expect(await heightOf('mo:has(+ mtable)')).toBeGreaterThan(0.9 * (await heightOf('mtable')))
})

test("a formula's blue is its own in the light theme, and pale in the dark one", async () => {
  const { page } = await open('math')
  const blue = page.locator('math [style*=color]').first()
  expect(await styleOf(blue, 'color')).toBe('rgb(0, 0, 255)')
  await page.emulateMedia({ colorScheme: 'dark' })
  expect(await styleOf(blue, 'color')).toMatch(/^oklch\(0\.72 /)
})

test("a view's code keeps the pale text of its dark box, and gets no pale background", async () => {
  const { page } = await open('view')
  for (const text of ['In a box with no class', 'Inherited']) {
    expect(await styleOf(page.getByText(text), 'color')).toBe('rgb(243, 244, 246)')
    expect(await styleOf(page.getByText(text), 'backgroundColor')).toMatch(/\/ 0\.04\)$/)
  }
})

test('a part of a series says which it is, and leads to its neighbours', async () => {
  const { page } = await open('long')
  expect(await page.locator('.series p').innerText()).toBe('Part 2 of 3 Notes')
  expect(await page.locator('.sequence a').allTextContents()).toEqual(['Previous part Records', 'Next part Templates'])
})

test.each([
  ['pictures', 'Large', 2400],
  ['pictures', 'Open at full size', 2000],
  ['long', 'Cover', 1600],
])('in %s, the link "%s" opens its picture %d pixels wide, with scripts off', async (slug, name, width) => {
  const { page } = await open(slug, { javaScriptEnabled: false })
  await page.getByRole('link', { name, exact: true }).click()
  await page.waitForURL(/\.(?:png|webp)$/)
  expect(await page.locator('img').evaluate(picture => picture.naturalWidth)).toBe(width)
})

test("a full-size picture has none of the camera's notes, and the feed has no link to it", () => {
  expect([...built.files].filter(([, bytes]) => bytes.includes('PRIVATE')).map(([path]) => path)).toEqual([])
  expect(built.text('rss.xml')).not.toMatch(/full-size|data-only-in|Night/)
})

test.each([
  ['light', undefined, 'light'],
  ['dark', undefined, 'dark'],
  ['light', 'dark', 'dark'],
  ['dark', 'light', 'light'],
])('with a %s system and the switch at %s, pictures suit the %s theme', async (colorScheme, chosen, theme) => {
  const { page } = await open('pictures', { colorScheme })
  if (chosen) await page.evaluate(theme => (document.documentElement.dataset.theme = theme), chosen)
  const shown = await page
    .locator('img[data-only-in]:visible')
    .evaluateAll(all => all.map(({ alt, src }) => `${alt} ${src.match(/\/(\w+)[^/]*$/)[1]}`))
  expect(shown).toEqual(theme === 'dark' ? ['Night white', 'Either white'] : ['Day large', 'Either black'])
  const isBacked = async alt => (await styleOf(page.getByAltText(alt), 'backgroundColor')) !== 'rgba(0, 0, 0, 0)'
  expect(await Promise.all(['Black', 'Chart', 'White', 'Large'].map(isBacked))).toEqual([
    theme === 'dark',
    theme === 'dark',
    theme === 'light',
    false,
  ])
})

test('a link in deadLinks is marked as dead, unless the site has its page after all', async () => {
  const { page } = await open('talk')
  const looks = await page
    .locator('.prose a')
    .evaluateAll(links => links.map(link => [getComputedStyle(link, '::after').content, getComputedStyle(link).color]))
  expect(looks.map(([mark]) => mark)).toEqual(['"(dead link)"', '"(dead link)"', 'none'])
  expect(looks[0][1]).not.toBe(looks[2][1])
})

test("on a phone, the site's name and the other language's are whole", async () => {
  const { page } = await open('cats', { viewport: PHONE })
  const [name, language] = [page.locator('.brand bdi'), page.locator('.other-language')]
  const isWhole = locator =>
    locator.evaluate(box => box.scrollWidth <= box.clientWidth && box.scrollHeight <= box.clientHeight + 2)
  expect([await name.textContent(), await isWhole(name), await isWhole(language)]).toEqual([
    'Wolkenschieber',
    true,
    true,
  ])
  expect((await name.boundingBox()).height).toBeLessThan(25)

  await name.evaluate(box => (box.textContent = 'Wolkenschieber am Meer'))
  await language.evaluate(box => (box.textContent = 'Bahasa Indonesia'))
  expect([await isWhole(name), await isWhole(language)]).toEqual([true, true])
})

test('two tables in a row have a gap', async () => {
  const { page } = await open('pictures')
  const [first, second] = await Promise.all((await page.locator('table').all()).map(table => table.boundingBox()))
  expect(second.y - first.y - first.height).toBeGreaterThan(24)
})

test('a page ends with the bio of an author who has one', async () => {
  const [own, guest] = [await open('cats'), await open('clip')]
  expect(await own.page.locator('.bios').innerText()).toMatch(/Ada Example\s+Engineer\s+Writes about <engines> & how/)
  expect(await guest.page.locator('.bios').count()).toBe(0)
})

test('a video shows the facts that it marks up, and has one player', async () => {
  const { page } = await open('talk')
  const graph = JSON.parse(await page.locator('script[type="application/ld+json"]').textContent())['@graph']
  expect(graph.find(node => node['@type'] === 'VideoObject')).toMatchObject({
    name: 'Q&A "live" </script>',
    description: 'Filmed in Porto.',
    thumbnailUrl: 'https://example.com/blog/cover.png',
    uploadDate: '2026-01-02T00:00:00+00:00',
    duration: 'PT1H2M3S',
    embedUrl: await page.locator('.player').getAttribute('src'),
  })
  expect(await page.locator('.video figcaption').innerText()).toMatch(
    /Q&A "live" <\/script>\s+January 2, 2026\s+1:02:03\s+Filmed in Porto/,
  )
  expect(
    await page
      .frameLocator('.player')
      .locator('img')
      .evaluate(picture => picture.naturalWidth),
  ).toBe(1600)
  const clip = await open('clip')
  expect([await clip.page.locator('.player').count(), await clip.page.locator('.video figcaption').count()]).toEqual([
    1, 1,
  ])
})
