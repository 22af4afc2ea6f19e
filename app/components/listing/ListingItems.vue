<script setup lang="ts">
import type { Item } from '#pushpost/lib/2-make/content/page-types.ts'

const { items, look, isBelow } = defineProps<{
  items: Item[]
  heading: 'h2' | 'h3' | 'h4'
  /** Default: the setting `theme.listing`. */
  look?: 'cards' | 'list'
  /** It is not on the first screen, so no picture need load at once. */
  isBelow?: boolean
}>()
const href = useHref()
const isList = (look ?? useFrame().theme.listing) === 'list'
const isMixed = computed(() => new Set(items.map(item => !item.picture)).size > 1)
const loadedAtOnce = isBelow ? 0 : 3
</script>

<template>
  <ul :class="isList ? 'quiet-list' : ['cards', { mixed: isMixed }]">
    <li v-for="(item, index) in items" :key="item.path">
      <img
        v-if="item.picture"
        :src="href(item.picture.path)"
        :alt="item.picture.alt"
        :width="item.picture.width"
        :height="item.picture.height"
        :loading="index < loadedAtOnce ? undefined : 'lazy'"
      />
      <component :is="heading" :lang="item.lang" :dir="item.dir"
        ><a :href="href(item.path)">{{ item.title }}</a></component
      >
      <p v-if="item.description" :lang="item.lang" :dir="item.dir">{{ item.description }}</p>
      <p class="meta">
        <strong v-if="item.status !== 'published'" class="badge">{{ item.status }}</strong>
        <strong v-if="item.part" class="part">{{ item.part }}</strong>
        <time v-if="item.published" :datetime="item.published.iso">{{ item.published.label }}</time>
        <span v-if="item.category">{{ item.category }}</span>
      </p>
    </li>
  </ul>
</template>
