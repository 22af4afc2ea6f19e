<script setup lang="ts">
const page = usePageSeo(`/${[useRoute().params.path].flat().join('/')}`)
const view = await useEntryView(page)
</script>

<template>
  <div>
    <SiteBreadcrumbs v-if="page.crumbs.length" :crumbs="page.crumbs" />
    <template v-if="page.kind === 'entry'">
      <EntryPage :page="page">
        <component :is="view" v-if="view" />
      </EntryPage>
      <EntryEnd :page="page" />
    </template>
    <LazyListingTopics v-else-if="page.kind === 'topics'" :page="page" />
    <LazyListingPage v-else-if="page.kind === 'listing'" :page="page" />
    <LazyListingHome v-else-if="page.kind === 'home'" :page="page" />
    <LazySiteSearch v-else :page="page" />
  </div>
</template>
