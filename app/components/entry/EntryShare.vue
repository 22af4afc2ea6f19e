<script setup lang="ts">
import { shareLinks } from '../../../lib/pages/share.ts'
import type { EntryPage } from '../../../lib/pages/types.ts'

defineProps<{ page: EntryPage }>()
const words = useWords()
</script>

<template>
  <p class="meta share">
    <span>{{ words.share }}</span>
    <a v-for="{ label, path } in shareLinks(page, words.email)" :key="label" :href="path" rel="nofollow">{{ label }}</a>
  </p>
</template>
