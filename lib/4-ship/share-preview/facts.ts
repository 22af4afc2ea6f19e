import { findOne, textContent } from 'domutils'
import { parseDocument } from 'htmlparser2'
import { pageFile } from '../../1-read/catalog/old-paths.ts'
import type { Entry, Site } from '../../1-read/catalog/types.ts'
import { checkPage } from '../../3-check/audit/check-page.ts'
import type { Finding } from '../../3-check/audit/findings.ts'
import { loadVocabulary } from '../../3-check/audit/load-vocabulary.ts'
import { readPage } from '../../3-check/audit/page.ts'
import { adjusterOf, ownerSettings } from '../../3-check/audit/settings.ts'
import { whyNotAnnounced } from '../announce/pending/named.ts'
import { firstPosts } from '../announce/pending/tasks.ts'

/** How one entry will look when it is shared, from the page that the dev server serves. */

export interface SharedPost {
  channel: string
  text: string
  length?: { used: number; limit: number }
}

export interface ShareFacts {
  entry: Entry
  /** What search engines read. Undefined where the page does not render. */
  snippet?: { title: string; description: string }
  posts: SharedPost[]
  /** Why there is no post, if so. */
  whyQuiet?: string
  findings: Finding[]
}

function postsOf(site: Site, entry: Entry): SharedPost[] {
  const { post, takers } = firstPosts(site, entry)
  return takers.map(({ label, text, length }) => ({ channel: label, text: text(post), length: length?.(post) }))
}

/** The dev server marks a draft `noindex`, which would keep the audit from its head. */
function asPublished(html: string, entry: Entry): string {
  return entry.noindex ? html : html.replace(/(<meta name="robots" content=")noindex/, '$1index')
}

/** `html` is the entry's page, if it renders. */
export function shareFacts(site: Site, entry: Entry, html: string | undefined): ShareFacts {
  const whyQuiet = whyNotAnnounced({ ...entry, status: 'published' })
  const facts = { entry, whyQuiet, posts: whyQuiet ? [] : postsOf(site, entry), findings: [] }
  if (html === undefined) return facts
  const file = pageFile(entry.path).slice(1)
  const page = readPage({ file, text: asPublished(html, entry), url: entry.url }, loadVocabulary())
  const head = parseDocument(html).children
  const title = findOne(({ name }) => name === 'title', head)
  const description = findOne(({ name, attribs }) => name === 'meta' && attribs.name === 'description', head)
  const adjust = adjusterOf(ownerSettings(site), [site.url])
  return {
    ...facts,
    snippet: { title: title ? textContent(title) : '', description: description?.attribs.content ?? '' },
    findings: checkPage(page).flatMap(finding => adjust(finding) ?? []),
  }
}
