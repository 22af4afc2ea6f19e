<script setup lang="ts">
import { literalPath } from '#pushpost/lib/1-read/catalog/url.ts'
import { frameAttributes, playerOf } from '#pushpost/lib/1-read/markdown/plugins/media.ts'
import { clockDuration, isoDuration } from '#pushpost/lib/2-make/content/duration.ts'
import type { EntryPage } from '#pushpost/lib/2-make/content/page-types.ts'
import { shownDate } from '#pushpost/lib/2-make/pages/shown-date.ts'

const { page } = defineProps<{ page: EntryPage }>()
const video = page.entry.video!
const href = useHref()
const words = useWords()
const thumbnail = href(literalPath(video.thumbnail))
const src = video.src.startsWith('/') ? href(literalPath(video.src)) : video.src
const frame = frameAttributes(src, video.title, thumbnail)
const isInText = page.body?.html.includes(` src="${playerOf(src)?.src.replace(/\?.*/, '?') ?? `${src}"`}`)
</script>

<template>
  <figure class="video">
    <template v-if="!isInText">
      <iframe v-if="frame" v-bind="frame" />
      <video v-else class="player" :src="src" :poster="thumbnail" :aria-label="video.title" controls preload="none" />
    </template>
    <figcaption>
      <p class="meta">
        <span
          >{{ words.video }}:
          <strong
            ><bdi>{{ video.title }}</bdi></strong
          ></span
        >
        <time :datetime="video.published" data-allow-mismatch="text">{{
          shownDate(video.published, page.lang)!.label
        }}</time>
        <time v-if="video.seconds" :datetime="isoDuration(video.seconds)">{{ clockDuration(video.seconds) }}</time>
      </p>
      <p v-if="video.description">{{ video.description }}</p>
    </figcaption>
  </figure>
</template>
