<script setup lang="ts">
import type { SeriesPlace } from '#pushpost/lib/2-make/content/page-types.ts'
import { fill } from '#pushpost/lib/0-base/words/fill.ts'

defineProps<{ series: SeriesPlace }>()
const href = useHref()
const words = useWords()
</script>

<template>
  <nav class="series" :aria-label="words.oneSeries">
    <p>
      <strong>{{ fill(words.partOf, { number: series.number, count: series.count }) }}</strong>
      {{ ' ' }}
      <a :href="href(series.path)"
        ><bdi>{{ series.label }}</bdi></a
      >
    </p>
    <details v-if="series.count > 1">
      <summary>{{ words.allParts }}</summary>
      <ol :start="series.nearby[0]!.number">
        <li v-for="{ label, path, lang, number } in series.nearby" :key="path">
          <a :href="href(path)" :lang="lang" :aria-current="number === series.number ? 'page' : undefined"
            ><bdi>{{ label }}</bdi></a
          >
        </li>
      </ol>
      <a v-if="series.nearby.length < series.count" :href="href(series.path)">{{ words.showMore }}</a>
    </details>
  </nav>
</template>
