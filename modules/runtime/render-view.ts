import type { Component, ComponentInternalInstance } from 'vue'
import { ssrRenderComponent } from 'vue/server-renderer'

async function flatten(piece: unknown): Promise<string> {
  const value = await piece
  return Array.isArray(value) ? (await Promise.all(value.map(flatten))).join('') : String(value)
}

/** A view's HTML, rendered within the page's app, so that Nuxt's components and composables work in it. */
export function renderView(view: Component, parent: ComponentInternalInstance, idPrefix = 'text-'): Promise<string> {
  // `useId` counts on the parent. The browser never makes this rendering, so it must count apart.
  const apart = Object.create(parent, { ids: { value: [idPrefix, 0, 0] } })
  return flatten(ssrRenderComponent(view, null, null, apart))
}
