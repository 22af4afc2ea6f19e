import type { Page } from '../content/page-types.ts'

/**
 * What the bundler found to need no Nuxt. Each list has the script that a page runs, then those that it imports, from
 * the site's root.
 */
export interface LightScripts {
  search?: string[]
  /** By view. */
  views: Record<string, string[]>
  /** The same for a component in a text. Its page's frame has no script anyway, so that may be the owner's. */
  inText: Record<string, string[]>
  /** Patterns for the paths of the owner's own pages, which hydrate whole. */
  ownRoutes: string[]
}

/** The scripts with which an interactive page runs without Nuxt, if it can. */
export function lightScriptsOf(page: Page, light: LightScripts | undefined): string[] | undefined {
  if (
    !light ||
    !page.interactive ||
    page.hydratesWhole ||
    light.ownRoutes.some(route => new RegExp(route, 'i').test(page.path))
  )
    return undefined
  if (page.kind === 'search') return light.search
  const view = page.kind === 'entry' && page.entry.interactive ? [light.views[page.entry.component ?? '']] : []
  const lists = [...view, ...(page.islands ?? []).map(file => light.inText[file])]
  return lists.length && lists.every(list => list !== undefined) ? [...new Set(lists.flat())] : undefined
}
