<script setup lang="ts">
const frame = useFrame()
const href = useHref()
const here = `${useRoute().path}/`
</script>

<template>
  <header class="site-header wide">
    <a class="brand" :href="href('/')"><img :src="href(frame.logo)" alt="" width="28" height="28">{{ frame.name }}</a>
    <nav aria-label="Main">
      <a v-for="{ label, path } in frame.header" :key="path" :href="href(path)" :aria-current="here.startsWith(encodeURI(path)) || undefined">{{ label }}</a>
    </nav>
  </header>
</template>
