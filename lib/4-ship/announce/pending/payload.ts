import type { Entry, EntryType, Site } from '../../../1-read/catalog/types.ts'
import { useOfName } from '../../../1-read/ledger/names.ts'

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

/**
 * Networks know a post by its link: they refuse a second article with it, and show the card that they fetched for the
 * first. So an entry whose name was used before gets a link of its own to the same page.
 */
function linkTo({ url }: Entry, id: string): string {
  const use = useOfName(id)
  return use > 1 ? `${url}?v=${use}` : url
}

/** `id` is that of the entry's record in the ledger. */
export function payloadOf(site: Site, entry: Entry, id: string = entry.id): Payload {
  const { type, slug, title, description, cardUrl, tags, announceText: text } = entry
  return {
    type,
    slug,
    title,
    description,
    url: linkTo(entry, id),
    id,
    image: cardUrl,
    tags: tags.map(tag => tag.label),
    site: site.url,
    ...(text && { text }),
  }
}
