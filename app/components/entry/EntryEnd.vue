<script setup lang="ts">
import type { EntryPage } from '#pushpost/lib/2-make/content/page-types.ts'

const { page } = defineProps<{ page: EntryPage }>()
const href = useHref()
const words = useWords()
const series = page.series && page.series.count > 1 ? page.series : undefined
</script>

<template>
  <div class="entry-end">
    <ListingItems v-if="page.children.length" :items="page.children" heading="h2" />
    <EntryAuthors v-if="page.entry.type !== 'pages'" :authors="page.entry.authors" />
    <EntryShare v-if="page.entry.type !== 'pages' && !page.noindex" :page="page" />
    <EntryReplies v-if="page.replies" :replies="page.replies" />
    <SiteNewsletter v-if="page.entry.type === 'articles'" />
    <nav v-if="page.previous || page.next" class="sequence" :aria-label="series?.label ?? words.articles">
      <a v-if="page.previous" rel="prev" :href="href(page.previous.path)"
        ><small>{{ series ? words.previousPart : words.previous }}</small> <bdi>{{ page.previous.label }}</bdi></a
      >
      <a v-if="page.next" rel="next" :href="href(page.next.path)"
        ><small>{{ series ? words.nextPart : words.next }}</small> <bdi>{{ page.next.label }}</bdi></a
      >
    </nav>
    <EntryRelated v-if="page.related.length" :items="page.related" />
    <!-- eslint-disable-next-line vue/no-v-html -- the owner's own HTML, from the settings -->
    <div v-if="page.snippet" class="narrow" v-html="page.snippet" />
  </div>
</template>
