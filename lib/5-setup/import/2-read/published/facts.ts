import { isWebUrl } from '../../../../1-read/catalog/values.ts'
import { wordsOf } from '../../tally.ts'
import type { Facts } from '../../types.ts'
import { asPeople, distinctLabels, plainLine } from '../plain.ts'
import { statedDate } from './dates.ts'
import { keyOf } from './discover.ts'
import { dateOf, nameIn } from './kinds.ts'
import type { Page, Topic } from './page.ts'
import type { SiteRoot } from './site-root.ts'
import { isSameText } from './text-tests.ts'

/** Gives a test of whether a value is the site's, since it is on many pages. */
function sharedBy(values: (string | undefined)[]): (value: string | undefined) => boolean {
  const groups = Map.groupBy(values, value => value)
  return value => (groups.get(value)?.length ?? 0) > Math.max(1, values.length / 4)
}

/** Many engines make the description of the text's first words. Our page would show them twice. */
export function isExcerpt(description: string, text: string): boolean {
  const start = wordsOf(description).slice(0, 12).join('').slice(0, 40)
  const opening = wordsOf(text.slice(0, 1500))
  const known = new Set(opening)
  const words = wordsOf(description)
  return (
    opening.join('').includes(start) ||
    (words.length > 15 && words.filter(word => known.has(word)).length > words.length * 0.9)
  )
}

/** Gives a function from a page to its facts. The feed counts first, then the markup, then what the page shows. */
export function factsReader(
  pages: Page[],
  home: { description?: string; image?: string; language?: string },
  root: SiteRoot,
): (page: Page, isPost: boolean) => Facts {
  const isSharedText = sharedBy(pages.map(({ head }) => head.description))
  const isSharedImage = sharedBy(pages.map(({ head }) => head.image))
  const isSharedSubtitle = sharedBy(pages.map(({ subtitle }) => subtitle))
  const listOf = (topics: Topic[]): string => topics.map(({ path }) => path).join()
  const isSharedList = sharedBy(pages.map(({ topics }) => listOf(topics)))
  const dated = new Set(
    pages
      .filter(page => dateOf(page, statedDate) && page.articleCount === 1 && page.links.inHeadings < 2)
      .map(({ path }) => keyOf(path)),
  )
  /** Links to several series are a menu, and one to a post under `/series/` names none. */
  function seriesOf({ topics }: Page): string | undefined {
    const names = distinctLabels(
      topics.filter(({ kind, path }) => kind === 'series' && !dated.has(keyOf(path))).map(({ label }) => label),
    )
    return names.length === 1 ? names[0] : undefined
  }

  const statedAuthors = ({ item, head }: Page): string[] => (item?.authors.length ? item.authors : head.authors)
  const variety = (namesOf: (page: Page) => string[]): number =>
    new Set(pages.map(page => namesOf(page).join()).filter(Boolean)).size
  // A theme may state the site's owner as the author of every post, and show the real one.
  const showsTrueAuthors = variety(statedAuthors) <= 1 && variety(page => page.byline) > 1
  function authorsOf(page: Page): string[] {
    const stated = statedAuthors(page)
    return page.byline.length && (showsTrueAuthors || !stated.length) ? page.byline : stated
  }

  return (page, isPost) => {
    const {
      head,
      item,
      text: { addressOf },
    } = page
    const title = plainLine(item?.title) ?? plainLine(page.title) ?? (nameIn(page.path) || 'Untitled')
    const isOwn =
      head.description &&
      head.description !== home.description &&
      !isSharedText(head.description) &&
      !isExcerpt(head.description, page.words) &&
      !isSameText(head.description, title)
    // A cloud of all tags is the same on every page.
    const topics = page.topics.length > 5 && isSharedList(listOf(page.topics)) ? [] : page.topics
    const labels = (kind: Topic['kind']): string[] =>
      topics.filter(topic => topic.kind === kind).map(({ label }) => label)
    const section =
      head.section && !page.path.toLowerCase().startsWith(`/${head.section.toLowerCase()}/`) ? [head.section] : []
    const [category, ...moreCategories] = distinctLabels([...labels('categories'), ...section]).filter(
      name => !/^uncategori[sz]ed$/i.test(name),
    )
    const tags = distinctLabels([
      category ?? '',
      ...head.tags,
      ...(item?.tags ?? []),
      ...labels('tags'),
      ...moreCategories,
    ]).slice(category ? 1 : 0)
    const published = isPost ? dateOf(page, statedDate) : undefined
    const updated = head.updated ?? statedDate(item?.updated)
    const canonical =
      head.canonical && isWebUrl(head.canonical) && root.url && !root.pathOf(head.canonical, '/')
        ? head.canonical
        : undefined
    const card =
      head.image && head.image !== home.image && !isSharedImage(head.image) ? addressOf(head.image) : undefined
    return {
      title,
      description:
        plainLine(isSharedSubtitle(page.subtitle) ? undefined : page.subtitle) ??
        (isOwn ? plainLine(head.description) : undefined),
      published,
      updated: updated && (!published || Date.parse(updated) > Date.parse(published) + 60_000) ? updated : undefined,
      category: isPost ? plainLine(category) : undefined,
      series: isPost ? plainLine(seriesOf(page)) : undefined,
      tags: isPost ? tags.flatMap(tag => plainLine(tag) ?? []).filter(name => !/^uncategori[sz]ed$/i.test(name)) : [],
      authors: isPost ? asPeople(authorsOf(page)) : [],
      lang: head.language,
      draft: false,
      noindex: head.isNoindex,
      canonical,
      keywords: [],
      aliases: [],
      cover: page.cover && { ...page.cover, alt: plainLine(page.cover.alt || head.imageAlt) ?? title },
      // Many engines only name the text's first picture.
      card: page.cover || page.text.html.includes(card?.split('/').at(-1) ?? '') ? undefined : card,
    }
  }
}
