<script setup lang="ts">
import type { SearchPage } from '#pushpost/lib/2-make/content/page-types.ts'
import { type SearchSettings, startSearch } from '#pushpost/lib/2-make/search/form.ts'

const { page } = defineProps<{ page: SearchPage }>()
const words = useWords()
const { searching, noResults, oneResult, results } = words
const searchFailed = import.meta.dev
  ? 'The search index is made by the build. Try it with npm start.'
  : words.searchFailed
const settings: SearchSettings = {
  indexes: page.indexes.map(useHref()),
  words: { searching, searchFailed, noResults, oneResult, results },
}

// Where the page does not hydrate, `page-script.ts` does this.
const root = useTemplateRef('root')
onMounted(() => startSearch(root.value!))
</script>

<template>
  <div ref="root" class="narrow search" :data-search="JSON.stringify(settings)">
    <SiteHeading :title="page.title" :lead="page.description" />
    <SiteSearchForm />
    <div v-if="page.sections.length > 1" class="search-sections" role="radiogroup" :aria-label="words.searchIn">
      <label v-for="name in ['', ...page.sections]" :key="name">
        <input type="radio" name="in" :value="name" :checked="!name" />{{ page.labels[name] ?? words.everything }}
      </label>
    </div>
    <p class="meta" role="status" />
    <ol class="rows" />
    <button type="button" hidden>{{ words.showMore }}</button>
  </div>
</template>
