<script setup lang="ts">
const { editions, words } = useFrame()
const [only] = editions.length === 1 ? editions : []
const href = useHref()
</script>

<template>
  <a v-if="only" class="other-language" :href="href(only.path)" :hreflang="only.lang" :lang="only.lang">{{
    only.label
  }}</a>
  <template v-else-if="editions.length">
    <button type="button" class="icon-button" popovertarget="site-languages" :title="words.language">
      <svg viewBox="0 0 24 24" aria-hidden="true">
        <circle cx="12" cy="12" r="9" />
        <ellipse cx="12" cy="12" rx="4" ry="9" />
        <path d="M3 12h18" />
      </svg>
      <span class="for-readers">{{ words.language }}</span>
    </button>
    <div id="site-languages" class="site-menu" popover>
      <a v-for="{ label, path, lang } in editions" :key="lang" :href="href(path)" :hreflang="lang" :lang="lang">{{
        label
      }}</a>
    </div>
  </template>
</template>
