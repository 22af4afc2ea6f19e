import sharp from 'sharp'
import { fixtureSite, registry } from './site.ts'

export const SITE_URL = 'https://example.com/blog/'
export const HARD_TITLE = 'Why </script> ends a block: Q&A "C++" &amp; <b>%s</b> ]]> {{ 1 + 1 }}'
export const HARD_TEXT = "It's <!-- not --> &copy; *plain* [text](x) | $& \\ `here`"

const picture = (width, height) =>
  sharp({ create: { width, height, channels: 3, background: '#c33' } })
    .png()
    .toBuffer()

export const ARTICLES = {
  'hard': {
    title: HARD_TITLE,
    description: HARD_TEXT,
    published: '2026-03-01',
    updated: 'March 5, 2026',
    category: 'tutorials',
    tags: ['C++', 'C#'],
    body: '~/content/hard.md',
    schemaType: 'TechArticle',
    dependencies: 'Node 24',
    proficiencyLevel: 'Expert',
    authors: ['ada', { name: 'A Guest', url: 'https://guest.example/' }],
    about: ['tools/counter', { name: 'Outside App', url: 'https://app.example/' }],
    takeaways: [HARD_TEXT],
    faq: [{ question: 'Does <script> run?', answer: 'No & never.\n\nNot <b>once</b>.' }],
    previousSlugs: ['oldest', 'older'],
  },
  'long-form': {
    title: 'ETag basics',
    description: 'How a browser asks whether a file changed.',
    category: 'Tutorials',
    component: '~/components/articles/LongForm.vue',
    seo: {
      title: 'ETag basics, with examples',
      description: 'Conditional requests, step by step.',
      keywords: 'etag, http caching',
      ogImage: '/a.png?w=1&h=2',
      structuredData: {
        '@context': 'https://schema.org',
        '@type': 'TechArticle',
        'headline': 'ETag basics',
        'datePublished': '2026-02-20',
        'isAccessibleForFree': true,
      },
      faqSchema: {
        '@type': 'FAQPage',
        'mainEntity': [
          {
            '@type': 'Question',
            'name': 'What is an ETag?',
            'acceptedAnswer': { '@type': 'Answer', 'text': 'A version label.' },
          },
        ],
      },
      extraNodes: [
        { '@type': 'HowTo', 'name': 'Send an ETag', 'step': [{ '@type': 'HowToStep', 'text': 'Hash the file.' }] },
      ],
    },
  },
  '天気': {
    title: 'C# or F#? 天気',
    description: '天気の話。',
    published: '2026-02-10',
    body: '~/content/plain.md',
    lang: 'ja',
    translationOf: 'vue.json',
  },
  'vue.json': {
    title: 'W'.repeat(100),
    description: 'News with a picture.',
    published: '2026-02-09',
    body: '~/content/plain.md',
    schemaType: 'NewsArticle',
    dateline: 'Lisbon',
    image: { src: '/my photo.png', alt: 'A red wall' },
  },
  'live': {
    title: 'Live article',
    description: 'It has a button.',
    published: '2026-02-01',
    component: '~/components/articles/Live.vue',
    interactive: true,
  },
  'hidden': {
    title: 'Unlisted words',
    description: 'Not for machines.',
    published: '2026-01-05',
    body: '~/content/plain.md',
    noindex: true,
  },
  'draft': { title: 'SECRET draft', description: 'SECRET', draft: true, body: '~/content/secret.md', tags: ['SECRET'] },
  'future': {
    title: 'SECRET future',
    description: 'SECRET',
    published: '2999-01-01',
    component: '~/components/Secret.vue',
    interactive: true,
    previousSlugs: ['secret-old'],
  },
}

export const HARD_BODY = `# ${HARD_TITLE.replace(/[<>&]/g, '\\$&')}\n\nCafé aardvark, \`{{ secret }}\` and [a tool](/tools/counter).\n\n## Set-up\n\n\`\`\`html\n<script>alert("{{ x }}")</script>\n\`\`\`\n\n## Set-up\n\nDone.\n`

