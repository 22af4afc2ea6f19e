<script setup lang="ts">
import type { Heading } from '#pushpost/lib/2-make/content/types.ts'

defineProps<{ headings: Heading[] }>()
const words = useWords()
</script>

<template>
  <nav class="contents" aria-labelledby="contents">
    <div>
      <h2 id="contents">{{ words.contents }}</h2>
      <!-- Folds the list on a narrow screen. The list is outside it, since not every browser lets a style open one on a wide screen. -->
      <details>
        <summary>{{ words.contents }}</summary>
      </details>
      <ol>
        <li v-for="{ id, depth, text } in headings" :key="id" :class="{ nested: depth > 2 }">
          <a :href="`#${encodeURIComponent(id)}`">{{ text }}</a>
        </li>
      </ol>
    </div>
  </nav>
</template>
