import type { Page } from '../content/page-types.ts'

/** A hydrated page carries its data a second time. This leaves out what only the head and the twin use. */
export function forBrowser(page: Page): Page {
  if (page.kind !== 'entry') return page
  return {
    ...page,
    entry: { ...page.entry, seo: { keywords: [], structuredData: {}, extraNodes: [] } },
    about: page.about.map(software => ({ ...software, node: {} })),
    body: page.body && { ...page.body, text: '', markdown: '', stillHtml: undefined },
  }
}
