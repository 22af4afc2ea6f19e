/** The browser holds one page's data only, so a `NuxtLink` in a view loads the next page as any link does. */
export default defineNuxtRouteMiddleware((to, from) => {
  if (import.meta.client && !useNuxtApp().isHydrating && to.path !== from.path) {
    return navigateTo(useRouter().resolve(to).href, { external: true })
  }
})
