<script setup lang="ts">
import type { ListingPage } from '../../../lib/pages/types.ts'

defineProps<{ page: ListingPage }>()
const href = useHref()
</script>

<template>
  <div>
    <SiteHeading :kicker="page.kicker" :title="page.title" :lead="page.description">
      <ListingAuthor v-if="page.author" :author="page.author" />
    </SiteHeading>
    <ListingItems v-if="page.items.length" :items="page.items" heading="h2" />
    <p v-else>Nothing here yet.</p>
    <nav v-if="page.pageCount > 1" class="pagination" aria-label="Pages">
      <a v-if="page.newer" rel="prev" :href="href(page.newer)">← Newer</a>
      <span>Page {{ page.number }} of {{ page.pageCount }}</span>
      <a v-if="page.older" rel="next" :href="href(page.older)">Older →</a>
    </nav>
  </div>
</template>
