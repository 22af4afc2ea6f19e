import { useRouter } from '#app/composables/router'
import { defineNuxtPlugin } from '#app/nuxt'

/**
 * To hydrate a prerendered page, Nuxt moves the router to the address without its query and fragment, and back
 * afterwards. This keeps that from the address bar, where a view reads them: https://github.com/nuxt/nuxt/issues/34651
 */
export default defineNuxtPlugin(nuxtApp => {
  const { history } = useRouter().options
  const { replace } = history
  history.replace = (to, state) => (to === nuxtApp.payload.path ? undefined : replace(to, state))
  nuxtApp.hook('app:beforeMount', () => {
    history.replace = replace
  })
})
