import { animation } from './media.ts'
import { picture } from './old-blog.ts'
import { fixtureSite, registry } from './site.ts'

export const view = (script, template) => `<script setup>${script}</script><template>${template}</template>`
const prism = language =>
  view(
    `import Prism from 'prismjs'\nimport 'prismjs/components/prism-${language}'\nconst known = ref(); onMounted(() => known.value = !!Prism.languages.${language})`,
    `<p class="result">${language} {{ known }}</p>`,
  )
const inBrowser = 'if (import.meta.client) throw new Error("Broken")'

/** Each way in which a view can throw in the browser. */
export const THROWERS = {
  'at-import': `<script>${inBrowser}</script>${view('', '<p>Prerendered words</p>')}`,
  'in-setup': view(inBrowser, '<p>Prerendered words</p>'),
  'after-await': view(`await nextTick(); ${inBrowser}`, '<p>Prerendered words</p>'),
  'in-render': view(`const words = () => { ${inBrowser}; return 'Prerendered words' }`, '<p>{{ words() }}</p>'),
  'when-mounted': view('onMounted(() => { throw new Error("Broken") })', '<p>Prerendered words</p>'),
  'on-update': view(
    'const data = ref({ words: "Prerendered words" }); onMounted(() => setTimeout(() => data.value = null))',
    '<p>{{ data.words }}</p>',
  ),
  'fatally': view(
    'if (import.meta.client) throw createError({ status: 500, fatal: true })',
    '<p>Prerendered words</p>',
  ),
  'show-error': view('onMounted(() => showError("Broken"))', '<p>Prerendered words</p>'),
}

const VIEWS = {
  ...THROWERS,
  'working': view(
    'const count = ref(0)',
    '<div><p>Prerendered words</p><button @click="count++">Pressed {{ count }}</button><LazyPart /></div>',
  ),
  'on-click': view(
    'const fail = () => { throw new Error("Broken") }',
    '<div><input aria-label="Text"><button @click="fail">Fail</button></div>',
  ),
  'json-one': prism('json'),
  'json-two': prism('json'),
  'yaml': prism('yaml'),
  'address': view(
    'const seen = ref(""); const route = useRoute(); onMounted(() => seen.value = location.search + location.hash + " " + route.query.text)',
    '<p class="result">{{ seen }}</p>',
  ),
  'data': view('const { data } = await useFetch("/data/units.json")', '<p class="result">{{ data.metre }}</p>'),
  'state': view(
    'const page = useState("page", () => 3); const frame = useState("frame", () => "mine")',
    '<p class="result">{{ page }} {{ frame }}</p>',
  ),
  'files': view(
    `const seen = ref(''); const href = useHref(); const name = 'units'
onMounted(async () => {
  const { instance } = await WebAssembly.instantiateStreaming(fetch('/data/a.wasm'))
  const picture = new Image(); picture.src = '/cover.png'; await picture.decode()
  const answer = worker => new Promise(resolve => worker.onmessage = event => resolve(event.data))
  const workers = await Promise.all([new Worker('/data/worker.js'), new Worker(new URL('./bundled.js', import.meta.url))].map(answer))
  const answers = await Promise.all([fetch(\`/data/\${name}.json\`), fetch(href('/data/units.json')), $fetch.raw('/data/units.json')])
  seen.value = [!!instance, picture.naturalWidth, ...workers, ...answers.map(({ status }) => status)].join()
})`,
    '<p class="result">{{ seen }}</p>',
  ),
  'unsure': view(
    'const load = address => fetch(address)\nconst get = () => load("/data/a.wasm")',
    '<button @click="get">Load</button>',
  ),
  'more': view(
    'const rows = useEntries({ type: "articles", tag: "listed", limit: 2 }); const shown = ref(false); onMounted(() => shown.value = true)',
    '<p class="result">{{ shown ? rows.map(row => row.title).join() : "" }}</p>',
  ),
}

/** As a map's library does, it uses `window` as it loads, and looks its element up by id. */
const mapView = wait =>
  `<script>const { document } = window</script>${view(
    `${wait}; const size = ref(); onMounted(() => size.value = document.getElementById('map').offsetHeight)`,
    '<div id="map" class="result" style="height: 123px">{{ size }}</div>',
  )}`
const CLIENT_ONLY = { 'map': 'components/Map.client.vue', 'map-elsewhere': 'views/Map.client.vue' }

export const JAPANESE =
  '静的サイトでは、キャッシュの設定が表示速度を大きく左右します。今日は東京で学んだ方法を紹介します。'
export const THAI = 'วันนี้อากาศดีมากเราไปเที่ยวทะเลกับครอบครัว'
const ARABIC =
  'تعتمد سرعة الموقع على `Cache-Control: no-cache` وإعداداته.\n\n## الخطوة الأولى\n\n- بند أول\n\n> [!TIP]\n> ابدأ بالملفات الثابتة.\n\n## مثال\n\n```js\nconst a = f(1);\n```\n'
