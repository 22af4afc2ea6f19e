<script setup lang="ts">
import { factsOf } from '#pushpost/lib/2-make/pages/facts.ts'
import type { EntryPage } from '#pushpost/lib/2-make/content/page-types.ts'

const { page } = defineProps<{ page: EntryPage }>()
const facts = factsOf(page, useWords())
const href = useHref()
</script>

<template>
  <dl v-if="facts.length" class="facts">
    <div v-for="{ name, values } in facts" :key="name">
      <dt>{{ name }}</dt>
      <dd v-for="{ text, link } in values" :key="text">
        <a v-if="link" :href="href(link)">{{ text }}</a>
        <template v-else>{{ text }}</template>
      </dd>
    </div>
  </dl>
</template>
