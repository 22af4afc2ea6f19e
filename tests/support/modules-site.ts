import { readFileSync, rmSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { photograph, post } from './rebuilding.ts'
import { REPO } from './run.ts'
import { fixtureSite, registry } from './site.ts'

/** No font and no icon is asked of another host. */
const OFFLINE = `fonts: { provider: 'local', providers: { google: false, googleicons: false, bunny: false, fontshare: false, fontsource: false, adobe: false, npm: false } },
  icon: { provider: 'server', serverBundle: 'local', fallbackToApi: false },`

/**
 * A site as people have them: Tailwind 3 by its module, four more modules, a route of its own, and settings that ask
 * the environment.
 */
export async function siteWithModules() {
  const root = fixtureSite({
    'nuxt.config.ts': `const { ANALYTICS_ID } = process.env
export default defineNuxtConfig({
  extends: [${JSON.stringify(REPO)}],
  modules: ['@nuxtjs/tailwindcss', '@nuxt/image', '@nuxt/fonts', '@nuxt/icon', '@nuxtjs/color-mode'],
  app: { head: { meta: [{ name: 'analytics', content: ANALYTICS_ID ?? 'none' }] } },
  nitro: { preset: 'static', prerender: { routes: ['/count.json'] } },
  ${OFFLINE}
})`,
    'site.config.ts': `export default { url: 'https://example.com/blog', name: 'Fixture' }`,
    'tailwind.config.js': `export default { content: ['./app/**/*.{vue,md}'], theme: { extend: { colors: { brand: process.env.BRAND ?? '#010203' } } } }`,
    'server/routes/count.json.ts': `import { readdirSync } from 'node:fs'\nimport facts from '../../facts.json'\nexport default defineEventHandler(() => ({ facts, posts: readdirSync('app/posts').length }))`,
    'facts.json': '{ "since": 2020 }',
    'utils/articlesRegistry.ts': `import { fromFolder } from 'pushpost/registry'\nexport const articles = fromFolder('~/posts')`,
    'utils/toolRegistry.ts': registry('tools', {
      größe: { title: 'Photo', description: 'Shows a picture.', component: '~/views/Photo.vue' },
      map: { title: 'Map', description: 'Names a file.', component: '~/views/Map.vue' },
      data: { title: 'Data', description: 'Imports by pattern.', component: '~/views/Data.vue' },
      icon: { title: 'Icon', description: 'Shows an icon.', component: '~/views/Mode.vue' },
    }),
    'app/posts/first.md': post('First', 'Some <span class="underline">text</span>.'),
    'app/posts/second.md': post('Second', 'More text.'),
    'app/views/Photo.vue':
      '<template><NuxtImg src="/photos/a lake.jpg" width="200" format="webp" alt="A lake" class="p-4" /></template>',
    'app/views/Map.vue': `<script setup>const map = ref(); onMounted(() => map.value = new URL('./map.geojson', import.meta.url).href)</script>
<template><a :href="map" class="map">Map</a></template><style scoped>.map { @apply text-brand; font-family: Own }</style>`,
    'app/views/map.geojson': '{ "type": "Point", "coordinates": [0, 0] }',
    'app/views/Mode.vue': `<script setup>const mode = useColorMode()</script><template><p><Icon name="mdi-light:home" /> {{ mode.preference }}</p></template>`,
    'app/views/Data.vue': `<script setup>const rows = import.meta.glob('~/data/*.json', { eager: true })</script>
<template><p class="data">{{ Object.keys(rows) }} <img src="/photos/dot.svg" alt=""></p></template>
<style scoped lang="scss">@use '../../vendor/sizes'; .data { margin: sizes.$gap; background: url('../#{sizes.$picture}.svg') }</style>`,
    'app/data/first.json': '1',
    'app/dot.svg': '<svg xmlns="http://www.w3.org/2000/svg"/>',
    'public/photos/dot.svg': '<svg xmlns="http://www.w3.org/2000/svg"/>',
    'vendor/_sizes.scss': '$gap: 1px; $picture: dot;',
    'app/assets/css/custom.css': '@import "../../../vendor/dist/theme.css";',
    'vendor/dist/theme.css': '.theme { margin: 1px }',
    'public/photos/a lake.jpg': await photograph(1),
    'public/fonts/own.woff2': readFileSync(
      join(REPO, 'node_modules/@fontsource/inter/files/inter-latin-400-normal.woff2'),
    ),
  })
  // This repository has Tailwind 4 under that name, where such a site has the module's.
  rmSync(join(root, 'node_modules/tailwindcss'))
  symlinkSync(
    join(REPO, 'node_modules/@nuxtjs/tailwindcss/node_modules/tailwindcss'),
    join(root, 'node_modules/tailwindcss'),
    'junction',
  )
  return root
}
