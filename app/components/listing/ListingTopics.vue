<script setup lang="ts">
import type { TopicsPage } from '#pushpost/lib/2-make/content/page-types.ts'

defineProps<{ page: TopicsPage }>()
</script>

<template>
  <div>
    <SiteHeading :title="page.title" :lead="page.description" />
    <ListingSeries v-if="page.series" :series="page.series" heading="h2" />
    <ListingChips v-else :links="page.topics" />
  </div>
</template>
