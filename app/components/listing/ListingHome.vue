<script setup lang="ts">
import type { HomePage } from '../../../lib/2-make/content/page-types.ts'

defineProps<{ page: HomePage }>()
const href = useHref()
const words = useWords()
</script>

<template>
  <div class="home">
    <SiteHeading :title="page.title" :lead="page.description" />
    <section v-for="{ type, label, path, all, items } in page.sections" :key="type">
      <header>
        <h2>{{ label }}</h2>
        <a :href="href(path)">{{ all }}</a>
      </header>
      <ListingItems :items="items" heading="h3" />
    </section>
    <p v-if="!page.sections.length">{{ words.nothingYet }}</p>
  </div>
</template>