/** A site under a sub-path, in Los Angeles, with every kind of entry and the hardest text. */
export async function hardSite(settings = {}) {
  const counter = label => `<script setup>const count = ref(0); const id = useId()</script>
<template><p><button :id="id" class="count" @click="count++">${label} {{ count }}</button> <NuxtLink to="/about/">Read about</NuxtLink></p></template>
<style scoped>.count { letter-spacing: 3px }</style>`
  return fixtureSite({
    'site.config.ts': `export default ${JSON.stringify({
      url: 'https://example.com/blog',
      name: 'Ada & Co',
      timeZone: 'America/Los_Angeles',
      pageSize: 4,
      articleBody: true,
      aiCrawlers: { block: ['GPTBot'] },
      indexNowKey: 'abcdef0123456789',
      authors: {
        ada: {
          name: 'Ada Example',
          jobTitle: 'Engineer',
          worksFor: { name: 'Engines Ltd' },
          sameAs: ['https://social.example/ada'],
        },
      },
      categories: { tutorials: { label: 'How-to', description: 'Step by step.' } },
      ...settings,
    })}`,
    'utils/articlesRegistry.ts': registry('articles', ARTICLES),
    'utils/toolRegistry.ts': registry('tools', {
      counter: {
        title: 'Counter',
        description: 'Counts clicks.',
        component: '~/components/tools/Counter.vue',
        body: '~/content/plain.md',
        application: { price: 4.5, currency: 'EUR', version: '1.2' },
        rating: { value: 4.2, count: 17, source: 'A fixture' },
      },
      other: { title: 'Other tool', description: 'Does something else.', component: '~/components/tools/Other.vue' },
      unborn: { title: 'SECRET tool', description: 'SECRET', component: '~/components/Secret.vue', draft: true },
    }),
    'utils/gamesRegistry.ts': registry('games', {
      clicker: { title: 'Clicker', description: 'Click to win.', component: '~/components/games/Clicker.vue' },
    }),
    'utils/pagesRegistry.ts': registry('pages', {
      about: { title: 'About', description: 'Who we are.', body: '~/content/plain.md' },
      blog: {
        title: 'Links',
        description: 'A page named like the sub-path.',
        links: [
          { title: 'Spec', url: 'https://spec.example/?a=1&b=2' },
          { title: 'Tools', url: '/tools/' },
        ],
      },
      contact: { title: 'Contact', description: "A page of the owner's own.", nav: false },
    }),
    'app/pages/contact.vue': `<script setup>const page = usePageSeo('contact')</script><template><div><SiteBreadcrumbs :crumbs="page.crumbs" /><h1>{{ page.title }}</h1><p>Write to us.</p></div></template>`,
    'app/content/hard.md': Buffer.from(
      `\uFEFF---\r\ntitle: Front matter\r\n---\r\n${HARD_BODY.replaceAll('\n', '\r\n')}`,
      'utf16le',
    ),
    'app/content/plain.md': 'Plain words.\n',
    'app/content/secret.md': 'SECRET text',
    'app/components/Secret.vue':
      '<template><p class="secret">SECRET view</p></template><style>.secret::after { content: "SECRET" }</style>',
    'app/components/articles/LongForm.vue': `<template><div><h2>Validators</h2><p class="tinted">Zebra words <NuxtLink to="/about/">about</NuxtLink> and <a href="/tools/">tools</a>.</p>
<img src="./chart.png" alt="A chart" width="600" height="400"><pre v-pre><code class="language-js">const a = {{ b }}</code></pre></div></template>
<style scoped>.tinted { word-spacing: 7px }</style>`,
    'app/components/articles/chart.png': await picture(1200, 800),
    'app/components/articles/Live.vue': counter('Live'),
    'app/components/tools/Counter.vue': counter('COUNTER_CODE'),
    'app/components/tools/Other.vue': counter('OTHER_CODE'),
    'app/components/games/Clicker.vue': counter('Clicks'),
    'public/a.png': await picture(1200, 630),
    'public/my photo.png': await picture(1600, 900),
    'public/.htaccess': 'Options -Indexes\n',
  })
}
