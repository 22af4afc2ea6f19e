import { globMatcher } from '../../0-base/text/glob.ts'
import { fill } from '../../0-base/words/fill.ts'
import { wordsFor } from '../../0-base/words/words.ts'
import { inEdition } from '../../1-read/catalog/editions.ts'
import { FEEDS } from '../../1-read/catalog/feed-list.ts'
import { pageFile } from '../../1-read/catalog/old-paths.ts'
import { listedSections } from '../../1-read/catalog/sections.ts'
import type { Entry, Site } from '../../1-read/catalog/types.ts'
import { urlOf } from '../../1-read/catalog/url.ts'
import type { ListingPage, Page, SearchPage } from '../content/page-types.ts'
import { archivePages } from './archive.ts'
import { entryPages } from './entries.ts'
import { homePage } from './home.ts'
import { entriesOf, listed, withVersions } from './languages.ts'
import { articlesAmong, findListings, TOPIC_KINDS, topicsPages } from './listings.ts'
import { type Listing, paginate } from './paginate.ts'
import { searchScope } from './search-shards.ts'
import { linkTo } from './sections.ts'
import { type IsTaken, takenBy } from './taken.ts'

/** A feed beside a listing. */
export interface ListingFeed {
  /** The feed's own. */
  path: string
  lang: string
  listing: Listing
}

export interface PlannedSite {
  pages: Page[]
  feeds: ListingFeed[]
}

function searchPage(site: Site, lang: string, entries: Entry[]): SearchPage {
  const link = linkTo('search', site, lang)
  return {
    kind: 'search',
    path: link.path,
    url: urlOf(site, link.path),
    title: link.label,
    description: fill(wordsFor(site, lang).searchLead, { site: site.name }),
    lang,
    noindex: true,
    interactive: true,
    crumbs: [linkTo('home', site, lang), link],
    cardUrl: urlOf(site, '/card.png'),
    ...searchScope(site, lang, entries),
  }
}

/** A listing that holds nothing for machines has no feed. */
function feedOf(lang: string, listing: Listing, isFree: (path: string) => boolean, isTaken: IsTaken): ListingFeed[] {
  const path = listing.path + FEEDS[0].path.slice(1)
  const isWanted = !listing.partOf && listing.entries.some(entry => entry.type !== 'pages' && !entry.noindex)
  return isWanted && isFree(listing.path) && !isTaken(path) ? [{ path, lang, listing }] : []
}

/** A section that has moved still serves its feed where readers have subscribed to it. */
function formerFeeds(site: Site, feeds: ListingFeed[], isTaken: IsTaken): ListingFeed[] {
  const paths = new Set(feeds.map(feed => feed.path))
  return feeds.flatMap(feed => {
    const section = listedSections(site).find(({ path }) => inEdition(site, feed.lang, path) === feed.listing.path)
    const path = section?.redirectsDefaults && inEdition(site, feed.lang, `/${section.name}${FEEDS[0].path}`)
    return path && !paths.has(path) && !isTaken(path) ? { ...feed, path } : []
  })
}

/** The pages that the site makes itself in one of its languages, the home page first. */
function planEdition(site: Site, lang: string, all: Entry[], isTaken: IsTaken): PlannedSite {
  // These paths are kept for the site: the catalog refuses an entry or a redirect there, and a page takes the place of
  // a public file.
  const isKept = (path: string): boolean => lang === site.language && !/^\/(?:archive|series)\//.test(path)
  const isFree = (path: string): boolean => isKept(path) || !isTaken(pageFile(path))
  const isSection = (path: string): boolean => site.sections.some(own => inEdition(site, lang, own.path) === path)
  const entries = entriesOf(site, lang, all)
  const shown = listed(site, lang, entries)
  const { sections, topics } = findListings(site, lang, entries)
  const listings = [...sections, ...topics]
  const feeds = listings.flatMap(listing => feedOf(lang, listing, isFree, isTaken))
  const feedPaths = new Map(feeds.map(({ listing, path }) => [listing, path]))

  const indexes = TOPIC_KINDS.flatMap(kind => topicsPages(site, lang, kind, topics)).filter(
    page => isFree(page.path) && !isSection(page.path),
  )
  const archivePath = linkTo('archive', site, lang).path
  const archive = isFree(archivePath) && !isSection(archivePath) ? archivePages(site, lang, articlesAmong(shown)) : []
  const browse = [...archive.slice(0, 1), ...indexes].map(({ title, path }) => ({ label: title, path }))
  const listingPages = listings
    .filter(({ path }) => isFree(path))
    .flatMap(listing =>
      paginate(site, lang, listing).map((page): ListingPage => ({
        ...page,
        cardUrl: isFree(listing.partOf ?? listing.path) ? page.cardUrl : urlOf(site, '/card.png'),
        feed: feedPaths.get(listing),
        browse,
      })),
    )
  const pages = [
    homePage(site, lang, { all, shown, topics, indexes, years: archive[0]?.years ?? [] }),
    ...listingPages,
    ...indexes,
    ...archive.map(page => ({ ...page, browse: browse.slice(1) })),
    searchPage(site, lang, entries),
  ]
  return { pages: pages.filter(page => isFree(page.path)), feeds: [...feeds, ...formerFeeds(site, feeds, isTaken)] }
}

/** As a file in a folder, every page matches `/**` and `/tags/*` as an owner expects, the home page too. */
function asFile(pathOrGlob: string): string {
  return ['site', ...pathOrGlob.split('/').filter(Boolean), 'index'].join('/')
}

/** Every page of the site, and the listings' feeds. Routes, the sitemap and the cards all follow from this. */
export function planSite(
  site: Site,
  entries: Entry[],
  isTaken: IsTaken = takenBy(site, entries, site.redirects),
): PlannedSite {
  const editions = site.languages.map(lang => planEdition(site, lang, entries, isTaken))
  const [home, ...generated] = withVersions(
    site,
    editions.flatMap(edition => edition.pages),
  )
  const isNamed = globMatcher(site.interactive.map(asFile))
  return {
    pages: [home!, ...entryPages(site, entries), ...generated].map(page =>
      isNamed(asFile(page.path)) ? { ...page, interactive: true, hydratesWhole: true } : page,
    ),
    feeds: editions.flatMap(edition => edition.feeds),
  }
}

export function planPages(site: Site, entries: Entry[]): Page[] {
  return planSite(site, entries).pages
}
