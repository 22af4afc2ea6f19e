<script setup lang="ts">
const page = usePageSeo(`/${[useRoute().params.path].flat().join('/')}`)
const view = await useEntryView(page)
</script>

<template>
  <div>
    <SiteBreadcrumbs v-if="page.crumbs.length" :crumbs="page.crumbs" />
    <EntryPage v-if="page.kind === 'entry'" :page="page">
      <component :is="view" v-if="view" />
    </EntryPage>
    <LazyListingPage v-else-if="page.kind === 'listing'" :page="page" />
    <LazyListingHome v-else-if="page.kind === 'home'" :page="page" />
    <LazySiteSearch v-else :page="page" />
  </div>
</template>
