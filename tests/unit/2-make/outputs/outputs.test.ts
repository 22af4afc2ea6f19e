import { textContent } from 'domutils'
import * as fc from 'fast-check'
import { parseDocument } from 'htmlparser2'
import MarkdownIt from 'markdown-it'
import { beforeAll, expect, test } from 'vitest'
import { parse as parseYaml } from 'yaml'
import { line } from '../../../../lib/1-read/catalog/values.ts'
import { feedFiles } from '../../../../lib/2-make/outputs/feeds.ts'
import { llmsFiles } from '../../../../lib/2-make/outputs/llms.ts'
import { AI_CRAWLERS, robotsFile } from '../../../../lib/2-make/outputs/robots.ts'
import { twinOf } from '../../../../lib/2-make/outputs/twin.ts'
import { planPages } from '../../../../lib/2-make/pages/plan.ts'
import { graphOf } from '../../../../lib/2-make/schema/graph.ts'
import { scriptJson } from '../../../../lib/0-base/text/escape.ts'
import { catalogOf } from '../../../support/catalog.ts'
import { readPage, xmlTexts } from '../../../support/html.ts'

const hardText = fc
  .array(
    fc.oneof(
      fc.constantFrom(
        '</script>',
        '<!--',
        ']]>',
        '<![CDATA[',
        '&amp;',
        '&copy',
        '---',
        '1. ',
        ' #',
        '![a](b)',
        '天気',
        '🚀',
        ...'&<>"\'\\*_`#[]()|~:+-=! ',
      ),
      fc.string({ maxLength: 4 }),
    ),
    { minLength: 1, maxLength: 8 },
  )
  .map(parts => line.safeParse(parts.join('').replace(/ +/g, ' ')).data!)
  .filter(Boolean)

const noBody = async () => undefined
let site, entry

beforeAll(async () => {
  ;({
    site,
    entries: [entry],
  } = await catalogOf({ articles: 'a: ok' }))
})

test('any title is the same text after one decode, in feeds, JSON-LD and the twin', async () => {
  await fc.assert(
    fc.asyncProperty(hardText, async title => {
      const hard = { ...entry, title, description: title }
      const [rss, atom, json] = (await feedFiles(site, [hard], noBody)).map(file => file.contents as string)
      expect([
        xmlTexts(rss, 'title')[1],
        xmlTexts(atom, 'title')[1],
        xmlTexts(atom, 'summary')[0],
        JSON.parse(json).items[0].title,
      ]).toEqual(Array(4).fill(title))
      expect(textContent(parseDocument(xmlTexts(rss, 'description')[1]))).toBe(title)

      const graph = graphOf(site, planPages(site, [hard])[1])
      expect(
        readPage(`<script type="application/ld+json">${scriptJson(graph)}</script>`).node('Article').headline,
      ).toBe(title)

      const [, frontMatter, text] = twinOf(site, hard, undefined).split(/^---$/m)
      const rendered = readPage(new MarkdownIt({ html: true }).render(text))
      expect([parseYaml(frontMatter).title, rendered.text('h1'), rendered.text('p')]).toEqual(Array(3).fill(title))
    }),
    { seed: 1, numRuns: 400 },
  )
})

test('a control character in a body leaves the feeds well-formed', async () => {
  const [rss] = await feedFiles(site, [entry], async () => ({ html: '<pre>\u001B[31mred</pre>' }) as any)
  expect(xmlTexts(rss.contents, 'content:encoded')).toEqual(['<pre>\uFFFD[31mred</pre>'])
})

test('feeds hold the newest 50 entries, and llms-full.txt says where it was cut', async () => {
  const entries = Array.from({ length: 60 }, (_, number) => ({ ...entry, title: `Number ${number}` }))
  expect(JSON.parse((await feedFiles(site, entries, noBody))[2].contents as string).items.at(-1).title).toBe(
    'Number 49',
  )
  const full = (await llmsFiles(site, entries, noBody, 1000)).at(-1)!.contents
  expect(full).toContain('holds the newest 5 of 60 entries')
  expect(full).not.toContain('Number 5')
})

test.each([
  ['allow', []],
  ['block', AI_CRAWLERS],
  [{ block: ['NewBot'] }, ['NewBot']],
  [{ allow: ['gptbot'] }, AI_CRAWLERS.filter(name => name !== 'GPTBot')],
])('robots.txt with aiCrawlers %j', (aiCrawlers, blocked) => {
  const text = robotsFile({ ...site, aiCrawlers }).contents as string
  expect([...text.matchAll(/User-agent: (.+)\nDisallow: \/\n/g)].map(match => match[1])).toEqual(blocked)
})

test('structuredData merges over the main node, and references follow its own @id', async () => {
  const { site, entries } = await catalogOf({
    tools: `t: { ...ok, seo: { structuredData: { '@id': 'https://example.com/#app', '@type': 'WebApplication', offers: { availability: 'https://schema.org/InStock' } } } }`,
  })
  const page = readPage(
    `<script type="application/ld+json">${scriptJson(graphOf(site, planPages(site, entries)[1]))}</script>`,
  )
  expect(page.resolve(page.node('WebPage').mainEntity)).toMatchObject({
    '@type': 'WebApplication',
    'name': 'Tool',
    'offers': { price: 0, availability: 'https://schema.org/InStock' },
  })
})
