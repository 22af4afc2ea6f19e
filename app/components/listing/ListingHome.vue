<script setup lang="ts">
import type { HomePage } from '#pushpost/lib/2-make/content/page-types.ts'

const { page } = defineProps<{ page: HomePage }>()
const href = useHref()
const { theme, words } = useFrame()
const [first] = page.sections
/** Where the owner features nothing, a blog's newest article leads. */
const hasLeadStory =
  !page.featured.length && theme.listing === 'cards' && first?.type === 'articles' && first.items.length > 2
</script>

<template>
  <div class="home">
    <ListingIntro :page="page" />
    <section v-if="page.featured.length" class="featured">
      <header>
        <h2>{{ words.featured }}</h2>
      </header>
      <ListingItems :items="page.featured" heading="h3" />
    </section>
    <section v-for="({ type, label, path, all, items, hasSearch, groups }, index) in page.sections" :key="type">
      <header>
        <h2>{{ label }}</h2>
        <a :href="href(path)">{{ all }}</a>
      </header>
      <SiteSearchForm
        v-if="hasSearch"
        :section="type"
        :label="type === 'games' ? words.searchGames : words.searchTools"
      />
      <ListingDirectory v-if="groups" :groups="groups" />
      <template v-else-if="hasLeadStory && index === 0">
        <div class="featured">
          <ListingItems :items="items.slice(0, 1)" heading="h3" />
        </div>
        <ListingItems :items="items.slice(1)" heading="h3" :is-below="!!items[0]!.picture || undefined" />
      </template>
      <ListingItems v-else :items="items" heading="h3" :is-below="index > 0 || page.featured.length > 0 || undefined" />
    </section>
    <p v-if="!page.sections.length && !page.featured.length && !page.html">{{ words.nothingYet }}</p>
    <section v-if="page.series.length">
      <header>
        <h2>{{ words.series }}</h2>
        <a v-for="{ label, path } in page.indexes.series" :key="path" :href="href(path)"
          >{{ words.showMore }}<span class="for-readers">: {{ label }}</span></a
        >
      </header>
      <ListingSeries :series="page.series" heading="h3" />
    </section>
    <div class="ways-in">
      <section v-if="page.topics.length">
        <header>
          <h2>{{ words.topics }}</h2>
          <p>
            <a v-for="{ label, path } in page.indexes.topics" :key="path" :href="href(path)">{{ label }}</a>
          </p>
        </header>
        <ListingChips :links="page.topics" />
      </section>
      <section v-if="page.years.length">
        <header>
          <h2>{{ words.archive }}</h2>
        </header>
        <ListingChips :links="page.years" />
      </section>
    </div>
    <SiteNewsletter />
  </div>
</template>
