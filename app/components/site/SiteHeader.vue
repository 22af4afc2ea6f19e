<script setup lang="ts">
const frame = useFrame()
const href = useHref()
const here = `${useRoute().path}/`
</script>

<template>
  <header class="site-header wide">
    <a class="brand" :href="href('/')"><img :src="href(frame.logo)" :class="frame.logoHiddenIn && `backed-in-${frame.logoHiddenIn}`" alt="" width="28" height="28"><bdi>{{ frame.name }}</bdi></a>
    <nav :aria-label="frame.words.mainNavigation">
      <a v-for="{ label, path } in frame.header" :key="path" :href="href(path)" :aria-current="here.startsWith(encodeURI(path)) || undefined">{{ label }}</a>
    </nav>
  </header>
</template>
