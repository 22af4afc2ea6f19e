import { SECTIONS, type Entry, type Site } from '../catalog/types.ts'
import { urlOf } from '../catalog/url.ts'
import { logoPath } from '../images/names.ts'
import { searchShards } from '../search/shards.ts'
import { entryPages } from './entries.ts'
import { homePage, listingPages } from './listings.ts'
import { HOME, SEARCH, SECTION_LINKS } from './sections.ts'
import type { Frame, Link, Page, SearchPage } from './types.ts'

function searchPage(site: Site, entries: Entry[]): SearchPage {
  return {
    kind: 'search',
    path: SEARCH.path,
    url: urlOf(site, SEARCH.path),
    title: SEARCH.label,
    description: `Find anything on ${site.name}.`,
    lang: site.language,
    noindex: true,
    interactive: true,
    crumbs: [HOME, SEARCH],
    cardUrl: urlOf(site, '/card.png'),
    indexes: searchShards(entries).map(shard => shard.path),
  }
}

/** Every page of the site. Routes, the sitemap and the cards all follow from this list. */
export function planPages(site: Site, entries: Entry[]): Page[] {
  return [homePage(site, entries), ...entryPages(site, entries), ...listingPages(site, entries), searchPage(site, entries)]
}

export function frameOf(site: Site, entries: Entry[]): Frame {
  const sections = SECTIONS.filter(type => entries.some(entry => entry.type === type)).map(type => SECTION_LINKS[type])
  const standalone = entries.filter(entry => entry.type === 'pages' && !entry.noindex && !entry.translationOf)
  const linkTo = ({ title, path }: Entry): Link => ({ label: title, path })
  return {
    name: site.name,
    url: site.url,
    language: site.language,
    publisher: site.organization.name,
    logo: logoPath(site),
    header: [...sections, ...standalone.filter(entry => entry.nav).map(linkTo), SEARCH],
    footer: [...standalone.map(linkTo), { label: 'RSS', path: '/rss.xml' }, { label: 'llms.txt', path: '/llms.txt' }],
  }
}
