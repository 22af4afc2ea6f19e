import { en } from '../../../0-base/words/tables/en.ts'
import { wordsFor } from '../../../0-base/words/words.ts'
import { labelOf } from '../../../1-read/catalog/section-words.ts'
import { sectionOf } from '../../../1-read/catalog/sections.ts'
import type { ByChannel, Entry, EntryType, Site, Wording } from '../../../1-read/catalog/types.ts'
import { useOfName } from '../../../1-read/ledger/names.ts'

export interface PostWording extends Wording {
  /** "New article" in the entry's language, or the label of a section of the owner's. */
  label?: string
  /** The entry's own words, where they differ by channel. */
  text?: ByChannel<string>
}

/** One item of `detect --json`, and the body of one POST. The text is raw: each channel escapes it in its own way. */
export interface Payload {
  /** What the entry is. In a section of the owner's, what that is like. */
  type: EntryType
  section: string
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
  /** Set where the post is not worded as an English site's is by default. */
  wording?: PostWording
  /** Asks the webhook to post even where it has posted this id before. */
  force?: true
}

/**
 * Networks know a post by its link: they refuse a second article with it, and show the card that they fetched for the
 * first. So an entry whose name was used before gets a link of its own to the same page.
 */
function linkTo({ url }: Entry, id: string): string {
  const use = useOfName(id)
  return use > 1 ? url.replace(/(?=#)|$/, `${url.includes('?') ? '&' : '?'}v=${use}`) : url
}

/** A section's choice for a channel, or its default, comes before the site's. */
function overruled<Value>(ofSite?: ByChannel<Value>, ofSection?: ByChannel<Value>): ByChannel<Value> | undefined {
  return ofSection?.default === undefined && ofSite ? { ...ofSite, ...ofSection } : ofSection
}

function postLabel(site: Site, { section, type, lang }: Entry): string {
  if (section !== type) return labelOf(site, sectionOf(site, section), lang)
  const { newTool, newArticle, newGame } = wordsFor(site, lang)
  return type === 'tools' ? newTool : type === 'games' ? newGame : newArticle
}

/** In place of the usual hashtag: none for a section of the owner's, and "Article" in the entry's language. */
function ourHashtags({ section, type, lang }: Entry): ByChannel<string[]> | undefined {
  if (section !== type) return { default: [] }
  const { article } = wordsFor({ words: {} }, lang)
  return type === 'articles' && article !== en.article ? { default: [article] } : undefined
}

/** What is left out stays as n8n's Settings node has it, which its owner may have changed. */
function wordingOf(site: Site, entry: Entry): PostWording | undefined {
  const own = sectionOf(site, entry.section).announce
  const label = postLabel(site, entry)
  const wording: PostWording = {
    label: [en.newTool, en.newArticle, en.newGame].includes(label) ? undefined : label,
    template: overruled(site.announce.template, own.template),
    hashtags: overruled(overruled<string[] | false>(ourHashtags(entry), site.announce.hashtags), own.hashtags),
    text: Object.keys(entry.announceText ?? {}).some(name => name !== 'default') ? entry.announceText : undefined,
  }
  return Object.values(wording).some(Boolean) ? wording : undefined
}

/** `id` is that of the entry's record in the ledger. */
export function payloadOf(site: Site, entry: Entry, id: string = entry.id): Payload {
  const { type, section, slug, title, description, cardUrl, tags, announceText } = entry
  const text = announceText?.webhook ?? announceText?.default
  const wording = wordingOf(site, entry)
  return {
    type,
    section,
    slug,
    title,
    description,
    url: linkTo(entry, id),
    id,
    image: cardUrl,
    tags: tags.map(tag => tag.label),
    site: site.url,
    ...(text && { text }),
    ...(wording && { wording }),
  }
}
