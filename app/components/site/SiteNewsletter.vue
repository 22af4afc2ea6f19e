<script setup lang="ts">
const { newsletter } = useFrame()
const words = useWords()
</script>

<template>
  <form
    v-if="newsletter"
    class="newsletter narrow"
    method="post"
    :action="newsletter.action"
    :aria-label="words.newsletter"
  >
    <h2>{{ words.newsletter }}</h2>
    <input v-for="(value, name) in newsletter.hidden" :key="name" type="hidden" :name="name" :value="value" />
    <label>
      <span>{{ words.emailAddress }}</span>
      <input type="email" :name="newsletter.field" autocomplete="email" dir="ltr" required />
    </label>
    <button class="primary">{{ words.subscribe }}</button>
  </form>
</template>
