/** What the standard.site records say. A server does not check these, so the limits of their lexicons are kept here. */
import { DOCUMENT, PUBLICATION } from '../../../../1-read/catalog/atproto.ts'
import type { Entry, Site } from '../../../../1-read/catalog/types.ts'
import { hashOf } from '../../../../0-base/text/hash.ts'
import { fit, graphemes, oneLine } from '../wording/fit.ts'

const BYTES_A_CHARACTER = 10

/** A record without its picture. `pushpost` marks it as ours, and its `source` changes when the picture may have. */
export interface Wanted extends Record<string, unknown> {
  pushpost: { version: 1; source: string }
}

function within(limit: number, text: string): string {
  const measure = (part: string): number =>
    Math.max(graphemes(part, limit + 1).length, Math.ceil(Buffer.byteLength(part) / BYTES_A_CHARACTER))
  return fit(oneLine(text), limit, undefined, measure)
}

function marked(fields: Record<string, unknown>, pictureSource: unknown): Wanted {
  return { ...fields, pushpost: { version: 1, source: hashOf(JSON.stringify([fields, pictureSource])).slice(0, 16) } }
}

/** A document's `path` is appended to it. */
export const publicationUrl = (site: Site): string => site.url.replace(/\/$/, '')

export function publicationOf(site: Site): Wanted {
  const fields = {
    $type: PUBLICATION,
    url: publicationUrl(site),
    name: within(500, site.name),
    description: within(3000, site.description),
  }
  return marked(fields, [site.organization.logo, site.brandColor])
}

export function documentOf(site: Site, entry: Entry, publication: string): Wanted {
  const fields = {
    $type: DOCUMENT,
    site: publication,
    path: entry.url.slice(publicationUrl(site).length),
    title: within(500, entry.title),
    description: within(3000, entry.description),
    tags: entry.tags.map(({ label }) => within(128, label)),
    publishedAt: new Date(entry.published!).toISOString(),
    updatedAt: entry.updated && new Date(entry.updated).toISOString(),
  }
  return marked(fields, [entry.image?.src, entry.seo.ogImage])
}
