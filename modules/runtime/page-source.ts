import { createError, defineNuxtPlugin } from '#app'
import { storeDir } from '#pushpost/store'
import { type Component, type ComponentInternalInstance, markRaw } from 'vue'
import { diskFiles } from '../../lib/1-read/catalog/files.ts'
import { NO_PAGE } from '../../lib/2-make/build/preview-errors.ts'
import { openStore, type Trace } from '../../lib/2-make/build/store.ts'
import { componentsIn, withComponents } from '../../lib/2-make/content/components.ts'
import { viewBody } from '../../lib/2-make/content/html-body.ts'
import { siteLink, splitAddress } from '../../lib/2-make/content/links.ts'
import type { EntryPage, HomePage, Page } from '../../lib/2-make/content/page-types.ts'
import type { TextPart } from '../../lib/2-make/content/text-parts.ts'
import type { Body, FindTarget } from '../../lib/2-make/content/types.ts'
import { entryFinder, type EntryQuery, type EntryRow } from '../../lib/2-make/pages/entry-list.ts'
import { forBrowser } from '../../lib/2-make/pages/for-browser.ts'
import { type Head, headOf, withEscapedAttributes } from '../../lib/2-make/pages/head.ts'
import { pathOfKey } from '../../lib/2-make/pages/key.ts'
import { switchTo } from '../../lib/2-make/pages/languages.ts'
import { lightScriptsOf } from '../../lib/2-make/pages/light-scripts.ts'
import { withLightScripts } from './light-head.ts'
import { adviseOnPage } from './page-advice.ts'
import type { PageData } from './page-data.ts'
import { renderView } from './render-view.ts'
import { type Loaded, nodesOf } from './text-islands.ts'

/** The server's access to the pages that the build has stored. The browser has none of it. */
export interface PageSource {
  load: (key: string) => Page | undefined
  head: (page: Page) => Head
  entries: (query: EntryQuery) => EntryRow[]
  /** Makes the page's body from its view, as `parent`'s child. */
  readView: (page: EntryPage, view: Component, parent: ComponentInternalInstance) => Promise<void>
  /** The files of the components in the page's text. One that is left out has an empty name. */
  componentsOf: (page: Page) => string[]
  /** Renders the components of the page's text, as `parent`'s children. */
  fillText: (page: EntryPage | HomePage, loaded: Loaded, parent: ComponentInternalInstance) => Promise<void>
}

/** Only the dev server changes the store while it runs. */
function once<Value>(read: () => Value): () => Value {
  let value: Value | undefined
  return () => (import.meta.dev ? read() : (value ??= read()))
}

const store = openStore(storeDir)
const shared = once(() => ({
  ...store.read('site')!,
  movedTo: new Set(Object.values(store.read('site')!.moved)),
  viewScripts: store.read('viewScripts'),
  volatile: store.read('volatile') ?? [],
}))
const lightScripts = once(() => store.read('lightScripts'))
const findEntries = once(() => entryFinder(store.read('entries')!, shared().site))

export default defineNuxtPlugin({
  name: 'pushpost:page-source',
  // An owner's plugin may use the frame or list entries.
  enforce: 'pre',
  setup(nuxtApp) {
    const { site, root, frames, otherLanguages, moved, movedTo, viewScripts, volatile } = shared()
    // The header is rendered before the page says which it is.
    const ownPath = pathOfKey(splitAddress(nuxtApp.ssrContext!.url).path)
    const lang = otherLanguages[ownPath] ?? site.language
    const trace: Trace = { queries: [], isVolatile: false, readsOtherPages: false }
    const frame = frames[lang]!
    const editions = frame.editions.length ? switchTo(site, frame.editions, store.read('page', ownPath)?.versions) : []
    const within = movedTo.has(ownPath) ? store.read('page', ownPath)?.crumbs[1]?.path : undefined
    const data: PageData = markRaw({ frame: { ...frame, editions, within }, entries: {} })
    nuxtApp.payload.pushpost = data
    // Nuxt writes the build time here, and needs only to know that the page was prerendered.
    nuxtApp.payload.prerenderedAt &&= 1
    nuxtApp.hook('app:rendered', () => {
      trace.isVolatile = volatile.some(id => nuxtApp.ssrContext!.modules?.has(id))
      if (trace.queries.length || trace.isVolatile || trace.readsOtherPages) store.write('trace', ownPath, trace)
      if (data.page) adviseOnPage(nuxtApp, data.page, root)
      data.page &&= forBrowser(data.page)
    })

    const find: FindTarget = address => ({
      href: siteLink(address, site.url, path => diskFiles(root).has(`public${path}`)),
    })
    const pageSource: PageSource = {
      load(key) {
        trace.readsOtherPages ||= pathOfKey(key, moved) !== ownPath
        const page = store.read('page', pathOfKey(key, moved))
        const problems = import.meta.dev && (store.read('problems') ?? store.read('problems', page?.path ?? NO_PAGE))
        if (problems) throw createError({ status: 500, message: problems, fatal: true })
        if (page?.kind === 'entry' && page.entry.component) page.viewScript = viewScripts?.[page.entry.component]
        if (page?.islands && viewScripts) {
          page.islandScripts = Object.fromEntries(page.islands.map(file => [file, viewScripts[file]!]))
        }
        return page
      },
      head(page) {
        const scripts = page.path === ownPath && lightScriptsOf(page, lightScripts())
        return withEscapedAttributes(
          scripts ? withLightScripts(headOf(site, page), page, scripts, data) : headOf(site, page),
        )
      },
      entries(query) {
        trace.queries.push({ ...query })
        return findEntries()(query)
      },
      async readView(page, view, parent) {
        const place = { siteUrl: site.url, pageUrl: page.url, title: page.title }
        page.body = await viewBody(await renderView(view, parent), page.body, place, find, page.entry.interactive)
        store.write('viewBody', page.path, page.body)
      },
      componentsOf: page =>
        componentsIn((page.kind === 'entry' ? page.body?.html : page.kind === 'home' && page.html) || ''),
      async fillText(page, loaded, parent) {
        const { viewFailed, openPage } = frame.words
        const toHtml = (parts: TextPart[], number: number): Promise<string> =>
          renderView(() => nodesOf(parts, loaded, viewFailed), parent, `text${number}-`)
        const fill = (body: Body): Promise<Body> =>
          withComponents(body, { toHtml, find, link: { label: openPage, path: page.url } })
        if (page.kind === 'home') {
          page.html = (await fill({ html: page.html!, headings: [], text: '', words: 0, markdown: '' })).html
        } else {
          page.body = await fill(page.body!)
          store.write('viewBody', page.path, page.body)
        }
      },
    }
    return { provide: { pageSource } }
  },
})
