import type { Entry } from '../../../1-read/catalog/types.ts'
import { isAbsoluteUrl, literalPath } from '../../../1-read/catalog/url.ts'
import { locate } from '../../../2-make/content/locate.ts'
import { fromHtml } from '../3-convert/bodies.ts'
import type { Item, Reading } from '../types.ts'
import { type Linker, relink } from './relink.ts'

export const HOME_BODY = 'app/content/home.md'

/** Addresses are followed from an item and its entry, so the home page borrows a post's and changes what differs. */
function asHome(post: Item, linker: Linker): [Item, Entry] {
  const item = { ...post, doc: { ...post.doc, file: 'index.html' }, addresses: ['/'], body: HOME_BODY }
  return [item, { ...linker.entryOf(post)!, path: '/', body: HOME_BODY, status: 'published' }]
}

/**
 * The old home page's introduction, as the Markdown of `home.body`. It has no `deadLinks`, so a dead link is left as
 * its text.
 */
export async function homeText(reading: Reading, post: Item, linker: Linker): Promise<string | undefined> {
  if (!reading.published?.home) return undefined
  const converted = await fromHtml(reading.published.home, '', reading)
  const { text, deadLinks } = await relink(converted, ...asHome(post, linker), linker, () => {})
  return text.replace(/(!?)\[((?:[^[\]\\]|\\.)*)\]\(([^)]*)\)/g, (whole, isPicture, words, address) =>
    deadLinks.includes(decodeURI(address)) ? (isPicture ? '' : words) : whole,
  )
}

/** The old header's links, as `nav` takes them. One that leads to nothing in the new site is left out. */
export function navOf({ published }: Reading, post: Item, linker: Linker): (string | { label: string; url: string })[] {
  const [home, homeEntry] = asHome(post, linker)
  const links =
    published?.nav.flatMap(({ label, address }): { label: string; url: string; key?: string }[] => {
      const target = linker.old.find(address, home, false)
      if (!target) return isAbsoluteUrl(address) ? [{ label, url: address }] : []
      const entry = target.kind === 'item' ? linker.entryOf(target.item) : undefined
      if (entry)
        return entry.status === 'published'
          ? [{ label, url: entry.path, key: entry.title === label ? entry.key : undefined }]
          : []
      const found = target.kind === 'path' ? locate(literalPath(target.path), homeEntry, linker.paths) : undefined
      const url = found?.kind === 'redirect' ? found.to : found?.kind === 'page' ? found.path : undefined
      // The theme has its own links to the search and the feed.
      return url && url !== '/search/' ? [{ label, url }] : []
    }) ?? []
  const distinct = links.filter((link, index) => links.findIndex(other => other.url === link.url) === index)
  return distinct.map(({ key, label, url }) => key ?? { label, url })
}
