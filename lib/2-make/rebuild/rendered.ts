import { hashOf } from '../../0-base/text/hash.ts'
import type { Plan } from '../build/plan.ts'
import type { PreparedPages } from '../build/pages.ts'
import type { Store } from '../build/store.ts'
import type { Page } from '../content/page-types.ts'
import { type Body, textIsInView } from '../content/types.ts'
import type { Cache } from '../files/cache.ts'
import { entryFinder, entryList, type EntryQuery } from '../pages/entry-list.ts'

export interface Rendered {
  html: string
  viewBody?: Body
}

/** The cache of rendered pages. A page's key covers all that its rendering used. */
export interface RenderedPages {
  find: (page: Page) => { key: string, read: () => Rendered | undefined }
  /** Call just after the renderer has made it. Gives its key, unless it must be rendered in every build. */
  save: (page: Page, html: string) => string | undefined
}

interface Surroundings {
  plan: Plan
  prepared: PreparedPages
  /** As `storeShared` gives it. */
  sharedHash: (page: Page) => string
  kitId: string
  publicPaths: Set<string>
  store: Store
  cache: Cache
}

export function hasViewText(page: Page): boolean {
  return page.kind === 'entry' && textIsInView(page.entry)
}

export function renderedPages({ plan, prepared, sharedHash, kitId, publicPaths, store, cache }: Surroundings): RenderedPages {
  // A link in a view's text gains a slash unless it names a public file.
  const publicHash = hashOf(...[...publicPaths].sort())
  const inputsOf = (page: Page): string => hashOf(kitId, sharedHash(page), prepared.pages.get(page.path)!.key, hasViewText(page) ? publicHash : '')

  let findEntries: ReturnType<typeof entryFinder> | undefined
  const answers = new Map<string, string>()
  function answerHash(query: EntryQuery): string {
    const asked = JSON.stringify(query)
    findEntries ??= entryFinder(entryList(plan.entries))
    if (!answers.has(asked)) answers.set(asked, hashOf(asked, JSON.stringify(findEntries(query))))
    return answers.get(asked)!
  }
  const keyOf = (inputs: string, queries: EntryQuery[]): string => [inputs, ...queries.map(answerHash)].join()

  return {
    find(page) {
      const inputs = inputsOf(page)
      const key = keyOf(inputs, cache.slot<EntryQuery[]>('queries', inputs).read() ?? [])
      return { key, read: cache.slot<Rendered>('page', key).read }
    },
    save(page, html) {
      const { queries = [], isVolatile, readsOtherPages } = store.read('trace', page.path) ?? {}
      if (isVolatile || readsOtherPages) return undefined
      const inputs = inputsOf(page)
      if (queries.length) cache.slot('queries', inputs).write(queries)
      const key = keyOf(inputs, queries)
      cache.slot<Rendered>('page', key).write({ html, viewBody: hasViewText(page) ? store.read('viewBody', page.path) : undefined })
      return key
    },
  }
}
