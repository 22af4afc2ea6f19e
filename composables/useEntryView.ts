import type { Component } from 'vue'
import { views } from '#build/pushpost/views'
import { hrefOf } from '../lib/catalog/url.ts'
import { textIsInView } from '../lib/content/types.ts'
import type { Page } from '../lib/pages/types.ts'
import type { PageSource } from '../modules/runtime/page-source.ts'

/** Loads an entry's view. It resolves to the view if the page must mount it; a static one becomes the page's body. */
export async function useEntryView(page: Page): Promise<Component | undefined> {
  if (page.kind !== 'entry' || !page.entry.component) return undefined
  const { component } = page.entry
  if (import.meta.client) {
    if (!page.interactive) return undefined
    return (await (import.meta.dev ? views[component]!() : import(/* @vite-ignore */ hrefOf(useFrame(), page.viewScript!)))).default
  }

  const source = useNuxtApp().$pageSource as PageSource
  const parent = getCurrentInstance()!
  const { default: view } = await views[component]!()
  if (textIsInView(page.entry)) await source.readView(page, view, parent)
  return page.interactive ? view : undefined
}
