<script setup lang="ts">
import type { Author } from '#pushpost/lib/1-read/catalog/types.ts'

const { author } = defineProps<{ author: Author }>()
const profiles = [...new Set([author.url ?? [], author.sameAs].flat())]
</script>

<template>
  <p class="meta">
    <EntryPortrait v-if="author.portrait" :portrait="author.portrait" :size="96" />
    <span v-if="author.jobTitle">{{ author.jobTitle }}</span>
    <a v-if="author.worksFor?.url" :href="author.worksFor.url">{{ author.worksFor.name }}</a>
    <span v-else-if="author.worksFor">{{ author.worksFor.name }}</span>
    <a v-for="url in profiles" :key="url" :href="url" rel="me">{{ url.replace(/^https?:\/\/(www\.)?|\/$/g, '') }}</a>
  </p>
</template>
