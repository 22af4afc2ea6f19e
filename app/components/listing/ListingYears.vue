<script setup lang="ts">
import type { ListingPage } from '#pushpost/lib/2-make/content/page-types.ts'
import { yearOf } from '#pushpost/lib/2-make/pages/shown-date.ts'

const { page } = defineProps<{ page: ListingPage }>()
const href = useHref()
const words = useWords()
const byYear = [...Map.groupBy(page.items, item => yearOf(item.published?.iso))]
</script>

<template>
  <div class="archive">
    <nav v-if="page.years && page.years.length > 1" :aria-label="words.years">
      <ListingChips :links="page.years" />
    </nav>
    <section v-for="[year, items] in byYear" :key="year ?? ''">
      <h2 :id="year">{{ year ?? words.articles }}</h2>
      <ul>
        <li v-for="{ path, title, lang, status, published, day } in items" :key="path">
          <time v-if="published" :datetime="published.iso">{{ day }}</time>
          <a
            :href="href(path)"
            :lang="lang === page.lang ? undefined : lang"
            :dir="lang === page.lang ? undefined : 'auto'"
            >{{ title }}</a
          >
          <strong v-if="status !== 'published'" class="badge">{{ status }}</strong>
        </li>
      </ul>
    </section>
  </div>
</template>
