/** The script of a page that hydrates its view, or the components of its text, alone, without Nuxt. */
import { type Component, createSSRApp, Fragment, h, Suspense } from 'vue'
import { type PageData, providePage } from './page-data.ts'
import { hydrateIslands } from './text-islands.ts'
import { viewBoundary } from './view-boundary.ts'

export interface IslandData extends Omit<PageData, 'page'> {
  /** The link to the view's script. */
  view?: string
  /** The same for each component of the text, by its file. */
  islands?: Record<string, string>
  isClientOnly: boolean
}

const load = (href: string): Promise<{ default: Component }> => import(/* @vite-ignore */ href)

async function hydrate(data: IslandData): Promise<void> {
  providePage(() => ({ data }))
  const loaders = Object.entries(data.islands ?? {}).map(([file, href]) => [file, () => load(href)])
  if (loaders.length) void hydrateIslands(Object.fromEntries(loaders), data.frame.words.viewFailed)
  if (!data.view) return
  const loaded = await load(data.view).catch(console.error)
  const boundary = viewBoundary(loaded?.default, data.frame.words.viewFailed, data.isClientOnly)
  // The server rendered the view in a slot, which is a fragment.
  createSSRApp(() => h(Suspense, () => h(Fragment, [h(boundary)]))).mount('.entry > .view')
}

void hydrate(JSON.parse(document.querySelector('script[data-island]')!.textContent))
