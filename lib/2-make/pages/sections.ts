import { wordsFor } from '../../0-base/words/words.ts'
import { inEdition } from '../../1-read/catalog/editions.ts'
import { labelOf } from '../../1-read/catalog/section-words.ts'
import { listedSections } from '../../1-read/catalog/sections.ts'
import type { Entry, Section, Site } from '../../1-read/catalog/types.ts'
import type { Link, Page } from '../content/page-types.ts'
import { pathOfKey } from './key.ts'

/** The pages that the site makes itself and names with a word of its tables, besides the sections' listings. */
export const NAMED_PAGES = ['home', 'archive', 'series', 'categories', 'tags', 'search'] as const
export type NamedPage = (typeof NAMED_PAGES)[number]

/** A link to one of those, from a page in the language `lang`. */
export function linkTo(page: NamedPage, site: Site, lang: string): Link {
  return { label: wordsFor(site, lang)[page], path: inEdition(site, lang, pathOfKey(page)) }
}

export function linkToSection(section: Section, site: Site, lang: string): Link {
  return { label: labelOf(site, section, lang), path: inEdition(site, lang, section.path) }
}

/** The paths of the entries and the listings that are not where `pathOfKey` looks, by that path. */
export function movedPaths(site: Site, entries: Entry[]): Record<string, string> {
  const places = [
    ...listedSections(site).map(({ name, path }) => [`/${name}/`, path] as const),
    ...entries.map(({ key, path }) => [pathOfKey(key), path] as const),
  ]
  return Object.fromEntries(places.filter(([usual, path]) => usual !== path))
}

/** Finds a page by its key or its path. */
export type FindPage = (keyOrPath: string) => Page | undefined

export function pageFinder(site: Site, pages: Page[]): FindPage {
  const byPath = new Map(pages.map(page => [page.path, page]))
  const entries = pages.flatMap(page => (page.kind === 'entry' ? page.entry : []))
  const moved = movedPaths(site, entries)
  return key => byPath.get(pathOfKey(key, moved)) ?? byPath.get(moved[pathOfKey(key)] ?? '')
}
