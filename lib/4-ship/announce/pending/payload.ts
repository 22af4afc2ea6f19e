import type { Entry, EntryType, Site } from '../../../1-read/catalog/types.ts'

/** One item of `detect --json`, and the body of one POST. The text is raw: each channel escapes it in its own way. */
export interface Payload {
  type: EntryType
  slug: string
  title: string
  description: string
  url: string
  id: string
  image: string
  tags: string[]
  /** The site's URL, which keeps ids apart when several sites share a webhook. */
  site: string
  /** The owner's own words for the post. */
  text?: string
  /** Asks the webhook to post even where it has posted this id before. */
  force?: true
}

export function payloadOf(
  site: Site,
  { type, slug, title, description, url, id, cardUrl, tags, announceText: text }: Entry,
): Payload {
  return {
    type,
    slug,
    title,
    description,
    url,
    id,
    image: cardUrl,
    tags: tags.map(tag => tag.label),
    site: site.url,
    ...(text && { text }),
  }
}
