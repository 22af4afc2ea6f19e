<script setup lang="ts">
const query = defineModel<string>({ default: '' })
const href = useHref()
</script>

<template>
  <form class="search-form" role="search" :action="href('/search/')">
    <input v-model="query" type="search" name="q" aria-label="Search this site" placeholder="Search this site" autocomplete="off">
    <button class="primary">Search</button>
  </form>
</template>
