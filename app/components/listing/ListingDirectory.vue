<script setup lang="ts">
import type { HomeSection } from '../../../lib/2-make/content/page-types.ts'

defineProps<{ groups: NonNullable<HomeSection['groups']> }>()
const href = useHref()
const { theme, words } = useFrame()
</script>

<template>
  <div :class="['directory', { quiet: theme.listing === 'list' }]">
    <section v-for="{ label, path, count, items } in groups" :key="path">
      <h3><a :href="href(path)"><bdi>{{ label }}</bdi></a> <small>{{ count }}</small></h3>
      <ul>
        <li v-for="item in items" :key="item.path" :lang="item.lang" :dir="item.dir">
          <a :href="href(item.path)">{{ item.title }}</a>
          <p>{{ item.description }}</p>
        </li>
        <li v-if="count > items.length" class="rest"><a :href="href(path)">{{ words.showMore }}<span class="for-readers">: {{ label }}</span></a></li>
      </ul>
    </section>
  </div>
</template>
