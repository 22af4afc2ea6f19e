import { watch } from 'vue'
// From `#app` itself, every page would get `useFetch` too.
import { useError } from '#app/composables/error'
import { defineNuxtPlugin } from '#app/nuxt'
import { FAILURE_EVENT } from '../../lib/2-make/pages/inline-scripts.ts'

/**
 * Nuxt answers a script that fails with its error page, which is marked `noindex`. One missed file would then cost the
 * page its place in search. Here the page goes back to the HTML that it came with, and shows a notice.
 */
export default defineNuxtPlugin({
  name: 'pushpost:keep-page',
  // Before the router, whose first act is to load the page's script.
  order: -25,
  setup(nuxtApp) {
    const root = document.getElementById('__nuxt')
    const nuxtError = useError()
    // The dev server's own error page.
    if (!root || nuxtError.value) return
    const prerendered = root.cloneNode(true)
    let hasFailed = false

    function fallBack(error: unknown): void {
      if (hasFailed) return
      hasFailed = true
      console.error(error)
      root!.replaceWith(prerendered)
      dispatchEvent(new Event(FAILURE_EVENT))
    }

    function takeError(error: unknown): void {
      if (!error) return
      nuxtError.value = undefined
      fallBack(error)
    }

    // At once, so that Nuxt never renders its error page.
    watch(nuxtError, takeError, { flush: 'sync' })
    // For a crawler Nuxt sets no error, and only calls this hook.
    nuxtApp.hook('app:error', fallBack)
    nuxtApp.hook('vue:error', error => (nuxtApp.isHydrating ? fallBack(error) : undefined))
    // Nuxt would now mount what is left of the app. The promise that never settles holds it here.
    nuxtApp.hook('app:beforeMount', () => (hasFailed ? new Promise(() => {}) : undefined))
  },
})
