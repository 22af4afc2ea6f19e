<script setup lang="ts">
import type { HomeSection, Item } from '#pushpost/lib/2-make/content/page-types.ts'

defineProps<{ groups: NonNullable<HomeSection['groups']> }>()
const href = useHref()
const { theme, words } = useFrame()
const isQuiet = theme.listing === 'list'

/** A tile has no room to stand in for a missing picture. */
function hasPictures(items: Item[]): boolean {
  return !isQuiet && items.every(item => item.picture)
}
</script>

<template>
  <div :class="['directory', { quiet: isQuiet }]">
    <ul v-if="groups.length > 3" class="tags">
      <li v-for="({ label, path }, index) in groups" :key="path">
        <a :href="`#group-${index + 1}`"
          ><bdi>{{ label }}</bdi></a
        >
      </li>
    </ul>
    <section v-for="({ label, path, count, items }, index) in groups" :id="`group-${index + 1}`" :key="path">
      <h3 v-if="groups.length > 1">
        <a :href="href(path)"
          ><bdi>{{ label }}</bdi></a
        >
        {{ ' ' }}
        <small>{{ count }}</small>
      </h3>
      <ul>
        <li v-for="{ picture, ...item } in items" :key="item.path" :lang="item.lang" :dir="item.dir">
          <img
            v-if="picture && hasPictures(items)"
            :src="href(picture.path)"
            :alt="picture.alt"
            :width="picture.width"
            :height="picture.height"
            loading="lazy"
          />
          <a :href="href(item.path)">{{ item.title }}</a>
          <p>{{ item.description }}</p>
        </li>
        <li v-if="count > items.length" class="rest">
          <a :href="href(path)"
            >{{ words.showMore }}<span class="for-readers">: {{ label }}</span></a
          >
        </li>
      </ul>
    </section>
  </div>
</template>
