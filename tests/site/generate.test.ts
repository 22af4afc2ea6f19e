import RssParser from 'rss-parser'
import sharp from 'sharp'
import { beforeAll, describe, expect, test } from 'vitest'
import { parse as parseYaml } from 'yaml'
import { HARD_TEXT, HARD_TITLE, hardSite, SITE_URL } from '../support/hard-site.ts'
import { readPage, xmlTexts } from '../support/html.ts'
import { pushpost } from '../support/run.ts'
import { generate } from '../support/site.ts'

let site
const page = path => readPage(site.text(`${path}index.html`))
const fileOf = url =>
  decodeURIComponent(new URL(url, SITE_URL).pathname.slice('/blog/'.length)).replace(/(^|\/)$/, '$1index.html')
const pagePaths = () =>
  [...site.files.keys()].filter(path => path.endsWith('index.html')).map(path => path.replace('index.html', ''))
const sizeOf = async url => {
  const { width, height, format } = await sharp(site.files.get(fileOf(url))).metadata()
  return `${width}x${height} ${format}`
}

beforeAll(async () => {
  site = await generate(await hardSite(), { TZ: 'Asia/Tokyo' })
})

describe('pages', () => {
  test('every route follows from the catalog, and there is no other', () => {
    expect(pagePaths().sort()).toEqual([
      '',
      'about/',
      'archive/',
      'articles/',
      'articles/hard/',
      'articles/hidden/',
      'articles/live/',
      'articles/long-form/',
      'articles/older/',
      'articles/oldest/',
      'articles/page/2/',
      'articles/vue.json/',
      'articles/天気/',
      'authors/ada/',
      'authors/ada/page/2/',
      'authors/ada/page/3/',
      'blog/',
      'categories/',
      'categories/tutorials/',
      'contact/',
      'games/',
      'games/clicker/',
      'search/',
      'tags/',
      'tags/c-plus-plus/',
      'tags/c-sharp/',
      'tools/',
      'tools/counter/',
      'tools/other/',
    ])
    expect([...site.files.keys()].filter(path => /^200\.html|_payload/.test(path))).toEqual([])
  })

  test('the audit finds no error, and warns only of the typed entities and the overlong title', async () => {
    const { stdout } = await pushpost(['seo-audit', '--json'], { cwd: site.root })
    expect(JSON.parse(stdout).findings.filter(finding => finding.severity !== 'info')).toMatchObject([
      { rule: 'escaping', severity: 'warning', file: 'articles/hard/index.html' },
      { rule: 'title', severity: 'warning' },
    ])
  })

  test('only interactive pages ship script', () => {
    expect(
      pagePaths()
        .filter(path => page(path).scripts.length || page(path).links.some(link => link.endsWith('.js')))
        .sort(),
    ).toEqual(['articles/live/', 'games/clicker/', 'search/', 'tools/counter/', 'tools/other/'])
  })

  test("only a page with code has the copy button's script, which is under 1 KB", () => {
    expect(
      pagePaths()
        .filter(path => page(path).copyScript)
        .sort(),
    ).toEqual(['articles/hard/', 'articles/long-form/'])
    expect(page('articles/hard/').copyScript.length).toBeLessThan(1000)
  })

  test('a tool loads its own code, and nothing that it loads names another view or entry', () => {
    const loaded = new Set<string>(
      page('tools/counter/')
        .links.filter(link => link.endsWith('.js'))
        .map(fileOf),
    )
    for (const file of loaded) {
      for (const [, name] of site.text(file).matchAll(/\.\/([\w.-]+\.js)/g)) loaded.add(`_nuxt/${name}`)
    }
    const code = [...loaded].map(site.text).join()
    expect(code).toContain('COUNTER_CODE')
    expect(code + site.text('tools/counter/index.html')).not.toMatch(/OTHER_CODE|Other tool|Zebra|aardvark|long-form/)
  })

  test('unpublished text is in no file', () => {
    expect(
      [...site.files]
        .filter(([path, bytes]) => /secret|unborn|future|draft/i.test(path) || bytes.includes('SECRET'))
        .map(([path]) => path),
    ).toEqual([])
  })

  test('the 404 page is whole without script, and leads home from any depth', () => {
    const missing = readPage(site.text('404.html'))
    expect(missing.text('h1')).toBe('Page not found')
    expect(missing.scripts).toEqual([])
    expect(missing.links).toContain('/blog/')
    expect(missing.all('link', { rel: 'stylesheet' })[0].attribs.href).toMatch(/^\/blog\/_nuxt\//)
  })

  test('the sub-path appears once in every link, and each leads straight to a file', () => {
    const links = pagePaths()
      .flatMap(path => page(path).links)
      .filter(link => link.startsWith('/') || link.startsWith('https://example.com'))
    expect(
      links.filter(link => !new URL(link, SITE_URL).href.startsWith(SITE_URL) || !site.files.has(fileOf(link))),
    ).toEqual([])
    expect(page('articles/天気/').canonical).toBe(`${SITE_URL}articles/%E5%A4%A9%E6%B0%97/`)
  })

  test("an owner's own page gets its head from usePageSeo", () => {
    expect(page('contact/').text('main')).toContain('Write to us.')
    expect(page('contact/').meta('description')).toBe("A page of the owner's own.")
  })

  test('translations name each other', () => {
    for (const path of ['articles/天気/', 'articles/vue.json/']) {
      expect(
        page(path)
          .all('link')
          .flatMap(({ attribs }) => attribs.hreflang ?? []),
      ).toEqual(['en', 'ja', 'x-default'])
    }
    expect(page('articles/天気/').all('html')[0].attribs.lang).toBe('ja')
    expect(page('articles/天気/').node('Article').inLanguage).toBe('ja')
    expect(page('articles/vue.json/').all('a', { hreflang: 'ja' })).toHaveLength(1)
  })

  test('each previous slug redirects straight to the page', () => {
    for (const slug of ['oldest', 'older']) {
      expect(page(`articles/${slug}/`).all('meta', { 'http-equiv': 'refresh' })[0].attribs.content).toBe(
        '0; url=/blog/articles/hard/',
      )
      expect(site.text('_redirects')).toContain(`/blog/articles/${slug}/ /blog/articles/hard/ 301`)
    }
    expect(site.text('.htaccess')).toMatch(/^Options -Indexes[^]+oldest/)
  })
})

describe('an article', () => {
  test('its text stays text in the page, the head and the JSON-LD', () => {
    const hard = page('articles/hard/')
    expect([
      hard.text('title'),
      hard.text('h1'),
      hard.meta('og:title'),
      hard.meta('twitter:title'),
      hard.node('Article').headline,
    ]).toEqual(Array(5).fill(HARD_TITLE))
    expect([hard.meta('description'), hard.meta('og:description'), hard.node('Article').description]).toEqual(
      Array(3).fill(HARD_TEXT),
    )
    expect(hard.blocks).toHaveLength(1)
  })

  test('its markup is complete, and what it says is visible', () => {
    const hard = page('articles/hard/')
    const article = hard.node('Article')
    expect(article).toMatchObject({
      '@type': ['TechArticle', 'Article'],
      'datePublished': '2026-03-01T00:00:00-08:00',
      'dateModified': '2026-03-05T00:00:00-08:00',
      'articleSection': 'How-to',
      'keywords': 'C++, C#',
      'dependencies': 'Node 24',
      'proficiencyLevel': 'Expert',
      'articleBody': expect.stringContaining('Café aardvark'),
    })
    expect(article.author.map(hard.resolve)).toMatchObject([
      {
        '@type': 'Person',
        'name': 'Ada Example',
        'url': `${SITE_URL}authors/ada/`,
        'sameAs': ['https://social.example/ada'],
      },
      { name: 'A Guest', url: 'https://guest.example/' },
    ])
    expect(hard.resolve(article.publisher).logo.url).toBe(`${SITE_URL}logo.png`)
    expect(article.about.map(hard.resolve).map(node => node.name)).toEqual(['Counter', 'Outside App'])
    for (const shown of [
      'By Ada Example, A Guest',
      'March 1, 2026',
      'Updated March 5, 2026',
      'Expert',
      'Node 24',
      'Does <script> run?',
      '1 min read',
    ])
      expect(hard.text('main')).toContain(shown)
  })

  test('UTF-16 Markdown with front matter reads cleanly, and its code stays text', () => {
    const hard = page('articles/hard/')
    expect(site.output).toMatch(/app\/content\/hard\.md › line 1 \(warning\)\s+Its front matter is ignored/)
    expect(hard.text('main')).not.toContain('Front matter')
    expect(hard.text('main')).toContain('Café aardvark, {{ secret }}')
    expect(hard.text('pre')).toBe('<script>alert("{{ x }}")</script>')
    expect(hard.all('h1')).toHaveLength(1)
    expect(hard.links).toEqual(expect.arrayContaining(['#set-up', '#set-up-1', '/blog/tools/counter/']))
  })

  test('the long form with a Vue body gets all that Markdown gets', () => {
    const long = page('articles/long-form/')
    expect([long.text('title'), long.text('h1'), long.meta('keywords'), long.meta('og:image')]).toEqual([
      'ETag basics, with examples',
      'ETag basics',
      'etag, http caching',
      `${SITE_URL}a.png?w=1&h=2`,
    ])
    expect(long.node('Article')).toMatchObject({
      '@type': ['TechArticle', 'Article'],
      'datePublished': '2026-02-20T00:00:00-08:00',
      'isAccessibleForFree': true,
      'wordCount': 9,
    })
    expect(long.node('HowTo').name).toBe('Send an ETag')
    expect(long.text('details')).toBe('What is an ETag?A version label.')
    expect(long.all('h2', { id: 'validators' })).toHaveLength(1)
    expect(long.all('style').map(long.textOf).join()).toContain('word-spacing:7px')
    expect(site.text('articles/long-form/index.md')).toContain(
      `Zebra words [about](${SITE_URL}about/) and [tools](${SITE_URL}tools/).`,
    )
    expect(site.text('articles/long-form/index.md')).toContain('```js\nconst a = {{ b }}\n```')
  })
})

test('tools, games, authors and directories have their nodes', () => {
  const counter = page('tools/counter/')
  expect(counter.node('SoftwareApplication')).toMatchObject({
    offers: { price: 4.5, priceCurrency: 'EUR' },
    aggregateRating: { ratingValue: 4.2, ratingCount: 17 },
  })
  expect(counter.text('dl')).toMatch(/4\.50 EUR.*4\.2 out of 5, from 17 ratings/)
  expect(page('games/clicker/').node('VideoGame')['@type']).toEqual(['VideoGame', 'SoftwareApplication'])
  const author = page('authors/ada/')
  expect(author.resolve(author.node('ProfilePage').mainEntity)).toMatchObject({
    jobTitle: 'Engineer',
    worksFor: { name: 'Engines Ltd' },
  })
  expect(
    page('blog/')
      .node('ItemList')
      .itemListElement.map(item => item.url),
  ).toEqual(['https://spec.example/?a=1&b=2', `${SITE_URL}tools/`])
})

describe('pictures', () => {
  test('every page has a card, and every article three ratios', async () => {
    for (const path of pagePaths().filter(path => !/older|oldest/.test(path)))
      expect(await sizeOf(page(path).meta('og:image'))).toMatch(/^1200x630 /)
    expect(await Promise.all(page('articles/hard/').node('Article').image.map(sizeOf))).toEqual([
      '1200x675 png',
      '1200x900 png',
      '1200x1200 png',
    ])
    expect(await Promise.all(page('articles/vue.json/').node('NewsArticle').image.map(sizeOf))).toEqual([
      '1200x675 jpeg',
      '1200x900 jpeg',
      '900x900 jpeg',
    ])
  })

  test('a missing glyph is reported with how to add a font', () => {
    expect(site.output).toMatch(
      /articlesRegistry\.ts › 天気 \(warning\)\s+No font has the letters.*site\.config\.ts:\s+fonts: \['@fontsource\/noto-sans-jp/,
    )
  })
})

describe('for machines', () => {
  test('the sitemap is exactly the indexable pages, dated by their entries', () => {
    const sitemap = site.text('sitemap.xml')
    expect(xmlTexts(sitemap, 'loc').sort()).toEqual(
      pagePaths()
        .map(page)
        .filter(({ meta }) => !meta('robots').includes('noindex'))
        .map(({ canonical }) => canonical)
        .sort(),
    )
    expect(sitemap).not.toContain('hidden')
    const lastmodOf = path =>
      new RegExp(`<loc>${SITE_URL}${path}</loc>\\s*(?:<lastmod>(.*)</lastmod>)?`).exec(sitemap)![1]
    expect(new Date(lastmodOf('articles/hard/'))).toEqual(new Date('2026-03-05T00:00:00-08:00'))
    expect(lastmodOf('tools/other/')).toBeUndefined()
    expect(xmlTexts(sitemap, 'image:loc').filter(url => !site.files.has(fileOf(url)))).toEqual([])
    expect(xmlTexts(sitemap, 'image:loc')).toContain(`${SITE_URL}articles/hard/4x3.png`)
  })

  test('robots.txt names the sitemap and the blocked crawlers, and the IndexNow key is published', () => {
    expect(site.text('robots.txt')).toBe(
      `User-agent: GPTBot\nDisallow: /blog/\n\nUser-agent: *\nAllow: /\n\nSitemap: ${SITE_URL}sitemap.xml\n`,
    )
    expect(site.text('abcdef0123456789.txt')).toBe('abcdef0123456789')
  })

  test.each(['rss.xml', 'atom.xml'])('%s is strict XML that a feed parser reads, with lasting ids', async file => {
    expect(xmlTexts(site.text(file), 'title')).toContain(HARD_TITLE)
    const { items } = await new RssParser().parseString(site.text(file))
    expect(items.map(item => item.link)).toEqual(JSON.parse(site.text('feed.json')).items.map(item => item.url))
    expect(items).toHaveLength(8)
    expect(items[0]).toMatchObject({
      title: HARD_TITLE,
      link: `${SITE_URL}articles/hard/`,
      isoDate: '2026-03-01T08:00:00.000Z',
    })
    expect(items[0].guid ?? items[0].id).toBe(`${SITE_URL}articles/oldest/`)
    expect(items[0]['content:encoded'] ?? items[0].content).toContain(`href="${SITE_URL}tools/counter/"`)
  })

  test('llms.txt lists a twin for every indexable entry', () => {
    const llms = site.text('llms.txt')
    expect(llms).toMatch(/^# Ada & Co\n\n> .+\n\n## Tools\n\n- \[Counter\]/)
    const twins = [...llms.matchAll(/\]\((https:.+?)\)/g)].map(([, url]) => fileOf(url))
    expect(twins.sort()).toEqual([...site.files.keys()].filter(path => path.endsWith('index.md')).sort())
    for (const twin of twins) {
      expect(site.text(twin.replace('index.md', 'llms.txt'))).toBe(site.text(twin))
      expect(site.text('llms-full.txt')).toContain(site.text(twin).trim())
    }
    expect(llms + site.text('llms-full.txt') + site.text('feed.json')).not.toContain('Unlisted')
  })

  test('a twin has front matter, the text and the FAQ', () => {
    const [, frontMatter, text] = site.text('articles/hard/index.md').split(/^---$/m)
    expect(parseYaml(frontMatter)).toMatchObject({
      title: HARD_TITLE,
      description: HARD_TEXT,
      url: `${SITE_URL}articles/hard/`,
      authors: ['Ada Example', 'A Guest'],
      tags: ['C++', 'C#'],
    })
    expect(text).toContain(`[a tool](${SITE_URL}tools/counter/)`)
    expect(text).toContain('### Does \\<script\\> run?')
    expect(text.match(/^# /gm)).toHaveLength(1)
  })
})
