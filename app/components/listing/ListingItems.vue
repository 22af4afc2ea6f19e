<script setup lang="ts">
import type { Item } from '../../../lib/2-make/content/page-types.ts'

defineProps<{ items: Item[], heading: 'h2' | 'h3' }>()
const href = useHref()
</script>

<template>
  <ul class="cards">
    <li v-for="(item, index) in items" :key="item.path">
      <img v-if="item.picture" :src="href(item.picture.path)" :alt="item.picture.alt" :width="item.picture.width" :height="item.picture.height" :loading="index < 3 ? undefined : 'lazy'">
      <component :is="heading" :lang="item.lang" :dir="item.dir"><a :href="href(item.path)">{{ item.title }}</a></component>
      <p v-if="item.description" :lang="item.lang" :dir="item.dir">{{ item.description }}</p>
      <p class="meta">
        <strong v-if="item.status !== 'published'" class="badge">{{ item.status }}</strong>
        <time v-if="item.published" :datetime="item.published.iso">{{ item.published.label }}</time>
        <span v-if="item.category">{{ item.category }}</span>
      </p>
    </li>
  </ul>
</template>
