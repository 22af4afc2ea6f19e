<script setup lang="ts">
import type { Entry } from '#pushpost/lib/1-read/catalog/types.ts'

defineProps<{ links: Entry['links'] }>()
const href = useHref()
</script>

<template>
  <ol id="links" class="rows">
    <li v-for="{ title, url, description } in links" :key="url">
      <a :href="href(url)">{{ title }}</a>
      <p v-if="description">{{ description }}</p>
    </li>
  </ol>
</template>
