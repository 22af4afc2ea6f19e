import { appendFileSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import sharp from 'sharp'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { bakerySite } from '../../support/bakery-site.ts'
import { axeViolations } from '../../support/axe.ts'
import { browseSite, PHONE } from '../../support/browser.ts'
import { pushpost, writeFiles } from '../../support/run.ts'
import { differing, generate, regenerate } from '../../support/site.ts'

const BREAD = '2026/03/roggenbrot/'
let built, site
beforeAll(async () => {
  built = await generate(await bakerySite())
  site = await browseSite(built.dir, '/stube/')
})
afterAll(() => site?.close())

test('the audit finds no error, and the build says what the card lacks and when Daily runs', async () => {
  const { status, output } = await pushpost(['seo-audit'], { cwd: built.root })
  expect(status, output).toBe(0)
  expect(built.output).toContain("The card's renderer lacks these styles, so it draws without them: cursor: pointer.")
  expect(built.output).toContain('does not follow publishAt yet')
  expect([...built.files.keys()].filter(path => path.includes('_pushpost') || path.includes('bald'))).toEqual([])
})

test('pages and their files are at the addresses of the owner, and the default ones redirect', () => {
  const paths = [
    `${BREAD}index.md`,
    `${BREAD}card.png`,
    'brezel/index.html',
    'rezepte/rss.xml',
    'articles/rss.xml',
    'kurse/rss.xml',
  ]
  expect(paths.filter(path => !built.files.has(path))).toEqual([])
  expect(built.text('articles/roggenbrot/index.html')).toContain(`url=/stube/${BREAD}`)
  expect(built.text('articles/index.html')).toContain('url=/stube/rezepte/')
  expect(built.text('sitemap.xml')).not.toContain('/articles/')
  expect(built.text('rss.xml')).toContain('>https://example.com/stube/articles/roggenbrot/</guid>')
  expect(built.text('llms.txt')).toContain('## Kurse')
})

test("the owner's card is drawn in each shape", async () => {
  for (const [name, height] of [
    ['card', 630],
    ['1x1', 1200],
  ] as const) {
    const { data, info } = await sharp(built.files.get(`${BREAD}${name}.png`))
      .raw()
      .toBuffer({ resolveWithObject: true })
    expect([info.height, ...data.subarray(-info.channels).subarray(0, 3)]).toEqual([height, 0x8a, 0x3b, 0x12])
  }
})

test("the markup has the author's picture and the owner's properties", () => {
  const { '@graph': graph } = JSON.parse(/ld\+json"[^>]*>(.*?)<\/script>/.exec(built.text(`${BREAD}index.html`))![1])
  const node = type => graph.find(other => other['@type'] === type)
  expect(node('Person').image).toBe('https://example.com/stube/ida.jpg')
  expect([node('Organization').slogan, node('WebSite').alternateName, node('WebSite').potentialAction]).toEqual([
    'Brot, Butter und Geduld.',
    'Backstube',
    undefined,
  ])
})

describe('components in a text', () => {
  test('are HTML with their styles, on a page that loads no script', async () => {
    const { page, requests, problems } = await site.open('/brezel/')
    const note = page.locator('.prose > aside.hinweis')
    expect(await note.evaluate(element => getComputedStyle(element).borderTopStyle)).toBe('dashed')
    expect(await note.getByRole('link').getAttribute('href')).toBe('/stube/rechner/')
    expect([requests.filter(url => url.endsWith('.js')), problems]).toEqual([[], []])
    expect(built.text('index.html')).toContain('<b class="zutat">1 kg Roggen</b>')
  })

  test('run one by one where they are interactive, with no Nuxt', async () => {
    const { page, problems } = await site.open(`/${BREAD}`, { viewport: PHONE })
    await page.waitForLoadState('networkidle')
    const counters = page.locator('.zaehler button')
    for (const counter of await counters.all()) await counter.click()
    await page.getByLabel('Mehl').fill('1000')
    expect(await counters.allTextContents()).toEqual(['3', '8', '40'])
    expect(await page.locator('output').textContent()).toBe('700 g Wasser')
    expect(await page.evaluate(() => '__NUXT__' in window)).toBe(false)
    expect(await page.locator('header [aria-current]').textContent()).toBe('Rezepte')
    expect(await page.locator('.byline img').evaluate(image => image.naturalWidth)).toBe(192)
    expect([await axeViolations(page), problems]).toEqual([[], []])
  })

  test('may use Nuxt', async () => {
    const { page, problems } = await site.open('/kurse/sauerteig/')
    await page.waitForLoadState('networkidle')
    await page.getByRole('button', { name: 'Mehr' }).click()
    expect(await page.getByText('Zu den Rezepten').getAttribute('href')).toBe('/stube/rezepte/')
    expect(problems).toEqual([])
  })

  test('reach the twin and the feed as what they show, or as a link', () => {
    const [twin, { items }] = [built.text(`${BREAD}index.md`), JSON.parse(built.text('feed.json'))]
    const item = items.find(({ url }) => url.endsWith(BREAD))
    expect(item.summary).toMatch(/^Ein Brot mit dunkler Kruste/)
    expect(twin).toContain('Der Topf ist **sehr heiß**. Mehr dazu bei der [Brezel](https://example.com/stube/brezel/).')
    expect(twin).toContain('[Rechner](https://example.com/stube/rechner/)')
    expect(twin).toContain('Nimm **500 g Roggen** und Wasser.')
    expect(twin).toContain(`[Dieser Teil läuft nur auf der Seite](https://example.com/stube/${BREAD})`)
    expect(item.content_html).toContain('<a href="https://example.com/stube/rechner/wasser/">Wasserrechner</a>')
    expect(twin + item.content_html).not.toMatch(/pushpost-|data-component|<!--|::|<input/)
  })
})

test('an edit around a component, or of the card, needs no full build and gives what a full one would', async () => {
  const card = join(built.root, 'app/cards/Card.vue')
  appendFileSync(join(built.root, 'app/content/rezepte/roggenbrot.md'), '\n::hinweis\nNoch etwas.\n::\n')
  writeFiles(built.root, { 'app/cards/Card.vue': readFileSync(card, 'utf8').replace('#fdf1dc', '#ffffff') })
  const warm = await regenerate(built.root)
  expect(warm.output).toContain('Reused the bundles')
  expect(warm.text(`${BREAD}index.md`)).toContain('Noch etwas.')
  expect(differing(built, warm)).toContain(`${BREAD}card.png`)
  expect(differing(warm, await generate(built.root))).toEqual([])
})
