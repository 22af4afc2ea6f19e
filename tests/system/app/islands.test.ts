import { mkdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { gzipSync } from 'node:zlib'
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest'
import { expectPageWhole } from '../../support/broken-view.ts'
import { browseSite } from '../../support/browser.ts'
import { fixtureSite, generate, registry } from '../../support/site.ts'
import { THROWERS, view } from '../../support/views-site.ts'

const { 'fatally': _fatally, 'show-error': _showError, ...PLAIN_THROWERS } = THROWERS
const mounted = 'const seen = ref(""); onMounted(() => seen.value = '
const result = '<p class="result">{{ seen }}</p>'

/** Each shows `.result` once it runs. */
const PLAIN = {
  ours: view(
    `const href = useHref(), frame = useFrame(), words = useWords(), rows = useEntries({ type: 'articles' })
${mounted}[href('/a/'), frame.name, words.search, rows[0].title].join())`,
    result,
  ),
  ids: view(
    `await nextTick(); const id = useId(); ${mounted}String(!!document.getElementById(id)))`,
    `<p :id="id">First root</p>${result}`,
  ),
  styled: `${view(`${mounted}getComputedStyle(document.querySelector('.result')).letterSpacing)`, result)}<style scoped>p { letter-spacing: 3px }</style>`,
  later: view(
    'const on = ref(false); onMounted(() => on.value = true)',
    '<div><Transition><Styled v-if="on" /></Transition></div>',
  ),
  worker: view(
    'const seen = ref(""); onMounted(() => new Worker(new URL("./work.js", import.meta.url)).onmessage = ({ data }) => seen.value = data)',
    result,
  ),
}
const NUXT = {
  'link': view(`${mounted}'linked')`, `<NuxtLink to="/">Home</NuxtLink>${result}`),
  'route': view(`${mounted}'at')`, '<p class="result">{{ seen }} {{ $route.path }}</p>'),
  'fetch': view('const seen = ref(""); onMounted(async () => seen.value = await $fetch("/a.txt"))', result),
  'router-link': view(`${mounted}'routed')`, `<RouterLink to="/">Home</RouterLink>${result}`),
  'picture': view(
    'const seen = ref(""), on = ref(false); onMounted(() => on.value = true)',
    `<img v-if="on" src="/a.svg" alt="" @load="seen = 'drawn'">${result}`,
  ),
  'lazy': view('const on = ref(false); onMounted(() => on.value = true)', '<div><LazyUsesNuxt v-if="on" /></div>'),
}
const VIEWS = {
  ...PLAIN_THROWERS,
  ...PLAIN,
  ...NUXT,
  unfetched: view('await useFetch("/none.json")', '<p>Built without its data</p>'),
  working: view(
    'const count = ref(0)',
    '<div><p>Prerendered words</p><button @click="count++">Pressed {{ count }}</button><LazyPart /></div>',
  ),
}
const tool = (slug, file) => [
  slug,
  {
    title: `Tool ${slug}`,
    description: `About ${slug}.`,
    component: `~/views/${file}.vue`,
    seo: { seoContent: '<p>Prose under the view.</p>' },
  },
]

let build, site
beforeAll(async () => {
  build = await generate(
    fixtureSite({
      'site.config.ts': `export default { url: 'https://example.com/blog/', name: 'Islands', interactive: ['/tools/named/'] }`,
      'utils/toolRegistry.ts': registry(
        'tools',
        Object.fromEntries([
          ...Object.keys(VIEWS).map(slug => tool(slug, slug)),
          tool('only', 'Only.client'),
          tool('named', 'styled'),
          tool('own', 'styled'),
        ]),
      ),
      'utils/articlesRegistry.ts': registry('articles', {
        one: { title: 'A </script> & %s', published: '2026-01-01', body: '~/one.md' },
      }),
      ...Object.fromEntries(Object.entries(VIEWS).map(([slug, source]) => [`app/views/${slug}.vue`, source])),
      'app/views/Only.client.vue': `<script>const { document } = window</script>${PLAIN.styled}`,
      'app/components/Styled.vue': PLAIN.styled,
      'app/components/Part.vue': '<template><p>A lazy part</p></template>',
      'app/components/UsesNuxt.vue': view('const seen = useState("a", () => "state")', result),
      'app/pages/tools/own.vue': view(
        `usePageSeo('tools/own'); ${mounted}'own page')`,
        `<div><h1>Own</h1>${result}</div>`,
      ),
      // No browser shows it, so it is no reason to hydrate with Nuxt.
      'app/error.vue': '<template><h1>Not here</h1></template>',
      'app/one.md': 'A zebra.',
      'app/views/work.js': 'postMessage("worked")',
      'public/a.svg': '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>',
      'public/a.txt': 'fetched',
    }),
  )
  site = await browseSite(build.dir, '/blog/')
})
afterAll(() => site?.close())

