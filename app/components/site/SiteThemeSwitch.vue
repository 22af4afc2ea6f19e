<script setup lang="ts">
const { theme, words } = useFrame()
</script>

<!-- The script in the head listens for a click on this class, and the style sheet shows one of the two halves. -->
<template>
  <button v-if="theme.toggle" type="button" class="theme-switch icon-button">
    <span class="in-light" :title="words.toDark">
      <svg viewBox="0 0 24 24" aria-hidden="true"><path d="M20.5 14A8.5 8.5 0 1 1 10 3.5 7 7 0 0 0 20.5 14Z" /></svg>
      <span class="for-readers">{{ words.toDark }}</span>
    </span>
    <span class="in-dark" :title="words.toLight">
      <svg viewBox="0 0 24 24" aria-hidden="true">
        <circle cx="12" cy="12" r="4" />
        <path
          d="M12 2.5v2m0 15v2M2.5 12h2m15 0h2M5.3 5.3l1.4 1.4m10.6 10.6 1.4 1.4M5.3 18.7l1.4-1.4M17.3 6.7l1.4-1.4"
        />
      </svg>
      <span class="for-readers">{{ words.toLight }}</span>
    </span>
  </button>
</template>
