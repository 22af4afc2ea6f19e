<script setup lang="ts">
import { literalPath } from '#pushpost/lib/1-read/catalog/url.ts'
import type { EntryPage } from '#pushpost/lib/2-make/content/page-types.ts'

const { picture } = defineProps<{ picture: NonNullable<EntryPage['picture']> }>()
const href = useHref()
const words = useWords()
const { path, full, alt, width, height, hiddenIn } = picture
const attributes = {
  'class': 'picture',
  'src': href(literalPath(path)),
  alt,
  width,
  height,
  'data-hidden-in': hiddenIn,
}
</script>

<template>
  <a v-if="full" class="full-size" :href="href(literalPath(full))" :title="words.fullSize"
    ><img v-bind="attributes"
  /></a>
  <img v-else v-bind="attributes" />
</template>
