<script setup lang="ts">
import type { SearchPage } from '../../../lib/2-make/content/page-types.ts'
import { openSearch, type SearchHit } from '../../../lib/2-make/search/client.ts'
import { fill } from '../../../lib/0-base/words/fill.ts'

const PAGE_SIZE = 10

const { page } = defineProps<{ page: SearchPage }>()
const route = useRoute()
const router = useRouter()
const search = openSearch(page.indexes.map(useHref()))
const words = useWords()
const query = ref('')
const section = ref('')
const shown = ref(PAGE_SIZE)
const found = shallowRef<{ total: number, hits: SearchHit[] }>()
const failure = ref('')
const isSearching = ref(false)

const status = computed(() => {
  if (isSearching.value) return words.searching
  if (!found.value) return failure.value
  const count = found.value.total
  return [words.noResults, words.oneResult][count] ?? fill(words.results, { count })
})

// A prerendered page learns its query only once it is hydrated.
onMounted(() => watch(() => route.query, ({ q, in: asked }) => {
  if (typeof q === 'string') query.value = q
  section.value = page.sections.find(type => type === asked) ?? ''
}, { immediate: true }))

watch([query, section], () => shown.value = PAGE_SIZE)
watch([query, shown, section], async ([text, count, type], _, onCleanup) => {
  let stale = false
  onCleanup(() => stale = true)
  isSearching.value = !!text.trim()
  const result = text.trim() ? await search(text, count, type).catch(() => null) : undefined
  if (stale) return
  isSearching.value = false
  found.value = result ?? undefined
  failure.value = result !== null ? '' : import.meta.dev ? 'The search index is made by the build. Try it with npm start.' : words.searchFailed
  void router.replace({ query: { q: text || undefined, in: type || undefined } })
})
</script>

<template>
  <div class="narrow">
    <SiteHeading :title="page.title" :lead="page.description" />
    <SiteSearchForm v-model="query" @submit.prevent />
    <div v-if="page.sections.length > 1" class="search-sections" role="radiogroup" :aria-label="words.searchIn">
      <label v-for="type in ['' as const, ...page.sections]" :key="type">
        <input v-model="section" type="radio" name="in" :value="type">{{ words[type || 'everything'] }}
      </label>
    </div>
    <p class="meta" role="status">{{ status }}</p>
    <ol v-if="found?.total" class="rows">
      <li v-for="{ href, title, excerpt } in found.hits" :key="href" dir="auto">
        <h2><a :href="href">{{ title }}</a></h2>
        <p><component :is="marked ? 'mark' : 'span'" v-for="({ text, marked }, index) in excerpt" :key="index">{{ text }}</component></p>
      </li>
    </ol>
    <button v-if="found && found.total > found.hits.length" @click="shown += PAGE_SIZE">{{ words.showMore }}</button>
  </div>
</template>
