<script setup lang="ts">
import type { EntryPage } from '../../../lib/2-make/content/page-types.ts'

defineProps<{ page: EntryPage }>()
const href = useHref()
const words = useWords()
</script>

<template>
  <div class="entry-end">
    <ListingItems v-if="page.children.length" :items="page.children" heading="h2" />
    <EntryShare v-if="page.entry.type !== 'pages' && !page.noindex" :page="page" />
    <nav v-if="page.previous || page.next" class="sequence" :aria-label="words.articles">
      <a v-if="page.previous" rel="prev" :href="href(page.previous.path)"><small>{{ words.previous }}</small> {{ page.previous.label }}</a>
      <a v-if="page.next" rel="next" :href="href(page.next.path)"><small>{{ words.next }}</small> {{ page.next.label }}</a>
    </nav>
    <EntryRelated v-if="page.related.length" :items="page.related" />
    <!-- eslint-disable-next-line vue/no-v-html -- the owner's own HTML, from the settings -->
    <div v-if="page.snippet" class="narrow" v-html="page.snippet" />
  </div>
</template>
