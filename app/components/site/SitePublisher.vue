<script setup lang="ts">
import { around } from '#pushpost/lib/0-base/words/fill.ts'

const {
  about: { description, founded, contacts },
  words,
} = useFrame()
const [beforeDate, afterDate] = around(words.founded)
</script>

<template>
  <div v-if="description || founded || contacts.length" class="publisher">
    <p v-if="description">
      <bdi>{{ description }}</bdi>
    </p>
    <p v-if="founded">
      {{ beforeDate }}<time :datetime="founded.iso">{{ founded.label }}</time
      >{{ afterDate }}
    </p>
    <p v-for="({ contactType, email, telephone, url }, index) in contacts" :key="index" class="contact">
      <span>{{ contactType ?? words.contact }}</span>
      <a v-if="email" :href="`mailto:${encodeURIComponent(email).replace('%40', '@')}`" dir="ltr">{{ email }}</a>
      <a v-if="telephone" :href="`tel:${telephone.replace(/^(\+.*)\(0\)/, '$1').replace(/[^+\d]/g, '')}`" dir="ltr">{{
        telephone
      }}</a>
      <a v-if="url" :href="url" dir="ltr">{{ url.replace(/^https?:\/\/(www\.)?|\/$/g, '') }}</a>
    </p>
  </div>
</template>
