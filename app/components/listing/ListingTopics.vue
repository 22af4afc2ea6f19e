<script setup lang="ts">
import type { TopicsPage } from '../../../lib/2-make/content/page-types.ts'

defineProps<{ page: TopicsPage }>()
const href = useHref()
</script>

<template>
  <div>
    <SiteHeading :title="page.title" :lead="page.description" />
    <ul class="tags topics">
      <li v-for="{ label, path, count } in page.topics" :key="path"><a :href="href(path)"><bdi>{{ label }}</bdi> <small>{{ count }}</small></a></li>
    </ul>
  </div>
</template>
