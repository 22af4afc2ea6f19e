import { decodeText } from '../../0-base/text/decode.ts'
import { entryPlace } from '../../1-read/catalog/entry-place.ts'
import type { ProjectFiles } from '../../1-read/catalog/files.ts'
import { SITE_CONFIG } from '../../1-read/catalog/paths.ts'
import type { Entry, Problem } from '../../1-read/catalog/types.ts'
import { readMarkdown } from '../../1-read/markdown/read.ts'
import { bodiesOfPages } from '../content/built-page/bodies.ts'
import { textIsInView } from '../content/types.ts'
import type { Plan } from './plan.ts'
import type { Store } from './store.ts'

/** On a site with pages of its own: takes each entry's text from its page, for the feeds and the twins. */

/** A tool's or a game's view is controls, so only the prose beside it is its text. */
function sourceOf(entry: Entry, files: ProjectFiles): string {
  const read = entry.body && readMarkdown(files.read(entry.body), entry.lang, entry)
  const view = textIsInView(entry) ? decodeText(files.read(entry.component!)) : ''
  return [view, read && 'source' in read ? read.source : '', entry.seo.seoContent].join('\n').trim()
}

/** `htmlOf` gives an entry's page. Gives a warning for each text that was not found. */
export function storeOwnTexts(
  { site, files }: Plan,
  entries: Entry[],
  htmlOf: (entry: Entry) => string,
  store: Store,
): Problem[] {
  const pages = entries
    .map(entry => ({ entry, source: sourceOf(entry, files) }))
    .filter(({ entry, source }) => source || site.contentSelector || !entry.application)
    .map(page => ({ ...page, html: htmlOf(page.entry) }))
  const message = site.contentSelector
    ? `Its page has nothing at contentSelector, "${site.contentSelector}", so feeds lack its text. Correct that in ${SITE_CONFIG}.`
    : `Its text was not found in its built page, so feeds may lack it. If it is there, set contentSelector in ${SITE_CONFIG}.`
  return [...bodiesOfPages(pages, site.contentSelector)].flatMap(([entry, body]): Problem[] => {
    if (!body) return [{ severity: 'warning', ...entryPlace(entry, files), message }]
    store.write('viewBody', entry.path, body)
    return []
  })
}
