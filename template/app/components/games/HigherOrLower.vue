<script setup lang="ts">
import { ref } from 'vue'

// Drawn at the first guess: a view also runs at build time, where nothing may be random.
let secret: number | undefined
const guess = ref(50)
const hint = ref('Make a guess.')

function check(): void {
  secret ??= 1 + Math.floor(Math.random() * 100)
  hint.value =
    guess.value === secret
      ? `Yes, ${secret}! There is a new number now.`
      : `${guess.value < secret ? 'Higher' : 'Lower'} than ${guess.value}.`
  if (guess.value === secret) secret = undefined
}
</script>

<template>
  <form @submit.prevent="check">
    <input v-model.number="guess" type="number" min="1" max="100" required aria-label="Your guess" />
    {{ ' ' }}
    <button class="primary">Guess</button>
    <p role="status">{{ hint }}</p>
  </form>
</template>
