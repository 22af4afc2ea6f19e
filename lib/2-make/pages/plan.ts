import { globMatcher } from '../../0-base/text/glob.ts'
import { SECTIONS, type Entry, type Site } from '../../1-read/catalog/types.ts'
import { urlOf } from '../../1-read/catalog/url.ts'
import { logoPath } from '../../1-read/catalog/picture-names.ts'
import { searchShards } from './search-shards.ts'
import { fill } from '../../0-base/words/fill.ts'
import { wordsFor } from '../../0-base/words/words.ts'
import { entryPages, linkToEntry } from './entries.ts'
import { homePage, listingPages } from './listings.ts'
import { linkTo } from './sections.ts'
import type { Frame, Page, SearchPage } from '../content/page-types.ts'

function searchPage(site: Site, entries: Entry[]): SearchPage {
  const words = wordsFor(site, site.language)
  const link = linkTo('search', words)
  return {
    kind: 'search',
    path: link.path,
    url: urlOf(site, link.path),
    title: link.label,
    description: fill(words.searchLead, { site: site.name }),
    lang: site.language,
    noindex: true,
    interactive: true,
    crumbs: [linkTo('home', words), link],
    cardUrl: urlOf(site, '/card.png'),
    indexes: searchShards(entries).map(shard => shard.path),
  }
}

/** Every page of the site. Routes, the sitemap and the cards all follow from this list. */
export function planPages(site: Site, entries: Entry[]): Page[] {
  const pages = [homePage(site, entries), ...entryPages(site, entries), ...listingPages(site, entries), searchPage(site, entries)]
  // As a file's path, a page matches `/**` and `/tags/*` as an owner expects.
  const isNamed = globMatcher(site.interactive.map(glob => `${glob.replace(/^\/?|\/?$/g, '/').replace('//', '/')}index`))
  return pages.map(page => isNamed(`${page.path}index`) ? { ...page, interactive: true } : page)
}

/** For pages in the language `lang`. */
export function frameOf(site: Site, entries: Entry[], lang: string): Frame {
  const words = wordsFor(site, lang)
  const sections = SECTIONS.filter(type => entries.some(entry => entry.type === type)).map(type => linkTo(type, words))
  const standalone = entries.filter(entry => entry.type === 'pages' && !entry.noindex && !entry.translationOf && (entry.nav || !entry.slug.includes('/')))
  return {
    name: site.name,
    url: site.url,
    language: site.language,
    publisher: site.organization.name,
    logo: logoPath(site),
    header: [...sections, ...standalone.filter(entry => entry.nav).map(linkToEntry), linkTo('search', words)],
    footer: [...standalone.map(linkToEntry), { label: 'RSS', path: '/rss.xml' }, { label: 'llms.txt', path: '/llms.txt' }],
    words,
  }
}
