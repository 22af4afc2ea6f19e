import type { Entry } from '../../1-read/catalog/types.ts'
import { textIsInView, type Body } from '../content/types.ts'
import type { EntryPage } from '../content/page-types.ts'
import type { Store } from './store.ts'

/** An entry's text. One that is in a Vue view is there only once its page has been rendered. */
export function storedBody(store: Store, entry: Entry): Body | undefined {
  return (textIsInView(entry) ? store.read('viewBody', entry.path) : undefined) ?? (store.read('page', entry.path) as EntryPage).body
}
