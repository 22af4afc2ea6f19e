import sharp from 'sharp'
import { fixtureSite } from './site.ts'

const SETTINGS = `export default {
  url: 'https://example.com/stube',
  name: 'Die Backstube',
  description: 'Brot, Butter und Geduld.',
  language: 'de',
  timeZone: 'Europe/Berlin',
  brandColor: '#8a3b12',
  sections: {
    articles: { label: 'Rezepte', path: '/rezepte/', permalink: '/:year/:month/:slug/' },
    tools: { label: 'Rechner', path: '/rechner/' },
    kurse: { label: 'Kurse', announce: { template: 'Neuer Kurs: {title}\\n{url}' } },
  },
  announce: { template: { default: '🥨 {title}\\n\\n{url}\\n\\n{hashtags}', linkedin: '{description}\\n\\n{url}' }, hashtags: ['backen'] },
  card: '~/cards/Card.vue',
  authors: { ida: { name: 'Ida Beispiel', bio: 'Bäckt am liebsten nachts.', image: '/ida.jpg' } },
  organization: { structuredData: { slogan: 'Brot, Butter und Geduld.' } },
  structuredData: { alternateName: 'Backstube', potentialAction: null },
  home: { body: 'Heute im Ofen: :zutat[Roggen]{menge="1 kg"}.', featured: ['articles/roggenbrot'] },
  publishAt: ['09:00'],
}`

const CARD = `<script setup lang="ts">
defineProps<{ title: string; label: string; site: string; author?: string; published?: string; width: number; height: number }>()
</script>

<template>
  <div class="card" :style="{ width: width + 'px', height: height + 'px' }">
    <img src="./laib.svg" width="150" height="150" />
    <p class="label">{{ label }}</p>
    <h1>{{ title }}</h1>
    <p>{{ [site, author, published].filter(Boolean).join(' · ') }}</p>
  </div>
</template>

<style scoped>
@font-face { font-family: Formel; src: url('@fontsource/noto-sans-math/files/noto-sans-math-latin-400-normal.woff2') }
.card { display: flex; flex-direction: column; align-items: center; justify-content: center; box-sizing: border-box; padding: 0 90px; border: 24px solid #8a3b12; background: #fdf1dc; color: #4a2410; font-size: 28px; text-align: center; cursor: pointer }
h1 { margin: 0; font-family: Formel; font-size: 76px; font-weight: 400; line-height: 1.1 }
.label { color: #8a3b12; font-weight: 700; letter-spacing: 4px; text-transform: uppercase }
</style>`

const BREAD = `---
title: Roggenbrot über Nacht
date: 2026-03-07
category: Brot
tags: [sauerteig]
---

::hinweis{art="Vorsicht"}
Der Topf ist **sehr heiß**. Mehr dazu bei der [Brezel](brezel.md).

#fuss
Aus eigener Erfahrung.
::

Ein Brot mit dunkler Kruste, das fast von allein entsteht. Nimm :zutat[Roggen]{menge="500 g"} und Wasser.

## Portionen

::zaehler{:start="2" interactive}
Laibe zum *Teilen*
::

::zaehler{:start="7" interactive}
::

::zaehler{:start="40"}
::

## Wasser ausrechnen

::entry{key="tools/wasser"}

Guten Appetit!
`

const COUNTER = `<script setup lang="ts">
const { start = 0 } = defineProps<{ start?: number }>()
const count = ref(start)
const id = useId()
</script>
<template>
  <div class="zaehler"><button :id="id" @click="count++">{{ count }}</button><label :for="id">Anzahl</label><slot /></div>
</template>
<style scoped>.zaehler { display: flex; gap: 1rem; align-items: center } button { color: rgb(138, 59, 18) }</style>`

/** A German site with its own addresses, sections, words, card and components, and no file of the engine's. */
export async function bakerySite() {
  const portrait = sharp({ create: { width: 800, height: 1000, channels: 3, background: '#c98b4b' } })
  return fixtureSite({
    'site.config.ts': SETTINGS,
    'public/ida.jpg': await portrait.jpeg().toBuffer(),
    'app/cards/Card.vue': CARD,
    'app/cards/laib.svg':
      '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 100 100"><ellipse cx="50" cy="58" rx="46" ry="30" fill="#b5651d"/>' +
      '<path d="M28 64l10-20M45 66l10-22M62 64l10-18" stroke="#fdf1dc" stroke-width="5" stroke-linecap="round"/></svg>',
    'app/assets/css/custom.css': 'body { font-family: Georgia, serif }',
    'utils/articlesRegistry.ts': `import { fromFolder } from 'pushpost/registry'\nexport const articles = { ...fromFolder('~/content/rezepte') }`,
    'utils/kurseRegistry.ts': `export const kurse = { sauerteig: { title: 'Sauerteig für den Anfang', published: '2026-04-01', body: '~/content/kurs.md' } }`,
    'utils/toolRegistry.ts': `export const tools = { wasser: { title: 'Wasserrechner', description: 'Wie viel Wasser dein Teig braucht.', component: () => import('~/Wasser.vue') } }`,
    'app/content/rezepte/roggenbrot.md': BREAD,
    'app/content/rezepte/brezel.md':
      '---\ntitle: Brezeln ❤️ Lauge\ndate: 2026-02-01\npermalink: /brezel/\n---\n\nErst baden, dann backen.\n\n::hinweis\nLauge ätzt.\n::\n',
    'app/content/rezepte/bald.md': '---\ntitle: Stollen\ndate: 2999-12-01 09:00\n---\n\nNoch lange nicht.\n',
    'app/content/kurs.md': 'Ein Abend mit Mehl und Wasser.\n\n::verweis{interactive}\n::\n',
    'app/Wasser.vue':
      '<script setup>const mehl = ref(500)</script><template><label>Mehl <input v-model="mehl" type="number"></label> <output>{{ mehl * 0.7 }} g Wasser</output></template>',
    'app/components/content/Zaehler.vue': COUNTER,
    'app/components/content/Zutat.vue': `<script setup>defineProps({ menge: String })</script><template><b class="zutat">{{ menge }} <slot /></b></template>`,
    'app/components/content/Verweis.vue':
      '<script setup>const offen = useState(() => false)</script><template><button @click="offen = true">Mehr</button><NuxtLink v-if="offen" to="/rezepte/">Zu den Rezepten</NuxtLink></template>',
    'app/components/content/Hinweis.vue': `<script setup>defineProps({ art: { default: 'Hinweis' } })</script>
<template><aside class="hinweis"><strong>{{ art }}</strong><slot /><footer><slot name="fuss" /><a href="/rechner">Rechner</a></footer></aside></template>
<style scoped>.hinweis { padding: 1rem; border: 2px dashed rgb(138, 59, 18) }</style>`,
  })
}
