<script setup lang="ts">
import type { Item } from '#pushpost/lib/2-make/content/page-types.ts'

defineProps<{ items: Item[] }>()
const words = useWords()
</script>

<template>
  <nav class="related" aria-labelledby="related">
    <h2 id="related">{{ words.related }}</h2>
    <ListingItems :items="items" heading="h3" />
  </nav>
</template>
