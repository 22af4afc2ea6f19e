<script setup lang="ts">
/** `section` narrows the search to one kind of entry, such as `tools`, and `label` says so. */
defineProps<{ section?: string; label?: string }>()
const query = defineModel<string>({ default: '' })
const frame = useFrame()
const href = useHref()
const words = useWords()
</script>

<template>
  <form class="search-form" role="search" :action="href(frame.search)">
    <input
      v-model="query"
      type="search"
      name="q"
      :aria-label="label ?? words.searchThisSite"
      :placeholder="label ?? words.searchThisSite"
      dir="auto"
      autocomplete="off"
    />
    <input v-if="section" type="hidden" name="in" :value="section" />
    <button class="primary">{{ words.search }}</button>
  </form>
</template>
