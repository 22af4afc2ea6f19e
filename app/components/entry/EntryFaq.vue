<script setup lang="ts">
import type { Entry } from '#pushpost/lib/1-read/catalog/types.ts'

defineProps<{ faq: Entry['faq'] }>()
const words = useWords()
</script>

<template>
  <section class="faq">
    <h2 id="faq">{{ words.faq }}</h2>
    <details v-for="{ question, answer } in faq" :key="question">
      <summary>{{ question }}</summary>
      <p v-for="(paragraph, index) in answer.split(/\n\s*\n/)" :key="index">{{ paragraph }}</p>
    </details>
  </section>
</template>
