/** The script of a page that hydrates its view alone, without Nuxt. */
import { createSSRApp, Fragment, h, Suspense } from 'vue'
import { type PageData, providePage } from './page-data.ts'
import { viewBoundary } from './view-boundary.ts'

export interface IslandData extends Omit<PageData, 'page'> {
  /** The link to the view's script. */
  view: string
  isClientOnly: boolean
}

async function hydrate(data: IslandData): Promise<void> {
  providePage(() => ({ data }))
  const loaded = await import(/* @vite-ignore */ data.view).catch(console.error)
  const boundary = viewBoundary(loaded?.default, data.frame.words.viewFailed, data.isClientOnly)
  // The server rendered the view in a slot, which is a fragment.
  createSSRApp(() => h(Suspense, () => h(Fragment, [h(boundary)]))).mount('.entry > .view')
}

void hydrate(JSON.parse(document.querySelector('script[data-island]')!.textContent))
