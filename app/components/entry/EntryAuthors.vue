<script setup lang="ts">
import type { Author } from '#pushpost/lib/1-read/catalog/types.ts'

const { authors } = defineProps<{ authors: Author[] }>()
const href = useHref()
const words = useWords()
const shown = authors
  .filter(author => author.bio)
  .map(({ name, path, url, jobTitle, worksFor, bio, portrait }) => ({
    name,
    portrait,
    bio,
    link: path ? href(path) : url,
    work: [jobTitle, worksFor?.name].filter(Boolean).join(' · '),
  }))
</script>

<template>
  <section v-if="shown.length" class="bios">
    <h2>{{ words.writtenBy }}</h2>
    <div v-for="({ name, link, work, bio, portrait }, index) in shown" :key="index">
      <EntryPortrait v-if="portrait" :portrait="portrait" :size="64" loading="lazy" />
      <p class="meta">
        <strong
          ><a v-if="link" :href="link">{{ name }}</a
          ><template v-else>{{ name }}</template></strong
        >
        <span v-if="work">{{ work }}</span>
      </p>
      <p>
        <bdi>{{ bio }}</bdi>
      </p>
    </div>
  </section>
</template>
