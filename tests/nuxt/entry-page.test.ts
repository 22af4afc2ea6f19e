import { mountSuspended } from '@nuxt/test-utils/runtime'
import { beforeAll, describe, expect, test, vi } from 'vitest'
import { defineComponent, h } from 'vue'
import { EntryPage, ListingPage } from '#components'
import { headOf } from '../../lib/2-make/pages/head.ts'
import { pathOfKey } from '../../lib/2-make/pages/key.ts'
import { toSections } from '../../lib/1-read/catalog/sections.ts'
import { frameOf } from '../../lib/2-make/pages/frame.ts'
import { planPages } from '../../lib/2-make/pages/plan.ts'

const site: any = {
  url: 'https://example.com/blog/',
  name: 'Site',
  description: 'A site.',
  language: 'en',
  pageSize: 1,
  words: {},
  snippets: {},
  interactive: [],
  profiles: [],
  languages: ['en'],
  sections: toSections({}, false, () => {}),
  outputs: { feeds: true, twins: true, llms: true, cards: true, robots: true },
  home: { featured: [] },
  theme: { scheme: 'auto', toggle: true, listing: 'cards' },
  redirects: [],
  feedAliases: [],
  organization: { name: 'Site', url: 'https://example.com/blog/', sameAs: [] },
}

function entry(type, slug, fields): any {
  const path = `/${type}/${slug}/`
  return {
    type,
    section: type,
    slug,
    path,
    key: `${type}/${slug}`,
    id: `${type}/${slug}`,
    url: `${site.url}${path.slice(1)}`,
    cardUrl: `${site.url}card.png`,
    status: 'published',
    lang: 'en',
    description: 'The lead.',
    authors: [{ type: 'Person', name: 'Ada', path: '/authors/ada/', sameAs: [] }],
    tags: [],
    about: [],
    faq: [],
    takeaways: [],
    links: [],
    seo: { keywords: ['one', 'two'], structuredData: {}, extraNodes: [] },
    ...fields,
  }
}

const entries = [
  entry('articles', 'hard', {
    title: '<b>Bold</b> at 100%s',
    published: '2026-03-01T00:00:00+14:00',
    faq: [{ question: 'Why <i>?', answer: 'One.\n\nTwo.' }],
  }),
  entry('articles', 'draft', { title: 'Unfinished', status: 'draft' }),
  entry('tools', 'paid', {
    title: 'Paid',
    application: { name: 'Paid', category: 'DeveloperApplication', features: [], price: 4.5, currency: 'EUR' },
  }),
]
const pages = planPages(site, entries)
const pageAt = key => pages.find(page => page.path === pathOfKey(key)) as any

beforeAll(() => {
  // What the server provides, from pages in memory.
  useNuxtApp().provide('pageSource', { load: pageAt, head: page => headOf(site, page) })
  useNuxtApp().payload.pushpost = { frame: frameOf(site, entries, 'en', pages), entries: {} }
})

const mountPage = key =>
  mountSuspended(
    defineComponent(() => {
      const page = usePageSeo(key) as any
      return () => h(page.kind === 'entry' ? EntryPage : ListingPage, { page })
    }),
  )

describe('usePageSeo', () => {
  test('emits the head and one graph, from the fields that the page shows', async () => {
    const wrapper = await mountPage('articles/hard')
    await vi.waitFor(() => expect(document.title).toBe('<b>Bold</b> at 100%s'))
    const value = (selector, name = 'content') => document.head.querySelector(selector)?.getAttribute(name)
    expect(value('link[rel=canonical]', 'href')).toBe('https://example.com/blog/articles/hard/')
    expect([
      value('[name=description]'),
      value('[name=keywords]'),
      value('[property="og:type"]'),
      value('[name="twitter:card"]'),
    ]).toEqual(['The lead.', 'one, two', 'article', 'summary_large_image'])

    const blocks = document.querySelectorAll('script[type="application/ld+json"]')
    expect(blocks).toHaveLength(1)
    const node = type => JSON.parse(blocks[0].textContent)['@graph'].find(node => node['@type'] === type)
    expect(node('Article').headline).toBe(wrapper.get('h1').text())
    expect(node('Article').datePublished).toBe(wrapper.get('time').attributes('datetime'))
    expect(node('FAQPage').mainEntity[0].name).toBe(wrapper.get('summary').text())
    expect(wrapper.get('time').text()).toBe('March 1, 2026')
    wrapper.unmount()
  })

  test('an unknown key is a 404 that names it', () => {
    expect(() => usePageSeo('articles/nope')).toThrow(
      expect.objectContaining({ status: 404, message: expect.stringContaining('"articles/nope"') }),
    )
  })
})

describe('components', () => {
  test('a draft is marked', async () => {
    expect((await mountPage('articles/draft')).get('.notice').text()).toContain('Draft')
  })

  test('a tool shows its price', async () => {
    expect((await mountPage('tools/paid')).get('.facts').text()).toContain('4.50 EUR')
  })

  test('a listing links to its entries and its next page under the sub-path', async () => {
    expect((await mountPage('articles')).findAll('a').map(link => link.attributes('href'))).toEqual([
      '/blog/articles/rss.xml',
      '/blog/articles/hard/',
      '/blog/articles/page/2/',
      '/blog/archive/',
    ])
  })
})
