<script setup lang="ts">
import { shareLinks } from '#pushpost/lib/2-make/pages/share.ts'
import type { EntryPage } from '#pushpost/lib/2-make/content/page-types.ts'

defineProps<{ page: EntryPage }>()
const words = useWords()
</script>

<template>
  <p class="meta share">
    <span>{{ words.share }}</span>
    <a v-for="{ label, path } in shareLinks(page, words.email)" :key="label" :href="path" rel="nofollow">{{ label }}</a>
  </p>
</template>
