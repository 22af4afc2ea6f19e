/** Two Nuxt sites as their owners made them, before `adopt`. */

export const REGISTRY_SITE = {
  'nuxt.config.ts': 'export default defineNuxtConfig({ nitro: { prerender: { ignore: ["/gone"] } } })\n',
  'public/rss.xml': '<rss>mine</rss>',
  'utils/articlesRegistry.ts': `export const articles = {
    first: { title: 'The first', description: 'About the first.', published: '2026-01-01', component: () => import('~/components/First.vue') },
    second: { title: '100% of %s & <b>', description: 'Say "two" &amp; more.', published: '2026-02-01', body: '~/texts/second.md' },
    secret: { title: 'Secret', draft: true },
  }`,
  'texts/second.md': 'This is the second text, in Markdown.\n',
  'components/First.vue':
    '<template><div><p>This is how the first text begins.</p><Counter /><p>And these are its last words.</p></div></template>',
  'components/Counter.vue': '<template><p>Counted to {{ 1 + 2 }}</p></template>',
  'app.vue':
    '<template><nav><NuxtLink to="/plain">Plain</NuxtLink></nav><NuxtPage /><footer>All rights kept</footer></template>',
  'pages/index.vue': `<script setup>
    import { articles } from '~/utils/articlesRegistry'
    useHead({ title: 'Home' })
    </script>
    <template><main><h1>{{ Object.keys(articles).length }} articles</h1><a href="/plain?from=home">Plain</a></main></template>`,
  'pages/plain.vue': `<script setup>useHead({ title: 'Plain' })</script><template><main><h1>Plain</h1><a href="/gone">Gone</a></main></template>`,
  'pages/articles/[slug].vue': `<script setup>
    const page = await usePageSeo(\`articles/\${useRoute().params.slug}\`)
    </script>
    <template>
      <article>
        <h1>{{ page.entry.title }}</h1>
        <PushpostContent :page="page" />
        <p>Share this with a friend</p>
        <NuxtLink to="/articles/second/">Next</NuxtLink>
      </article>
    </template>`,
}

export const CONTENT_SITE = {
  'nuxt.config.ts': `export default defineNuxtConfig({
  modules: ['@nuxt/content'],
  content: { experimental: { sqliteConnector: 'native' } },
})\n`,
  'content.config.ts': `import { defineCollection, defineContentConfig } from '@nuxt/content'
export default defineContentConfig({ collections: { blog: defineCollection({ type: 'page', source: 'blog/**' }) } })`,
  'content/blog/1.Hello World.md': `---
title: Hello
date: 2026-01-01
tags: [{ name: odd }]
rating: five stars
---
These are the opening words of the post.

::note
And this stands inside the note.
::

\`\`\`js
const answer = 42
\`\`\`
`,
  'content/blog/3.later.md': '---\ntitle: Later\ndate: 2999-01-01\n---\nNot yet.\n',
  'app/components/content/Note.vue': '<template><aside><b>Note:</b><slot /></aside></template>',
  'app/pages/index.vue': `<script setup>
    const { data } = await useAsyncData(() => queryCollection('blog').select('path', 'title').all())
    </script>
    <template><main><NuxtLink v-for="post in data" :key="post.path" :to="post.path">{{ post.title }}</NuxtLink></main></template>`,
  'app/pages/blog/[slug].vue': `<script setup>
    const { path } = useRoute()
    const { data } = await useAsyncData(path, () => queryCollection('blog').path(path).first())
    </script>
    <template><main><h1>{{ data.title }}</h1><p>Written by me</p><ContentRenderer :value="data" /></main></template>`,
}
