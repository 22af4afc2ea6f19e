<script setup lang="ts">
const { portrait, size } = defineProps<{ portrait: string; size: number }>()
const href = useHref()
</script>

<template>
  <!-- The name stands beside it. -->
  <img class="portrait" :src="href(portrait)" alt="" :width="size" :height="size" />
</template>
