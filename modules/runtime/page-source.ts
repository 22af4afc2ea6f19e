import { markRaw, type Component, type ComponentInternalInstance } from 'vue'
import { createError, defineNuxtPlugin, useState } from '#app'
import { storeDir } from '#pushpost/store'
import { openStore } from '../../lib/build/store.ts'
import { diskFiles } from '../../lib/catalog/files.ts'
import { siteLink } from '../../lib/content/links.ts'
import type { FindTarget } from '../../lib/content/types.ts'
import { viewBody } from '../../lib/content/view.ts'
import { forBrowser } from '../../lib/pages/for-browser.ts'
import { headOf, type Head } from '../../lib/pages/head.ts'
import { pathOfKey } from '../../lib/pages/key.ts'
import type { EntryPage, Page } from '../../lib/pages/types.ts'
import { escapeHtml } from '../../lib/text/escape.ts'
import { renderView } from './render-view.ts'

/** The server's access to the pages that the build has stored. The browser has none of it. */
export interface PageSource {
  load: (key: string) => Page | undefined
  head: (page: Page) => Head
  /** Makes the page's body from its view, as `parent`'s child. */
  readView: (page: EntryPage, view: Component, parent: ComponentInternalInstance) => Promise<void>
}

/** Unhead escapes only the quotes in an attribute, so `&amp;` in a title would reach crawlers as `&`. */
function withEscapedAttributes(head: Head): Head {
  const escape = (tags: Head['meta']): Head['meta'] => tags.map(tag => Object.fromEntries(Object.entries(tag).map(([name, value]) => [name, escapeHtml(value)])))
  return { ...head, meta: escape(head.meta), link: escape(head.link) }
}

const store = openStore(storeDir)
const readShared = () => ({ ...store.read('site')!, viewScripts: store.read('viewScripts') })
// Only the dev server changes these while it runs.
let shared: ReturnType<typeof readShared> | undefined

export default defineNuxtPlugin((nuxtApp) => {
  const { site, root, frame, viewScripts } = import.meta.dev ? readShared() : shared ??= readShared()
  useState('frame', () => markRaw(frame))
  // Nuxt writes the build time here, and needs only to know that the page was prerendered.
  nuxtApp.payload.prerenderedAt &&= 1
  nuxtApp.hook('app:rendered', () => {
    const { state } = nuxtApp.payload
    state.$spage &&= forBrowser(state.$spage as Page)
  })

  const pageSource: PageSource = {
    load(key) {
      const problems = import.meta.dev && store.read('problems')
      if (problems) throw createError({ status: 500, message: problems, fatal: true })
      const page = store.read('page', pathOfKey(key))
      if (page?.kind === 'entry' && page.entry.component) page.viewScript = viewScripts?.[page.entry.component]
      return page
    },
    head: page => withEscapedAttributes(headOf(site, page)),
    async readView(page, view, parent) {
      const place = { siteUrl: site.url, pageUrl: page.url, title: page.title }
      const find: FindTarget = address => ({ href: siteLink(address, site.url, path => diskFiles(root).has(`public${path}`)) })
      page.body = await viewBody(await renderView(view, parent), page.body, place, find, page.interactive)
      store.write('viewBody', page.path, page.body)
    },
  }
  return { provide: { pageSource } }
})
