import type { Component } from 'vue'
import { views } from '#build/pushpost/views'
import { textIsInView } from '../lib/2-make/content/types.ts'
import type { Page } from '../lib/2-make/content/page-types.ts'
import type { PageSource } from '../modules/runtime/page-source.ts'
import { hydrateIslands, type Loaded } from '../modules/runtime/text-islands.ts'
import { viewFailure } from '../modules/runtime/view-failure.ts'
import { isClientOnly, viewBoundary } from '../modules/runtime/view-boundary.ts'

async function useInBrowser(page: Page, notice: string): Promise<Component | undefined> {
  const href = useHref()
  const load = (file: string, script?: string): Promise<{ default: Component }> =>
    import.meta.dev ? views[file]!() : import(/* @vite-ignore */ href(script!))

  if (page.islands) {
    const { appContext } = getCurrentInstance()!
    const loaders = page.islands.map(file => [file, () => load(file, page.islandScripts?.[file])])
    onMounted(() => hydrateIslands(Object.fromEntries(loaders), notice, appContext))
  }
  if (page.kind !== 'entry' || !page.entry.component || !page.entry.interactive) return undefined
  const loaded = await load(page.entry.component, page.viewScript).catch(console.error)
  return viewBoundary(loaded?.default, notice, isClientOnly(page.entry.component))
}

async function useOnServer(page: Page, notice: string): Promise<Component | undefined> {
  if (page.kind !== 'entry' && page.kind !== 'home') return undefined
  const { $pageSource, ssrContext } = useNuxtApp()
  const source = $pageSource as PageSource
  const parent = getCurrentInstance()!
  const entry = page.kind === 'entry' ? page.entry : undefined
  let current = entry?.component
  const explained = new Set<unknown>()

  /** The build names an entry's view in its own report. */
  function explain(error: unknown): void {
    const isNamed = !import.meta.dev && current === entry?.component
    if (current && !isNamed && error instanceof Error && !explained.has(error))
      error.message = viewFailure(current, error.message)
    explained.add(error)
  }
  onErrorCaptured(explain)

  /** One for the browser alone is not even imported, since a library such as Leaflet uses `window` as it loads. */
  async function load(file: string, isInteractive: boolean): Promise<Component | undefined> {
    current = file
    // Nuxt gives a page the styles of the components that it has rendered, which it names from `app/`.
    if (isInteractive && isClientOnly(file)) return void ssrContext!.modules!.add(`../${file}`.replace('../app/', ''))
    try {
      return (await views[file]!()).default
    } catch (error) {
      explain(error)
      throw error
    }
  }

  const inText = source.componentsOf(page)
  if (inText.length) {
    const loaded: Loaded = {}
    for (const file of inText.filter(Boolean)) loaded[file] = await load(file, true)
    current = inText.filter(Boolean).join(' or ')
    await source.fillText(page, loaded, parent)
  }

  if (page.kind !== 'entry' || !page.entry.component) return undefined
  const view = await load(page.entry.component, page.entry.interactive)
  if (view && textIsInView(page.entry)) await source.readView(page, view, parent)
  return page.entry.interactive ? viewBoundary(view, notice, !view) : undefined
}

/**
 * Loads an entry's view, and renders the components of its text. It resolves to the view if the page must mount it; a
 * static one becomes the page's body.
 */
export function useEntryView(page: Page): Promise<Component | undefined> {
  const notice = useWords().viewFailed
  return import.meta.client ? useInBrowser(page, notice) : useOnServer(page, notice)
}
