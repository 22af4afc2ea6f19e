import { defineNuxtPlugin, useNuxtApp } from '#app/nuxt'
import { type PageData, type Provided, providePage } from './page-data.ts'
import type { PageSource } from './page-source.ts'

function fromNuxt(): Provided {
  const { payload, $pageSource } = useNuxtApp()
  return { data: payload.pushpost as PageData, findEntries: ($pageSource as PageSource | undefined)?.entries }
}

export default defineNuxtPlugin({
  name: 'pushpost:provide-page',
  // An owner's plugin may use the frame or list entries.
  order: -25,
  setup: (): void => providePage(fromNuxt),
})
