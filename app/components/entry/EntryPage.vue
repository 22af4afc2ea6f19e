<script setup lang="ts">
import type { EntryPage } from '#pushpost/lib/2-make/content/page-types.ts'

const { page } = defineProps<{ page: EntryPage }>()
const { entry, body, picture } = page
const href = useHref()
const contents = entry.type === 'articles' ? (body?.headings.filter(({ depth }) => depth <= 3) ?? []) : []
const words = useWords()
</script>

<template>
  <article :class="['entry', entry.type]">
    <p v-if="entry.status !== 'published'" class="notice">
      {{ entry.status === 'draft' ? 'Draft' : `Scheduled for ${page.published?.label}` }}: only the dev server shows
      this page.
    </p>
    <SiteHeading :title="page.title" :lead="entry.hasLead ? page.description : ''">
      <EntryByline :page="page" />
    </SiteHeading>
    <EntrySeries v-if="page.series" :series="page.series" />
    <EntryTakeaways v-if="entry.takeaways.length" :takeaways="entry.takeaways" />
    <EntryContents v-if="contents.length > 1" :headings="contents" />
    <div v-if="entry.interactive" class="view">
      <slot />
    </div>
    <!-- `not-prose` keeps the styles of Tailwind's typography plugin out. -->
    <div class="entry-text not-prose">
      <EntryVideo v-if="entry.video" :page="page" />
      <EntryPicture v-else-if="picture" :picture="picture" />
      <EntryFacts v-if="entry.type === 'articles'" :page="page" />
      <!-- eslint-disable-next-line vue/no-v-html -- the owner's own text, rendered by the build -->
      <div v-if="body?.html" class="prose" v-html="body.html" />
      <EntryLinks v-if="entry.links.length" :links="entry.links" />
      <EntryFacts v-if="entry.type !== 'articles'" :page="page" />
      <EntryFaq v-if="entry.faq.length" :faq="entry.faq" />
      <ul v-if="entry.tags.length" class="tags" :aria-label="words.tags">
        <li v-for="{ label, path } in entry.tags" :key="path">
          <a :href="href(path)" rel="tag">{{ label }}</a>
        </li>
      </ul>
      <p v-if="!page.noindex" class="meta">
        <a :href="href(`${page.path}index.md`)" type="text/markdown">{{ words.readAsMarkdown }}</a>
      </p>
    </div>
  </article>
</template>
