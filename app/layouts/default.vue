<script setup lang="ts">
const words = useWords()
</script>

<template>
  <div class="site">
    <a class="skip-link" href="#main">{{ words.skipToContent }}</a>
    <SiteHeader />
    <main id="main" class="wide">
      <slot />
    </main>
    <SiteFooter />
  </div>
</template>
