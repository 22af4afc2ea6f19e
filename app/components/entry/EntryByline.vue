<script setup lang="ts">
import type { EntryPage } from '#pushpost/lib/2-make/content/page-types.ts'
import { around, fill } from '#pushpost/lib/0-base/words/fill.ts'

const WORDS_PER_MINUTE = 220

const { page } = defineProps<{ page: EntryPage }>()
const { entry, published, updated, body } = page
const href = useHref()
const authors =
  entry.type === 'pages' ? [] : entry.authors.map(({ name, path, url }) => ({ name, link: path ? href(path) : url }))
const portraits = new Set(entry.type === 'pages' ? [] : entry.authors.flatMap(({ portrait }) => portrait ?? []))
const minutes =
  entry.type === 'articles' && body?.words ? Math.max(1, Math.round(body.words / WORDS_PER_MINUTE)) : undefined
const otherVersions = page.versions.filter(({ path }) => path !== page.path)
const words = useWords()
const [beforeAuthors, afterAuthors] = around(words.by)
const [beforeDate, afterDate] = around(words.updated)
</script>

<template>
  <p class="meta byline">
    <span v-if="authors.length"
      ><EntryPortrait v-for="portrait in portraits" :key="portrait" :portrait="portrait" :size="28" />{{ beforeAuthors
      }}<template v-for="({ name, link }, index) in authors" :key="index"
        >{{ index ? ', ' : '' }}<a v-if="link" :href="link" rel="author">{{ name }}</a
        ><template v-else>{{ name }}</template></template
      >{{ afterAuthors }}</span
    >
    <span v-if="entry.dateline">{{ entry.dateline }}</span>
    <time v-if="published" :datetime="published.iso">{{ published.label }}</time>
    <span v-if="updated"
      >{{ beforeDate }}<time :datetime="updated.iso">{{ updated.label }}</time
      >{{ afterDate }}</span
    >
    <span v-if="minutes">{{ fill(words.minutes, { count: minutes }) }}</span>
    <a v-if="entry.category" :href="href(entry.category.path)">{{ entry.category.label }}</a>
    <a v-for="{ label, path, lang } in otherVersions" :key="path" :href="href(path)" :hreflang="lang" :lang="lang">{{
      label
    }}</a>
  </p>
</template>
