<script setup lang="ts">
defineProps<{ path: string }>()
const href = useHref()
</script>

<template>
  <a class="feed" :href="href(path)" type="application/rss+xml">
    <svg viewBox="0 0 24 24" aria-hidden="true"><path d="M4 11a9 9 0 0 1 9 9M4 4a16 16 0 0 1 16 16M4.5 19.5h.01" /></svg
    >RSS
  </a>
</template>