async function open(path) {
  const tab = await site.open(path)
  onTestFinished(tab.close)
  return { ...tab, hasNuxt: await tab.page.evaluate(() => 'useNuxtApp' in window) }
}

const scriptsIn = requests => requests.filter(url => /_nuxt\/.*\.js$/.test(url))
const zipped = urls => urls.reduce((sum, url) => sum + gzipSync(build.files.get(url.slice(site.url.length))).length, 0)

test.each([
  ['ours', '/blog/a/,Islands,Search,A </script> & %s', false],
  ['ids', 'true', false],
  ['styled', '3px', false],
  ['later', '3px', false],
  ['worker', 'worked', false],
  ['only', '3px', false],
  ['link', 'linked', true],
  ['route', 'at /tools/route/', true],
  ['fetch', 'fetched', true],
  ['router-link', 'routed', true],
  ['picture', 'drawn', true],
  ['lazy', 'state', true],
  ['named', '3px', true],
  ['own', 'own page', true],
])('/tools/%s/ shows "%s", and loads Nuxt: %s', async (slug, shown, needsNuxt) => {
  const { page, problems, hasNuxt } = await open(`/tools/${slug}/`)
  await expect.poll(() => page.locator('.result').textContent(), { timeout: 30_000 }).toBe(shown)
  expect([hasNuxt, problems]).toEqual([needsNuxt, []])
})

test('a fetch that fails is named', () => {
  expect(build.output).toMatch(/\/tools\/unfetched\/ \(warning\)\s+Fetching its data failed/)
})

test("no page holds the sitemap's settings", () => {
  for (const page of ['tools/link/index.html', '404.html']) expect(build.text(page)).not.toMatch(/site.config/i)
})

describe('a failure stays inside a view that hydrates alone', () => {
  test('whichever script a visitor cannot get', async () => {
    const { page, requests, hasNuxt } = await open('/tools/working/')
    await page.getByRole('button', { name: 'Pressed 0' }).click()
    await page.getByRole('button', { name: 'Pressed 1' }).waitFor()
    expect([hasNuxt, scriptsIn(requests).length > 3]).toEqual([false, true])
    for (const script of scriptsIn(requests)) await expectPageWhole(site, build, '/tools/working/', script)
  })

  test.each(Object.keys(PLAIN_THROWERS))('when it throws %s', async slug => {
    expect(build.text(`tools/${slug}/index.html`)).not.toContain('__NUXT')
    await expectPageWhole(site, build, `/tools/${slug}/`)
  })
})

test('search has one script of under 4 KB, and says so when it or the index cannot be loaded', async () => {
  const { page, requests, problems } = await open('/search/?q=zebra&from=here')
  await page.getByRole('link', { name: 'A </script> & %s' }).waitFor()
  await page.getByRole('searchbox').fill('prose')
  await page.getByRole('searchbox').press('Enter')
  await page.waitForURL('**/search/?q=prose&from=here')
  await page.getByRole('button', { name: 'Show more' }).click()
  await page.locator('.rows li:nth-child(11) a:focus').waitFor()
  const scripts = scriptsIn(requests)
  expect([scripts.length, zipped(scripts) < 4000, problems]).toEqual([1, true, []])

  await page.route('**/pagefind.js', route => route.abort())
  await page.reload()
  await page.getByRole('status').getByText('Search could not be loaded').waitFor()
  await page.route(scripts[0], route => route.abort())
  await page.reload()
  await page.getByRole('alert').waitFor()
})

test("with a footer of the owner's, a tool and search hydrate whole, so that its button works there", async () => {
  mkdirSync(join(build.root, 'app/components/site'))
  writeFileSync(
    join(build.root, 'app/components/site/SiteFooter.vue'),
    view('const on = ref(false)', '<button @click="on = true">Mine {{ on }}</button>'),
  )
  await site.close()
  site = await browseSite((await generate(build.root)).dir, '/blog/')
  for (const [path, shown] of [
    ['/tools/ids/', 'true'],
    ['/search/?q=zebra', '1 result'],
  ]) {
    const { page, problems } = await open(path)
    await page.getByRole('main').getByText(shown).waitFor()
    await page.getByRole('button', { name: 'Mine false' }).click()
    await page.getByRole('button', { name: 'Mine true' }).waitFor()
    expect([page.url(), problems]).toEqual([site.url + path.slice(1), []])
  }
})
