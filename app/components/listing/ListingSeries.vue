<script setup lang="ts">
import type { SeriesPreview } from '#pushpost/lib/2-make/content/page-types.ts'

defineProps<{ series: SeriesPreview[]; heading: 'h2' | 'h3' }>()
const href = useHref()
const words = useWords()
</script>

<template>
  <ul class="series-list">
    <li v-for="{ label, path, count, first } in series" :key="path">
      <component :is="heading"
        ><a :href="href(path)"
          ><bdi>{{ label }}</bdi></a
        ></component
      >
      <ol>
        <li v-for="part in first" :key="part.path">
          <a :href="href(part.path)"
            ><bdi>{{ part.label }}</bdi></a
          >
        </li>
      </ol>
      <a v-if="count > first.length" class="rest" :href="href(path)"
        >{{ words.allParts }} ({{ count }})<span class="for-readers">: {{ label }}</span></a
      >
    </li>
  </ul>
</template>
