import { pageFile } from '../../../1-read/catalog/old-paths.ts'
import { keptShare, tallyOf, wordsOf } from '../tally.ts'
import type { Item, Reading } from '../types.ts'
import { keepPrivate } from './html-item.ts'
import { textAt } from './source/data.ts'

const plain = (text: string | undefined): string => wordsOf(text ?? '').join('')
const dayOf = ({ facts }: Item): string => facts.published?.slice(0, 10) ?? ''
const nameOf = ({ doc }: Item): string => plain(textAt(doc.data, 'slug')?.split('/').findLast(Boolean) ?? doc.name)
const titleOf = ({ facts }: Item): string => plain(facts.title)

/** What tells that a source's text and a published page are one post, the surest first. Empty means unknown. */
const SIGNS: ((item: Item) => string)[] = [
  ({ addresses: [address] }) => (address ? pageFile(address) : ''),
  item => dayOf(item) && `${titleOf(item)} ${dayOf(item)}`,
  item => `${titleOf(item)} ${nameOf(item)}`,
  titleOf,
  nameOf,
]

function textWords({ html, doc }: Item): string[] {
  return html ? tallyOf(html.html).words : wordsOf(doc.text.replace(/\{[{%][^]*?[%}]\}|\]\([^)]*\)|<[^>]*>/g, ' '))
}

/**
 * A private text may share a name or a title with a public one, so the words must agree too. A text that is all
 * template has too few to tell.
 */
function agree(own: Item, page: Item): boolean {
  const [words, shown] = [textWords(own), textWords(page)]
  if (words.length < 5 || page.facts.draft) return titleOf(own) === titleOf(page)
  return keptShare(words, shown) >= 0.5
}

function pairUp(own: Item[], pages: Item[]): Map<Item, Item> {
  const pairs = new Map<Item, Item>()
  const free = new Set(pages)
  // A draft may be the next version of a published text.
  for (const group of [own.filter(item => !item.facts.draft), own.filter(item => item.facts.draft)]) {
    for (const [rank, sign] of SIGNS.entries()) {
      const bySign = Map.groupBy(free, sign)
      for (const item of group.filter(one => !pairs.has(one) && sign(one))) {
        const isSure = (other: Item): boolean => rank === 0 && titleOf(other) === titleOf(item)
        const page = bySign.get(sign(item))?.find(other => free.has(other) && (isSure(other) || agree(item, other)))
        if (page && free.delete(page)) pairs.set(item, page)
      }
    }
  }
  return pairs
}

function adopt(item: Item, page: Item): void {
  const { facts } = item
  Object.assign(item, { shown: page.shown, feedId: page.feedId, queries: page.queries, isInHeader: page.isInHeader })
  item.addresses = [...new Set([...page.addresses, ...(item.aliases ?? [])])]
  // What was only guessed of the source is now known.
  item.notes = item.notes.filter(({ kind }) => kind !== 'address' && !(kind === 'draft' && item.mayHaveBeenPublic))
  if (item.mayHaveBeenPublic) facts.draft = false
  if (!facts.published || (item.type === 'pages' && page.type === 'articles')) {
    item.type = page.type
    Object.assign(facts, {
      published: page.facts.published,
      authors: facts.authors.length ? facts.authors : page.facts.authors,
    })
  }
  facts.noindex ||= page.facts.noindex
  facts.cover ??= page.facts.cover
  facts.series ??= page.facts.series
  if (facts.draft) return keepPrivate(item, 'The old site shows it, but its source keeps it private')
  // A page that nothing linked to was meant to be public, if its source leaves no doubt.
  facts.draft = page.facts.draft && (!page.mayHaveBeenPublic || !!item.mayHaveBeenPublic)
  item.notes.push(
    ...page.notes.filter(({ kind }) => kind !== 'draft' || facts.draft).map(note => ({ ...note, file: item.doc.file })),
  )
}

/** A source or an export, with the published site to say what was public, at which address and under which id. */
export function withPublished(own: Reading, site: Reading): Reading {
  const pairs = pairUp(own.items, site.items)
  for (const item of own.items) {
    const page = pairs.get(item)
    if (page) {
      adopt(item, page)
      continue
    }
    Object.assign(item, { addresses: [], shown: undefined })
    item.notes = item.notes.filter(({ kind }) => kind !== 'address')
    if (!item.facts.draft) keepPrivate(item, 'The old site does not show it')
  }
  const paired = new Set(pairs.values())
  const known = Object.entries(own.blog.about).filter(([, value]) => value !== undefined)
  const about = { ...site.blog.about, ...Object.fromEntries(known), url: site.blog.about.url ?? own.blog.about.url }
  return {
    ...own,
    blog: { ...own.blog, about, subPath: site.blog.subPath, feeds: site.blog.feeds, topicPath: site.blog.topicPath },
    items: [...own.items, ...site.items.filter(page => !paired.has(page))],
    skipped: [...own.skipped, ...site.skipped],
    listings: site.listings,
    warnings: [],
    published: site.published,
  }
}
