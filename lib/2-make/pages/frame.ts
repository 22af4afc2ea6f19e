import { wordsFor } from '../../0-base/words/words.ts'
import { editionOf, inEdition } from '../../1-read/catalog/editions.ts'
import { logoPath } from '../../1-read/catalog/picture-names.ts'
import { listedSections } from '../../1-read/catalog/sections.ts'
import type { Entry, Site } from '../../1-read/catalog/types.ts'
import type { Frame, Link, Page } from '../content/page-types.ts'
import { entriesOf, otherEditions } from './languages.ts'
import { linkToPage, navLink, standalonePages } from './nav.ts'
import { linkTo, linkToSection, pageFinder } from './sections.ts'
import { shownDate } from './shown-date.ts'

/**
 * The room for links in the header, in average letters: a line of a phone 360 pixels wide, and the line beside the name
 * on a desktop.
 */
const ON_PHONE = 41
const ON_DESKTOP = 76
/** The gap after a link. */
const GAP = 2.5
const WIDE_LETTER = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{Extended_Pictographic}]/gu

function widthOf(labels: string[]): number {
  return labels.reduce((sum, label) => sum + [...label.replace(WIDE_LETTER, 'xx')].length + GAP, -GAP)
}

/**
 * What does not fit on a phone goes into a menu. No script can measure it, so the width is an estimate; a line that is
 * too long scrolls.
 */
function foldAway(links: Link[], more: string): Frame['menu'] {
  const labels = links.map(link => link.label)
  if (widthOf(labels) <= ON_PHONE) return { shown: links, folded: [], fitsDesktop: true }
  const count = labels.findIndex((_, index) => widthOf([...labels.slice(0, index + 1), `${more} ▾`]) > ON_PHONE)
  return { shown: links.slice(0, count), folded: links.slice(count), fitsDesktop: widthOf(labels) <= ON_DESKTOP }
}

function aboutPublisher(
  { organization: { description, foundingDate, contactPoint = [] } }: Site,
  lang: string,
): Frame['about'] {
  const style = (['year', 'month', 'day'] as const)[(foundingDate ?? '').split('-').length - 1]
  return { description, founded: shownDate(foundingDate, lang, style), contacts: contactPoint }
}

/** For pages in the language `lang`. Every page shows it, so nothing in it follows the number of entries. */
export function frameOf(site: Site, entries: Entry[], lang: string, allPages: Page[]): Frame {
  const words = wordsFor(site, lang)
  const edition = editionOf(site, lang)
  const find = pageFinder(site, allPages)
  const own = entriesOf(site, edition, entries)
  const sections = listedSections(site)
    .filter(({ name }) => own.some(entry => entry.section === name))
    .map(section => linkToSection(section, site, lang))
  const archive = [linkTo('archive', site, lang)].filter(({ path }) => find(path)?.kind === 'listing')
  const search = linkTo('search', site, lang)

  const standalone = standalonePages(entries).map(entry => ({
    entry,
    link: linkToPage(site, lang, entry.path, find)!,
  }))
  // A page of the site's own language stands in where it has no translation. One that is only in a third language does
  // not.
  const inHeader = standalone.filter(
    ({ entry, link }) => entry.nav && [edition, site.language].includes(editionOf(site, link.lang ?? lang)),
  )
  const links = site.nav?.flatMap(item => navLink(site, lang, item, find) ?? []) ?? [
    ...sections,
    ...inHeader.map(({ link }) => link),
    ...(sections.length === 1 ? archive : []),
  ]
  // The owner's header may leave out a section, which must stay within reach.
  const leftOut = sections.filter(({ path }) => !links.some(link => link.path === path))
  return {
    name: site.name,
    url: site.url,
    language: site.language,
    publisher: site.organization.name,
    about: aboutPublisher(site, lang),
    logo: logoPath(site),
    theme: site.theme,
    newsletter: site.newsletter,
    home: linkTo('home', site, lang).path,
    search: search.path,
    header: site.nav ? links : [...links, search],
    menu: site.nav ? { shown: links, folded: [], fitsDesktop: true, wraps: true } : foldAway(links, words.more),
    editions: otherEditions(site, lang),
    footer: [
      ...leftOut,
      ...standalone.map(({ link }) => link),
      ...archive,
      { label: 'RSS', path: inEdition(site, lang, '/rss.xml') },
      { label: 'llms.txt', path: '/llms.txt' },
    ],
    words,
  }
}
