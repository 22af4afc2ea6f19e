<script setup lang="ts">
const frame = useFrame()
const href = useHref()
</script>

<template>
  <footer class="site-footer wide">
    <p>Published by {{ frame.publisher }}</p>
    <nav aria-label="Footer">
      <a v-for="{ label, path } in frame.footer" :key="path" :href="href(path)">{{ label }}</a>
    </nav>
  </footer>
</template>
