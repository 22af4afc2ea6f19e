<script setup lang="ts">
import type { ListingPage } from '#pushpost/lib/2-make/content/page-types.ts'
import { fill } from '#pushpost/lib/0-base/words/fill.ts'

const { page } = defineProps<{ page: ListingPage }>()
const href = useHref()
const words = useWords()
const isSeries = page.form === 'series'
</script>

<template>
  <div>
    <SiteHeading :kicker="page.kicker" :title="page.title" :lead="page.description">
      <ListingAuthor v-if="page.author" :author="page.author" />
      <p v-if="page.feed" class="feed-link"><ListingFeed :path="page.feed" /></p>
    </SiteHeading>
    <nav v-if="page.filters.length" class="filters" :aria-label="words.categories">
      <ul class="tags">
        <li v-for="{ label, path, isCurrent } in page.filters" :key="path">
          <a :href="href(path)" :aria-current="isCurrent || undefined">{{ label }}</a>
        </li>
      </ul>
    </nav>
    <ListingYears v-if="page.form === 'archive'" :page="page" />
    <ListingItems
      v-else-if="page.items.length"
      :items="page.items"
      heading="h2"
      :look="isSeries ? 'list' : undefined"
    />
    <p v-else>{{ words.nothingYet }}</p>
    <nav v-if="page.pageCount > 1" class="pagination" :aria-label="words.pages">
      <a v-if="page.newer" rel="prev" :href="href(page.newer)">{{ isSeries ? words.older : words.newer }}</a>
      <span>{{ fill(words.pageOf, { number: page.number, count: page.pageCount }) }}</span>
      <a v-if="page.older" rel="next" :href="href(page.older)">{{ isSeries ? words.newer : words.older }}</a>
    </nav>
    <ListingBrowse :links="page.browse" />
  </div>
</template>
