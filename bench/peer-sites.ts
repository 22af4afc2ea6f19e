import type { Article } from './articles.ts'
import { pictureFiles } from './pictures.ts'

export const peerBodyFile = (slug: string): string => `content/articles/${slug}.md`

function packageFile(dependencies: Record<string, string>): string {
  return JSON.stringify({ private: true, type: 'module', dependencies, allowScripts: { esbuild: true } })
}

function withFrontMatter({ slug: _slug, picture: _picture, markdown, ...fields }: Article): string {
  return `---\n${Object.entries(fields)
    .map(([name, value]) => `${name}: ${JSON.stringify(value)}\n`)
    .join('')}---\n\n${markdown}`
}

/** Shows a text's picture through the two copies that Pushpost makes, at the same quality. */
const PICTURE_VIEW = `<script setup>
const { src } = defineProps({ src: String, alt: String })
const image = useImage()
const copy = width => image(src, { width, format: 'webp', quality: 82 })
</script>
<template><img :src="copy(1440)" :srcset="copy(720) + ' 720w, ' + copy(1440) + ' 1440w'" :alt="alt"></template>`

/**
 * Nuxt SEO with Nuxt Content: a page, JSON-LD, a card and a sitemap line per article, and Nuxt Image if they have
 * photographs. Its link checker is off, as our audit is timed apart.
 */
export function nuxtSeoSite(articles: Article[]): Record<string, string | Uint8Array> {
  const hasPictures = articles.some(({ picture }) => picture)
  return {
    'package.json': packageFile({
      '@nuxt/content': '3.16.2',
      '@nuxt/image': '2.2.1',
      '@nuxtjs/seo': '5.3.16',
      '@samkirkland/ftp-deploy': '1.2.5',
      '@takumi-rs/core': '2.16.3',
      'nuxt': '4.7.1',
      'vue': '3.5.47',
    }),
    'nuxt.config.ts': `export default defineNuxtConfig({
  modules: ['@nuxtjs/seo', '@nuxt/content'${hasPictures ? ", '@nuxt/image'" : ''}],
  compatibilityDate: '2026-12-01',
  telemetry: false,
  site: { url: 'https://example.com', name: 'Benchmark' },
  linkChecker: { enabled: false },
  content: { experimental: { sqliteConnector: 'native' } },
})`,
    'content.config.ts': `import { defineCollection, defineContentConfig } from '@nuxt/content'
export default defineContentConfig({ collections: { articles: defineCollection({ type: 'page', source: 'articles/*.md' }) } })`,
    'app/pages/index.vue': `<script setup>
const { data } = await useAsyncData('all', () => queryCollection('articles').select('path', 'title').all())
</script>
<template><main><h1>Benchmark</h1><a v-for="item in data" :key="item.path" :href="item.path">{{ item.title }}</a></main></template>`,
    'app/pages/articles/[slug].vue': `<script setup>
const { path } = useRoute()
const { data: page } = await useAsyncData(path, () => queryCollection('articles').path(path).first())
const { title, description, meta } = page.value
useSeoMeta({ title, description })
useSchemaOrg([defineArticle({ headline: title, description, datePublished: meta.published })])
defineOgImage('Card', { title })
</script>
<template><main><h1>{{ title }}</h1><ContentRenderer :value="page" /></main></template>`,
    'app/components/OgImage/Card.takumi.vue': `<script setup>defineProps({ title: String })</script>
<template><div style="display:flex;width:100%;height:100%;padding:80px;background:#1d3fb8;color:#fff;font-size:80px">{{ title }}</div></template>`,
    ...(hasPictures && { 'app/components/content/ProseImg.vue': PICTURE_VIEW }),
    // Nuxt Content takes no picture from beside a text.
    ...Object.fromEntries(
      articles.map(article => [peerBodyFile(article.slug), withFrontMatter(article).replace('](./', '](/')]),
    ),
    ...pictureFiles(articles, 'public'),
  }
}

/** The floor: pages, their pictures and a sitemap, with no cards and no JSON-LD. Its incremental build is on. */
export function astroSite(articles: Article[]): Record<string, string | Uint8Array> {
  return {
    'package.json': packageFile({ '@astrojs/sitemap': '3.7.6', 'astro': '7.5.1' }),
    'astro.config.mjs': `import sitemap from '@astrojs/sitemap'
export default { site: 'https://example.com', integrations: [sitemap()], experimental: { incrementalBuild: true } }`,
    'src/content.config.ts': `import { defineCollection } from 'astro:content'
import { glob } from 'astro/loaders'
export const collections = { articles: defineCollection({ loader: glob({ pattern: '*.md', base: './content/articles' }) }) }`,
    'src/pages/articles/[slug].astro': `---
import { getCollection, render } from 'astro:content'
export const getStaticPaths = async () => (await getCollection('articles'))
  .map(entry => ({ params: { slug: entry.id }, props: { entry }, cacheKey: String(entry.digest) }))
const { entry } = Astro.props
const { Content } = await render(entry)
---
<html lang="en"><head><title>{entry.data.title}</title></head><body><h1>{entry.data.title}</h1><Content /></body></html>`,
    ...Object.fromEntries(articles.map(article => [peerBodyFile(article.slug), withFrontMatter(article)])),
    ...pictureFiles(articles, 'content/articles'),
  }
}
