import type { Component } from 'vue'
import { views } from '#build/pushpost/views'
import { textIsInView } from '../lib/2-make/content/types.ts'
import type { Page } from '../lib/2-make/content/page-types.ts'
import type { PageSource } from '../modules/runtime/page-source.ts'
import { viewFailure } from '../modules/runtime/view-failure.ts'
import { isClientOnly, viewBoundary } from '../modules/runtime/view-boundary.ts'

/** Loads an entry's view. It resolves to the view if the page must mount it; a static one becomes the page's body. */
export async function useEntryView(page: Page): Promise<Component | undefined> {
  if (page.kind !== 'entry' || !page.entry.component) return undefined
  const { component, interactive } = page.entry
  const notice = useWords().viewFailed
  if (import.meta.client) {
    if (!interactive) return undefined
    const loading = import.meta.dev ? views[component]!() : import(/* @vite-ignore */ useHref()(page.viewScript!))
    const loaded = await loading.catch(console.error)
    return viewBoundary(loaded?.default, notice, isClientOnly(component))
  }
  // Not even imported, since a library such as Leaflet uses `window` as it loads.
  if (interactive && isClientOnly(component)) {
    // Nuxt gives a page the styles of the components that it has rendered, which it names from `app/`.
    useNuxtApp().ssrContext!.modules!.add(`../${component}`.replace('../app/', ''))
    return viewBoundary(undefined, notice, true)
  }

  const source = useNuxtApp().$pageSource as PageSource
  const parent = getCurrentInstance()!
  const explained = new Set<unknown>()
  /** The build names the view in its own report. */
  function explain(error: unknown): void {
    if (import.meta.dev && error instanceof Error && !explained.has(error))
      error.message = viewFailure(component, error.message)
    explained.add(error)
  }
  onErrorCaptured(explain)
  const { default: view } = await views[component]!().catch((error: unknown) => {
    explain(error)
    throw error
  })
  if (textIsInView(page.entry)) await source.readView(page, view, parent)
  return interactive ? viewBoundary(view, notice, false) : undefined
}
