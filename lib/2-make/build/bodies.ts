import { hashOf } from '../../0-base/text/hash.ts'
import type { Entry } from '../../1-read/catalog/types.ts'
import { type Body, textNeedsVue } from '../content/types.ts'
import { kept, type Kept } from '../files/cache.ts'
import type { PreparedPages } from './pages.ts'
import type { Store } from './store.ts'

/**
 * An entry's text, under a key that covers its fields too. One that is in a Vue view is there only once its page has
 * been rendered.
 */
export function bodyOf(entry: Entry, { bodies }: PreparedPages, store: Store): Kept<Body | undefined> {
  const readView = (): Body | undefined => store.read('viewBody', entry.path)
  const viewBody = textNeedsVue(entry) ? readView() : undefined
  const body = viewBody ? kept(JSON.stringify(viewBody), async () => readView()) : bodies.get(entry.path)!
  return kept(hashOf(JSON.stringify(entry), body.key), () => body())
}
