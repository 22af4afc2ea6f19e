<script setup lang="ts">
import type { ListingPage } from '../../../lib/2-make/content/page-types.ts'
import { fill } from '../../../lib/0-base/words/fill.ts'

defineProps<{ page: ListingPage }>()
const href = useHref()
const words = useWords()
</script>

<template>
  <div>
    <SiteHeading :kicker="page.kicker" :title="page.title" :lead="page.description">
      <ListingAuthor v-if="page.author" :author="page.author" />
    </SiteHeading>
    <nav v-if="page.filters.length" class="filters" :aria-label="words.categories">
      <ul class="tags">
        <li v-for="{ label, path, isCurrent } in page.filters" :key="path"><a :href="href(path)" :aria-current="isCurrent || undefined">{{ label }}</a></li>
      </ul>
    </nav>
    <ListingItems v-if="page.items.length" :items="page.items" heading="h2" />
    <p v-else>{{ words.nothingYet }}</p>
    <nav v-if="page.pageCount > 1" class="pagination" :aria-label="words.pages">
      <a v-if="page.newer" rel="prev" :href="href(page.newer)">{{ words.newer }}</a>
      <span>{{ fill(words.pageOf, { number: page.number, count: page.pageCount }) }}</span>
      <a v-if="page.older" rel="next" :href="href(page.older)">{{ words.older }}</a>
    </nav>
    <p v-if="page.browse?.length" class="meta browse">
      <a v-for="{ label, path } in page.browse" :key="path" :href="href(path)">{{ label }}</a>
    </p>
  </div>
</template>
