import { defineNuxtPlugin } from '#app/nuxt'

/**
 * To hydrate a prerendered page, Nuxt moves to the address without its query and fragment, and back afterwards. This
 * puts them back before any view can read them: https://github.com/nuxt/nuxt/issues/34651
 */
export default defineNuxtPlugin(nuxtApp => {
  const { href, origin, pathname } = location
  nuxtApp.hook('app:beforeMount', () => {
    // A middleware may have led elsewhere.
    if (location.href === origin + pathname) history.replaceState(history.state, '', href)
  })
})
