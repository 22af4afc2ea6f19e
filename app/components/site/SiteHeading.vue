<script setup lang="ts">
defineProps<{ title: string; lead: string; kicker?: string }>()
</script>

<template>
  <header class="heading">
    <p v-if="kicker" class="kicker">{{ kicker }}</p>
    <h1>{{ title }}</h1>
    <p v-if="lead" class="lead">{{ lead }}</p>
    <slot />
  </header>
</template>
