<script setup lang="ts">
import { fill } from '#pushpost/lib/0-base/words/fill.ts'

const frame = useFrame()
const href = useHref()
</script>

<template>
  <footer class="site-footer wide">
    <div>
      <p>{{ fill(frame.words.publishedBy, { name: frame.publisher }) }}</p>
      <SitePublisher />
    </div>
    <nav :aria-label="frame.words.footerNavigation">
      <a v-for="{ label, path, lang } in frame.footer" :key="path" :href="href(path)" :lang="lang">{{ label }}</a>
    </nav>
  </footer>
</template>
