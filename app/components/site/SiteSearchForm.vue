<script setup lang="ts">
const query = defineModel<string>({ default: '' })
const href = useHref()
const words = useWords()
</script>

<template>
  <form class="search-form" role="search" :action="href('/search/')">
    <input v-model="query" type="search" name="q" :aria-label="words.searchThisSite" :placeholder="words.searchThisSite" dir="auto" autocomplete="off">
    <button class="primary">{{ words.search }}</button>
  </form>
</template>
