<script setup lang="ts">
import type { NuxtError } from '#app'
import { directionOf } from '#pushpost/lib/0-base/words/direction.ts'
import { themeHead } from '#pushpost/lib/2-make/pages/theme-head.ts'

const { error } = defineProps<{ error: NuxtError }>()
const frame = useFrame()
const { words } = frame
const href = useHref()
const isMissing = error.status === 404
const title = isMissing ? words.notFound : words.error

useHead(themeHead(frame.theme) as object)
useHead({
  htmlAttrs: { lang: frame.language, dir: directionOf(frame.language) },
  title: `${title} · ${frame.name}`,
  meta: [{ name: 'robots', content: 'noindex' }],
  link: [{ rel: 'icon', href: href(frame.logo) }],
})
</script>

<template>
  <NuxtLayout>
    <div class="narrow">
      <SiteHeading :kicker="String(error.status)" :title="title" :lead="isMissing ? words.notFoundLead : ''" />
      <pre v-if="!isMissing" class="notice error-text">{{ error.message }}</pre>
      <SiteSearchForm />
      <p>
        <a :href="href('/')">{{ words.goHome }}</a>
      </p>
    </div>
  </NuxtLayout>
</template>
