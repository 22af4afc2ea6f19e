import { closestIn, inEdition, textIn } from '../../1-read/catalog/editions.ts'
import type { Entry, Site } from '../../1-read/catalog/types.ts'
import { decodePath } from '../../1-read/catalog/url.ts'
import { isWebUrl } from '../../1-read/catalog/values.ts'
import type { Link, Page } from '../content/page-types.ts'
import { pathOfKey } from './key.ts'
import { nameOfProfile } from './profile-links.ts'
import { linkTo, NAMED_PAGES, pathOfNamed } from './sections.ts'

export type NavItem = NonNullable<Site['nav']>[number]

/** A key's or an address's page as a path, and the query or fragment after it. */
export function splitTarget(written: string): { path: string; tail: string } {
  const [, key = '', tail = ''] = /^([^?#]*)(.*)$/.exec(written)!
  return { path: pathOfKey(decodePath(key)), tail }
}

/** A link to a page, or to its version in the language `lang` where there is one. */
export function linkToPage(site: Site, lang: string, path: string, pages: Map<string, Page>): Link | undefined {
  const own = pages.get(path)
  if (own?.kind === 'entry') {
    const version = closestIn(own.versions, lang, other => other.lang)
    const page = version ? pages.get(version.path)! : own
    return { label: page.title, path: page.path, lang: page.lang === lang ? undefined : page.lang }
  }
  const page = pages.get(inEdition(site, lang, path)) ?? own
  const name = page?.kind === 'entry' ? undefined : NAMED_PAGES.find(name => pathOfNamed(name) === path)
  return page && { label: name ? linkTo(name, site, lang).label : page.title, path: page.path }
}

/** An item of the setting `nav`, on a page in the language `lang`. Undefined where it leads to no page and no file. */
export function navLink(site: Site, lang: string, item: NavItem, pages: Map<string, Page>): Link | undefined {
  const written = typeof item === 'string' ? item : item.url
  const { path, tail } = splitTarget(written)
  const page = linkToPage(site, lang, path, pages)
  if (typeof item !== 'string') {
    const { label } = item
    const text =
      typeof label === 'string'
        ? label
        : (textIn(label, lang) ?? textIn(label, site.language) ?? Object.values(label)[0])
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
