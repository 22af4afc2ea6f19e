<script setup lang="ts">
import type { CountedLink } from '#pushpost/lib/2-make/content/page-types.ts'

defineProps<{ links: CountedLink[] }>()
const href = useHref()
</script>

<template>
  <ul class="tags topics">
    <li v-for="{ label, path, count } in links" :key="path">
      <a :href="href(path)"
        ><bdi>{{ label }}</bdi> <small>{{ count }}</small></a
      >
    </li>
  </ul>
</template>
