import type { Page } from '../lib/2-make/content/page-types.ts'
import { currentPage } from '../modules/runtime/page-data.ts'
import type { PageSource } from '../modules/runtime/page-source.ts'

/**
 * The one SEO call that a page makes. It emits the whole head, JSON-LD included, and returns the page,
 * so that what is shown comes from the same fields.
 *
 * @param key `home`, `articles/cache-headers`, a standalone page's slug, or a path from the site's root.
 */
export function usePageSeo(key: string): Page {
  const { data } = currentPage()
  // In the browser the head is in the HTML already, and the page comes with the payload.
  const source = useNuxtApp().$pageSource as PageSource | undefined
  if (!source) return data.page!

  const page = source.load(key)
  if (!page) {
    throw createError({
      status: 404,
      statusText: 'Page not found',
      message: `No published entry has the key "${key}". Add it to its registry.`,
      fatal: true,
    })
  }
  data.page = markRaw(page)
  // Read once the page has rendered, when a Vue view's word count is known. `%s` in a title is text.
  useHead(() => source.head(page) as object, { processTemplateParams: false })
  return page
}
