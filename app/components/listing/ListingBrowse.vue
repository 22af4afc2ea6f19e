<script setup lang="ts">
import type { Link } from '#pushpost/lib/2-make/content/page-types.ts'

defineProps<{ links?: Link[] }>()
const href = useHref()
</script>

<template>
  <p v-if="links?.length" class="meta browse">
    <a v-for="{ label, path } in links" :key="path" :href="href(path)">{{ label }}</a>
  </p>
</template>
