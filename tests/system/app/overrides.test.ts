import { afterAll, beforeAll, expect, test } from 'vitest'
import { browseSite } from '../../support/browser.ts'
import { shippedAppFiles } from '../../support/app-files.ts'
import { pushpost } from '../../support/run.ts'
import { fixtureSite, generate, registry } from '../../support/site.ts'

// These use only the props, fields, classes and variables that were released.
const OVERRIDES = {
  'app/assets/css/custom.css': ':root { --bg: light-dark(#fff8e7, #201000); --accent: #a3216e; --radius: 2px }',
  'app/components/site/SiteHeader.vue': `<script setup>const frame = useFrame(), href = useHref()</script>
    <template><header class="site-header wide">
      <a class="brand" :href="href('/')">{{ frame.name }}</a>
      <nav><a v-for="link in frame.header" :key="link.path" :href="href(link.path)">{{ link.label }}</a></nav>
    </header></template>`,
  'app/components/listing/ListingItems.vue': `<script setup>defineProps(['items', 'heading'])</script>
    <template><ul class="cards mine"><li v-for="item in items" :key="item.path">
      <component :is="heading"><a :href="item.path">{{ item.title }}</a></component><p>{{ item.published.label }}</p>
    </li></ul></template>`,
  'app/components/listing/ListingPage.vue': `<script setup>defineProps(['page'])</script>
    <template><div><SiteHeading :title="page.title" :lead="page.description" /><ListingItems :items="page.items" heading="h2" /></div></template>`,
}
const article = (title, year) => ({
  title,
  description: `About ${title}.`,
  published: `${year}-01-02`,
  body: '~/text.md',
  series: 'Numbers',
})

let root, site

beforeAll(async () => {
  root = fixtureSite({
    ...shippedAppFiles(),
    ...OVERRIDES,
    'site.config.ts': `export default { url: 'https://example.com', name: 'Fixture', interactive: ['/**'] }`,
    'app/text.md': 'Text.',
    'utils/articlesRegistry.ts': registry('articles', {
      one: article('One', 2023),
      two: article('Two', 2024),
      three: article('Three', 2025),
    }),
  })
  site = await browseSite((await generate(root)).dir)
})
afterAll(() => site?.close())

test.each(['/', '/archive/', '/series/numbers/'])(
  "%s takes the owner's components and variables, beside plain copies of all our other files, and hydrates",
  async path => {
    const { page, problems, close } = await site.open(path, { colorScheme: 'dark' })
    expect((await page.locator('.mine p').allInnerTexts()).sort()).toEqual([
      'January 2, 2023',
      'January 2, 2024',
      'January 2, 2025',
    ])
    expect(await page.locator('.site-header nav a').allInnerTexts()).toEqual(['Articles', 'Archive', 'Search'])
    const style = (selector, name) =>
      page
        .locator(selector)
        .first()
        .evaluate((element, name) => getComputedStyle(element)[name], name)
    expect([await style('body', 'backgroundColor'), await style('.mine li', 'borderRadius'), problems]).toEqual([
      'rgb(32, 16, 0)',
      '2px',
      [],
    ])
    await close()
  },
)

test('the audit passes with --strict', async () => {
  const { status, output } = await pushpost(['seo-audit', '--strict'], { cwd: root })
  expect(status, output).toBe(0)
})
