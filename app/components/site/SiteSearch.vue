<script setup lang="ts">
import type { SearchPage } from '../../../lib/pages/types.ts'
import { openSearch, type SearchHit } from '../../../lib/search/client.ts'

const PAGE_SIZE = 10

const { page } = defineProps<{ page: SearchPage }>()
const route = useRoute()
const router = useRouter()
const search = openSearch(page.indexes.map(useHref()))
const query = ref('')
const shown = ref(PAGE_SIZE)
const found = shallowRef<{ total: number, hits: SearchHit[] }>()
const failure = ref('')

const status = computed(() => {
  if (!found.value) return failure.value
  return found.value.total === 1 ? '1 result' : `${found.value.total || 'No'} results`
})

// A prerendered page learns its query only once it is hydrated.
onMounted(() => watch(() => route.query.q, (q) => {
  if (typeof q === 'string') query.value = q
}, { immediate: true }))

watch(query, () => shown.value = PAGE_SIZE)
watch([query, shown], async ([words, count], _, onCleanup) => {
  let stale = false
  onCleanup(() => stale = true)
  const result = words.trim() ? await search(words, count).catch(() => null) : undefined
  if (stale) return
  found.value = result ?? undefined
  failure.value = result !== null ? '' : import.meta.dev ? 'The search index is made by the build. Try it with npm start.' : 'Search could not be loaded. Please try again.'
  void router.replace({ query: words ? { q: words } : {} })
})
</script>

<template>
  <div class="narrow">
    <SiteHeading :title="page.title" :lead="page.description" />
    <SiteSearchForm v-model="query" @submit.prevent />
    <p class="meta" role="status">{{ status }}</p>
    <ol v-if="found?.total" class="rows">
      <li v-for="{ href, title, excerpt } in found.hits" :key="href">
        <h2><a :href="href">{{ title }}</a></h2>
        <p><component :is="marked ? 'mark' : 'span'" v-for="({ text, marked }, index) in excerpt" :key="index">{{ text }}</component></p>
      </li>
    </ol>
    <button v-if="found && found.total > found.hits.length" @click="shown += PAGE_SIZE">Show more</button>
  </div>
</template>
