<script setup lang="ts">
import type { NuxtError } from '#app'

const { error } = defineProps<{ error: NuxtError }>()
const frame = useFrame()
const href = useHref()
const isMissing = error.status === 404
const title = isMissing ? 'Page not found' : 'Something went wrong'

useHead({
  htmlAttrs: { lang: frame.language },
  title: `${title} · ${frame.name}`,
  meta: [{ name: 'robots', content: 'noindex' }],
  link: [{ rel: 'icon', href: href(frame.logo) }],
})
</script>

<template>
  <NuxtLayout>
    <div class="narrow">
      <SiteHeading :kicker="String(error.status)" :title="title" :lead="isMissing ? 'Nothing lives at this address. It may have moved, or the link may have a typo.' : error.message" />
      <SiteSearchForm />
      <p><a :href="href('/')">Go to the home page</a></p>
    </div>
  </NuxtLayout>
</template>
