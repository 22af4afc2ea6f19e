import { closestIn, inEdition, inLanguage } from '../../1-read/catalog/editions.ts'
import { labelOf } from '../../1-read/catalog/section-words.ts'
import { listedSections } from '../../1-read/catalog/sections.ts'
import type { Entry, Site } from '../../1-read/catalog/types.ts'
import { decodePath } from '../../1-read/catalog/url.ts'
import { isWebUrl } from '../../1-read/catalog/values.ts'
import type { Link } from '../content/page-types.ts'
import { pathOfKey } from './key.ts'
import { nameOfProfile } from './profile-links.ts'
import { type FindPage, linkTo, NAMED_PAGES } from './sections.ts'

export type NavItem = NonNullable<Site['nav']>[number]

/** A key or an address, and the query or fragment after it. */
export function splitTarget(written: string): { key: string; tail: string } {
  const [, key = '', tail = ''] = /^([^?#]*)(.*)$/.exec(written)!
  return { key: decodePath(key), tail }
}

/** A link to a page, or to its version in the language `lang` where there is one. */
export function linkToPage(site: Site, lang: string, key: string, find: FindPage): Link | undefined {
  const own = find(key)
  if (own?.kind === 'entry') {
    const version = closestIn(own.versions, lang, other => other.lang)
    const page = version ? find(version.path)! : own
    return { label: page.title, path: page.path, lang: page.lang === lang ? undefined : page.lang }
  }
  const path = own?.path ?? pathOfKey(key)
  const page = find(inEdition(site, lang, path)) ?? own
  if (!page || page.kind === 'entry') return page && { label: page.title, path: page.path }
  const name = NAMED_PAGES.find(name => pathOfKey(name) === path)
  const section = listedSections(site).find(other => other.path === path)
  const label = name ? linkTo(name, site, lang).label : section && labelOf(site, section, lang)
  return { label: label ?? page.title, path: page.path }
}

/** An item of the setting `nav`, on a page in the language `lang`. Undefined where it leads to no page and no file. */
export function navLink(site: Site, lang: string, item: NavItem, find: FindPage): Link | undefined {
  const written = typeof item === 'string' ? item : item.url
  const { key, tail } = splitTarget(written)
  const page = linkToPage(site, lang, key, find)
  if (typeof item !== 'string') {
    const text = inLanguage(site, item.label, lang)
    return { label: text ?? written, path: page ? page.path + tail : written }
  }
  if (page) return { ...page, path: page.path + tail }
  if (isWebUrl(item)) return { label: nameOfProfile(item), path: item }
  if (item === '/rss.xml') return { label: 'RSS', path: inEdition(site, lang, item) }
  return /^\/.*\.\w+$/.test(item) ? { label: decodePath(item.split('/').at(-1)!), path: item } : undefined
}

/** The standalone pages that the footer has, and the header too if they are `nav`. */
export function standalonePages(entries: Entry[]): Entry[] {
  return entries.filter(
    entry =>
      entry.type === 'pages' && !entry.noindex && !entry.translationOf && (entry.nav || !entry.slug.includes('/')),
  )
}
