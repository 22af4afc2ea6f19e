import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { readPage, xmlTexts } from '../../../support/html.ts'
import { pushpost } from '../../../support/run.ts'
import { differing, filesUnder, fixtureSite, generate, registry, tryGenerate } from '../../../support/site.ts'

test('a site with empty registries builds and passes the audit, at the address in NUXT_SITE_URL', async () => {
  const env = { NUXT_SITE_URL: 'https://other.example/tools' }
  const site = await generate(fixtureSite({ 'utils/toolRegistry.ts': 'export const tools = {}' }), env)
  expect(xmlTexts(site.text('sitemap.xml'), 'loc')).toEqual(['https://other.example/tools/'])
  expect(site.text('tools/index.html')).toContain('noindex')
  expect(readPage(site.text('tools/index.html')).text('h1')).toBe('Tools')
  expect(JSON.parse(site.text('feed.json')).items).toEqual([])
  expect((await pushpost(['seo-audit', '--strict'], { cwd: site.root, env })).status).toBe(0)
  expect(site.output).not.toMatch(/WARN|ERROR/)
})

test('past its limit the sitemap is an index', async () => {
  const site = await generate(
    fixtureSite({
      'site.config.ts': `export default { url: 'https://example.com/blog', name: 'Split', sitemapLimit: 3 }`,
      'utils/pagesRegistry.ts': registry(
        'pages',
        Object.fromEntries(['a', 'b', 'c'].map(slug => [slug, { title: slug, description: `About ${slug}.` }])),
      ),
    }),
  )
  expect(site.text('sitemap.xml')).toContain('<sitemapindex')
  expect(xmlTexts(site.text('sitemap.xml'), 'loc')).toEqual(
    [1, 2].map(part => `https://example.com/blog/__sitemap__/part${part}.xml`),
  )
  expect([1, 2].map(part => xmlTexts(site.text(`__sitemap__/part${part}.xml`), 'loc').length)).toEqual([3, 1])
  expect(site.text('sitemap.xml')).not.toContain('lastmod')
  expect((await pushpost(['seo-audit', '--strict'], { cwd: site.root })).status).toBe(0)
  expect((await pushpost(['generate'], { cwd: site.root })).output).toContain('Reused the bundles')
  expect(differing(site, { files: filesUnder(site.dir) })).toEqual([])
})

test('a view that throws fails the build, names its entry and leaves no site', async () => {
  const root = fixtureSite({
    'utils/toolRegistry.ts': registry('tools', {
      broken: { title: 'Broken', description: 'Throws.', component: '~/components/Throws.vue' },
    }),
    'utils/articlesRegistry.ts': registry('articles', {
      late: {
        title: 'Late',
        description: 'Throws later.',
        published: '2026-01-01',
        component: '~/components/Rejects.vue',
      },
    }),
    'app/components/Throws.vue':
      '<script setup>const width = window.innerWidth</script><template><p>{{ width }}</p></template>',
    'app/components/Rejects.vue':
      '<script setup>await Promise.reject(new Error("no data"))</script><template><p>Text</p></template>',
  })
  const { status, output } = await tryGenerate(root)
  expect(status).toBe(1)
  expect(output).toMatch(
    /utils\/toolRegistry\.ts › broken\s+Rendering app\/components\/Throws\.vue failed: .*(window|innerWidth)/,
  )
  expect(output).toMatch(/utils\/articlesRegistry\.ts › late\s+Rendering .* failed: no data/)
  expect(existsSync(join(root, '.output/public/index.html'))).toBe(false)
})

test('one run reports a bad field and a bad picture, before any bundling', async () => {
  const { status, output } = await tryGenerate(
    fixtureSite({
      'utils/pagesRegistry.ts': registry('pages', {
        a: { title: 'A', description: 'A.', published: '03/05/2026' },
        b: { title: 'B', description: 'B.', previousSlugs: ['Bad Slug'], image: { src: '/b.png', alt: 'B' } },
      }),
      'public/b.png': 'not a picture',
    }),
  )
  expect(status).toBe(1)
  expect(output).toContain('could be 5 March or 3 May')
  expect(output).toMatch(
    /pagesRegistry\.ts › b › previousSlugs[^]*pagesRegistry\.ts › b › image\s+"\/b\.png" cannot be read as a picture/,
  )
  expect(output).not.toMatch(/Bundling|^\s+at /m)
})

test.each(['~/utils/toolRegistry', '../../utils/toolRegistry.ts'])(
  'a component that imports %s is told of useEntries',
  async path => {
    const { status, output } = await tryGenerate(
      fixtureSite({
        'utils/toolRegistry.ts': registry('tools', {
          a: { title: 'A', description: 'A.', component: '~/components/More.vue' },
        }),
        'app/components/More.vue': `<script setup>import { tools } from '${path}'</script><template><p>{{ Object.keys(tools) }}</p></template>`,
      }),
    )
    expect(status).toBe(1)
    expect(output).toMatch(/app\/components\/More\.vue\s+It imports the registry.*useEntries/)
  },
)