const article = (title, day, more = {}) => ({ title, published: `2026-01-0${day}`, body: '~/text.md', ...more })

/** A site under `/blog/` whose views and pages are ordinary Nuxt code, in several languages. */
export async function viewsSite() {
  return fixtureSite({
    'site.config.ts': `export default ${JSON.stringify({
      url: 'https://example.com/blog',
      name: 'Views',
      organization: { logo: '/mark.svg' },
      interactive: ['/'],
      words: { en: { related: 'More like this' } },
      fonts: ['@fontsource/noto-sans-arabic/files/noto-sans-arabic-arabic-700-normal.woff2'],
      snippets: {
        head: '<script>window.counted = location.pathname</script>',
        afterArticle: '<div id="talk"></div><script>talk.textContent = "Comments"</script>',
      },
    })}`,
    'utils/toolRegistry.ts': registry(
      'tools',
      Object.fromEntries(
        Object.keys(VIEWS).map((slug, index) => [
          slug,
          {
            title: `Tool ${slug}`,
            description: `About ${slug}.`,
            category: index % 2 ? 'Odd' : 'Even',
            component: `~/views/${slug}.vue`,
            seo: { seoContent: '<h2>How it works</h2><p>Prose under the view.</p>' },
          },
        ]),
      ),
    ),
    ...Object.fromEntries(Object.entries(VIEWS).map(([slug, source]) => [`app/views/${slug}.vue`, source])),
    'utils/articlesRegistry.ts': registry('articles', {
      one: article('One', 1, { tags: ['Listed'], category: 'Odd' }),
      two: article('Two', 2, {
        description: 'The second.',
        tags: ['Listed'],
        image: { src: '/cover.png', alt: 'Blue' },
      }),
      three: article('Three', 3, { tags: ['Listed'], image: { src: '~/moves.gif', alt: 'Moves' }, body: '~/code.md' }),
      arabic: article('كيف تعمل ذاكرة Nuxt المؤقتة؟', 4, { lang: 'ar', body: '~/arabic.md' }),
      japanese: article('静的サイトのキャッシュ', 5, { lang: 'ja', body: '~/japanese.md' }),
      thai: article('Thai', 6, { lang: 'th', body: '~/thai.md' }),
    }),
    'utils/gamesRegistry.ts': registry(
      'games',
      Object.fromEntries(
        Object.entries(CLIENT_ONLY).map(([slug, file]) => [
          slug,
          { title: `Game ${slug}`, description: `About ${slug}.`, component: `~/${file}` },
        ]),
      ),
    ),
    'app/components/Map.client.vue': mapView(''),
    'app/views/Map.client.vue': mapView('await nextTick()'),
    'app/views/bundled.js': 'fetch("/data/units.json").then(answer => postMessage(answer.status))',
    'public/data/a.wasm': Buffer.from('\0asm\x01\0\0\0'),
    'public/data/worker.js': 'postMessage("worker")',
    'utils/pagesRegistry.ts': registry('pages', {
      'resources': { title: 'Resources', description: 'All of them.' },
      'resources/apis/weather': {
        title: 'Weather',
        description: 'Forecasts.',
        links: [{ title: 'A service', url: 'https://weather.example/' }],
      },
      'contact': { title: 'Contact', description: 'Write.' },
    }),
    'app/text.md': 'Text.',
    'app/code.md':
      'Hot.[^1] $a^2$\n\n- [x] done\n\n```diff-js title="a.js"\n-old()\n+fresh()\n```\n\n```mermaid\ngraph LR\nA-->B\n```\n\n![Talk](https://youtu.be/abc)\n\n[^1]: Usually.',
    'app/arabic.md': ARABIC,
    'app/japanese.md': JAPANESE,
    'app/thai.md': `${THAI} `.repeat(240),
    'app/components/Part.vue': '<template><p>A lazy part</p></template>',
    'app/pages/index.vue': view(
      'const page = usePageSeo("home"); const rows = useEntries({ type: "articles", limit: 1 }); const on = ref(false)',
      '<div><h1>{{ page.title }}</h1><button @click="on = true">{{ on ? rows[0].title : "Newest" }}</button></div>',
    ),
    'app/pages/contact.vue': view(
      'const page = usePageSeo("contact")',
      '<div><SiteBreadcrumbs :crumbs="page.crumbs" /><h1 @click="1">{{ page.title }}</h1></div>',
    ),
    'app/pages/stray.vue': '<template><p>Stray</p></template>',
    'app/plugins/stats.client.ts': 'export default defineNuxtPlugin(() => {})',
    'public/data/units.json': '{ "metre": "100 cm" }',
    'app/moves.gif': await animation(800, 400)
      .gif({ loop: 0, delay: [300, 300] })
      .toBuffer(),
    'public/cover.png': await picture(1200, 630).png().toBuffer(),
    'public/mark.svg':
      '<svg xmlns="http://www.w3.org/2000/svg" width="128" height="128"><circle cx="64" cy="64" r="40"/></svg>',
  })
}
