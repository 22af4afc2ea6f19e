<script setup lang="ts">
import { computed, ref } from 'vue'

const text = ref('')
const count = computed(() => text.value.match(/\S+/g)?.length ?? 0)
</script>

<template>
  <div>
    <textarea v-model="text" aria-label="Your text" rows="8" cols="70" />
    <p role="status">Words: {{ count }}</p>
  </div>
</template>
