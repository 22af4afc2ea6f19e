<script setup lang="ts">
defineProps<{ takeaways: string[] }>()
const words = useWords()
</script>

<template>
  <section class="takeaways">
    <h2 id="takeaways">{{ words.takeaways }}</h2>
    <ul>
      <li v-for="point in takeaways" :key="point">{{ point }}</li>
    </ul>
  </section>
</template>
