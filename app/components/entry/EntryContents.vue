<script setup lang="ts">
import type { Heading } from '../../../lib/2-make/content/types.ts'

defineProps<{ headings: Heading[] }>()
const words = useWords()
</script>

<template>
  <nav class="contents" aria-labelledby="contents">
    <div>
      <h2 id="contents">{{ words.contents }}</h2>
      <ol>
        <li v-for="{ id, depth, text } in headings" :key="id" :class="{ nested: depth > 2 }"><a :href="`#${encodeURIComponent(id)}`">{{ text }}</a></li>
      </ol>
    </div>
  </nav>
</template>
