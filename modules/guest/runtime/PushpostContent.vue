<script setup lang="ts">
import views from 'virtual:pushpost/views'
import { computed, defineAsyncComponent } from 'vue'
import type { EntryPage } from '../../../lib/2-make/content/page-types.ts'

const { page } = defineProps<{ page: EntryPage }>()
const view = computed(() => {
  const load = views[page.entry.component ?? '']
  return load && defineAsyncComponent(load)
})
</script>

<template>
  <div>
    <component :is="view" v-if="view" />
    <!-- eslint-disable-next-line vue/no-v-html -- the owner's own text, rendered by the build -->
    <div v-if="page.body?.html" v-html="page.body.html" />
  </div>
</template>
