<script setup lang="ts">
import type { Item } from '../../../lib/pages/types.ts'

defineProps<{ items: Item[], heading: 'h2' | 'h3' }>()
const href = useHref()
</script>

<template>
  <ul class="cards">
    <li v-for="item in items" :key="item.path">
      <component :is="heading" :lang="item.lang"><a :href="href(item.path)">{{ item.title }}</a></component>
      <p :lang="item.lang">{{ item.description }}</p>
      <p class="meta">
        <strong v-if="item.status !== 'published'" class="badge">{{ item.status }}</strong>
        <time v-if="item.published" :datetime="item.published.iso">{{ item.published.label }}</time>
        <span v-if="item.category">{{ item.category }}</span>
      </p>
    </li>
  </ul>
</template>
