<script setup lang="ts">
const query = defineModel<string>({ default: '' })
defineProps<{ section?: string }>()
const href = useHref()
const { words, search } = useFrame()
</script>

<template>
  <form class="search-form" role="search" :action="href(search.path)">
    <input v-model="query" type="search" name="q" :aria-label="words.searchThisSite" :placeholder="words.searchThisSite" dir="auto" autocomplete="off">
    <input v-if="section" type="hidden" name="section" :value="section">
    <button class="primary">{{ words.search }}</button>
  </form>
</template>
