<script setup lang="ts">
import type { HomePage } from '../../../lib/2-make/content/page-types.ts'

defineProps<{ page: HomePage }>()
const href = useHref()
const words = useWords()
</script>

<template>
  <div class="home">
    <ListingIntro :page="page" />
    <section v-if="page.featured.length" class="featured">
      <header>
        <h2>{{ words.featured }}</h2>
      </header>
      <ListingItems :items="page.featured" heading="h3" />
    </section>
    <section v-for="({ type, label, path, all, items, hasSearch, groups }, index) in page.sections" :key="type">
      <header>
        <h2>{{ label }}</h2>
        <a :href="href(path)">{{ all }}</a>
      </header>
      <SiteSearchForm v-if="hasSearch" :section="type" />
      <ListingDirectory v-if="groups" :groups="groups" />
      <ListingItems v-else :items="items" heading="h3" :is-below="index > 0 || page.featured.length > 0 || undefined" />
    </section>
    <p v-if="!page.sections.length && !page.featured.length && !page.html">{{ words.nothingYet }}</p>
    <section v-if="page.series.length">
      <header>
        <h2>{{ words.series }}</h2>
      </header>
      <ListingSeries :series="page.series" />
    </section>
    <section v-if="page.topics.length">
      <header>
        <h2>{{ words.topics }}</h2>
      </header>
      <ListingChips :links="page.topics" />
    </section>
    <SiteNewsletter />
    <ListingBrowse :links="page.browse" />
  </div>
</template>
