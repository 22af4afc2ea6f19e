import { hrefOf } from '../lib/1-read/catalog/url.ts'
import type { Frame } from '../lib/2-make/content/page-types.ts'
import type { Words } from '../lib/0-base/words/tables/en.ts'
import { currentPage } from '../modules/runtime/page-data.ts'

/** The site's name and navigation. */
export function useFrame(): Frame {
  return currentPage().data.frame
}

/** Gives a function that turns a path from the site's root into a link that works under a sub-path too. */
export function useHref(): (path: string) => string {
  const frame = useFrame()
  return path => hrefOf(frame, path)
}

/** The words around content, in this page's language. */
export function useWords(): Words {
  return useFrame().words
}
