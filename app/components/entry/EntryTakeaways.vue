<script setup lang="ts">
defineProps<{ takeaways: string[] }>()
</script>

<template>
  <section class="takeaways">
    <h2 id="takeaways">Key takeaways</h2>
    <ul>
      <li v-for="point in takeaways" :key="point">{{ point }}</li>
    </ul>
  </section>
</template>
