import { hashOf } from '../../0-base/text/hash.ts'
import { routeOf } from '../../1-read/catalog/url.ts'
import type { PreparedPages } from '../build/pages.ts'
import type { Plan } from '../build/plan.ts'
import type { Store } from '../build/store.ts'
import type { Page } from '../content/page-types.ts'
import { type Body, textNeedsVue } from '../content/types.ts'
import type { Cache } from '../files/cache.ts'
import { entryFinder, entryList, type EntryQuery } from '../pages/entry-list.ts'
import { pathsAskedFor } from './routes.ts'

export interface Rendered {
  html: string
  viewBody?: Body
}

/** The cache of rendered pages. A page's key covers all that its rendering used. */
export interface RenderedPages {
  find: (page: Page) => { key: string; read: () => Rendered | undefined } | undefined
  /** The other routes that the pages ask for, whether they were found or saved. */
  askedFor: () => string[]
  /** Call when every page is found or saved. */
  close: () => void
  /** Call just after the renderer has made it. Gives its key, unless it must be rendered in every build. */
  save: (page: Page, html: string) => string | undefined
}

interface Uses {
  queries: EntryQuery[]
  routes: string[]
}

interface Surroundings {
  plan: Plan
  prepared: PreparedPages
  /** As `storeShared` gives it. */
  sharedHash: (page: Page) => string
  bundlesId: string
  isAllVolatile: boolean
  publicPaths: Set<string>
  store: Store
  cache: Cache
}

export function hasViewText(page: Page): boolean {
  return page.kind === 'entry' && textNeedsVue(page.entry)
}

export function renderedPages({
  plan,
  prepared,
  sharedHash,
  bundlesId,
  isAllVolatile,
  publicPaths,
  store,
  cache,
}: Surroundings): RenderedPages {
  // A link in a view's text gains a slash unless it names a public file.
  const publicHash = hashOf(...[...publicPaths].sort())
  const inputsOf = (page: Page): string =>
    hashOf(bundlesId, sharedHash(page), prepared.pages.get(page.path)!.key, hasViewText(page) ? publicHash : '')

  let findEntries: ReturnType<typeof entryFinder> | undefined
  const answers = new Map<string, string>()
  function answerHash(query: EntryQuery): string {
    const asked = JSON.stringify(query)
    findEntries ??= entryFinder(entryList(plan.entries), plan.site)
    if (!answers.has(asked)) answers.set(asked, hashOf(asked, JSON.stringify(findEntries(query))))
    return answers.get(asked)!
  }
  const keyOf = (inputs: string, queries: EntryQuery[]): string => [inputs, ...queries.map(answerHash)].join()

  // One record for all pages, by their inputs, so that a page which is left as it is costs no read.
  const usesSlot = cache.slot<Map<string, Uses>>('what pages use', bundlesId)
  const usedBefore = usesSlot.read() ?? new Map<string, Uses>()
  const used = new Map<string, Uses>()
  const asked = new Map<string, string[]>()

  return {
    find(page) {
      const inputs = inputsOf(page)
      const uses = usedBefore.get(inputs)
      if (!uses) return undefined
      used.set(inputs, uses)
      asked.set(page.path, uses.routes)
      const key = keyOf(inputs, uses.queries)
      return { key, read: cache.slot<Rendered>('page', key).read }
    },
    save(page, html) {
      const { queries = [], isVolatile, readsOtherPages } = store.read('trace', page.path) ?? {}
      const routes = pathsAskedFor(plan.site, store.read('askedFor', routeOf(plan.site, page.path)) ?? '', page.path)
      asked.set(page.path, routes)
      if (isAllVolatile || isVolatile || readsOtherPages) return undefined
      const inputs = inputsOf(page)
      used.set(inputs, { queries, routes })
      const key = keyOf(inputs, queries)
      cache
        .slot<Rendered>('page', key)
        .write({ html, viewBody: hasViewText(page) ? store.read('viewBody', page.path) : undefined })
      return key
    },
    askedFor: () => [...asked.values()].flat(),
    close: () => usesSlot.write(used),
  }
}
