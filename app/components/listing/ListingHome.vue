<script setup lang="ts">
import type { HomePage } from '../../../lib/pages/types.ts'

defineProps<{ page: HomePage }>()
const href = useHref()
</script>

<template>
  <div class="home">
    <SiteHeading :title="page.title" :lead="page.description" />
    <section v-for="{ type, label, path, items } in page.sections" :key="type">
      <header>
        <h2>{{ label }}</h2>
        <a :href="href(path)">All {{ type }}</a>
      </header>
      <ListingItems :items="items" heading="h3" />
    </section>
    <p v-if="!page.sections.length">Nothing here yet.</p>
  </div>
</template>
