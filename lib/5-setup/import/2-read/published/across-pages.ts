/** What shows only when the pages are held against each other: copies, and what belongs to the theme. */
import { shorten } from '../../../../1-read/markdown/opening.ts'
import { attribute, elementsIn, isMedia, lineOf, parseFragment, parseHtml } from '../../dom.ts'
import type { Item } from '../../types.ts'
import { keyOf } from './discover.ts'
import type { Page } from './page.ts'
import { dropRepeats, findRepeats } from './repeats.ts'
import type { SiteRoot } from './site-root.ts'

/** Fewer pages do not show what their theme has. */
const LEAST_PAGES = 3

/** Where a page has no text, the extractor settles on a part of the theme, which the other pages have too. */
export function isThemesText(page: Page, pages: Page[]): boolean {
  if (page.item || page.head.published || page.isLocked || page.words.length > (page.date ? 40 : 400)) return false
  const media = elementsIn(parseFragment(page.text.html), isMedia).map(element => attribute(element, 'src'))
  const hasAll = (html: string): boolean =>
    media.every(src => html.includes(src)) && lineOf(parseHtml(html).body).includes(page.words)
  const others = pages.filter(other => other !== page).slice(0, 5)
  return others.filter(other => hasAll(other.html())).length >= 4
}

/** A page that names another as its original, or says the very same, is only another address of it. */
export function withoutCopies(pages: Page[], root: SiteRoot, moves: Map<string, string>): Page[] {
  const byKey = new Map(pages.map(page => [keyOf(page.path), page]))
  const byText = new Map<string, Page>()
  const textOf = ({ title, date, words }: Page): string => `${title} ${date} ${words}`

  function originalOf(page: Page): Page | undefined {
    const stated = page.head.canonical && byKey.get(keyOf(root.pathOf(page.head.canonical, page.path) ?? ''))
    if (stated && stated.title === page.title && !moves.has(keyOf(stated.path))) return stated
    return page.words && !page.item ? byText.get(textOf(page)) : undefined
  }

  return pages.filter(page => {
    const original = originalOf(page) ?? page
    if (original === page) byText.set(textOf(page), page)
    else moves.set(keyOf(page.path), original.path)
    return original === page
  })
}

/** Takes out of the texts what nearly every post has, and says so once. */
export function dropWhatRepeats(items: Map<Page, Item>): void {
  const posts = [...items].filter(([, item]) => item.type === 'articles')
  const repeats = findRepeats(posts.map(([page]) => page.repeatKeys))
  const noted = new Set<string>()
  for (const [page, item] of items) {
    if (!page.repeatKeys.some(key => repeats.has(key))) continue
    const { html, dropped } = dropRepeats(page.text.html, repeats)
    page.text.html = html
    for (const text of dropped.filter(key => !noted.has(key))) {
      noted.add(text)
      const message = `Nearly every post has "${shorten(text, 80)}", so it counts as the theme's and is left out.`
      item.notes.push({ kind: 'theme', file: item.doc.file, line: 1, message })
    }
  }
}

/**
 * A picture beside the text that no other page has is the post's own. One above the text is its cover, and the proof
 * names the rest.
 */
export function settlePictures(pages: Page[]): void {
  if (pages.length < LEAST_PAGES) return
  const uses = Map.groupBy(
    pages.flatMap(page => page.picturesBeside),
    ({ picture }) => picture.src,
  )
  for (const page of pages) {
    const own = page.picturesBeside.filter(
      ({ picture }) => uses.get(picture.src)!.length === 1 && picture.src !== page.cover?.src,
    )
    page.cover ??= own.find(({ isAbove }) => isAbove)?.picture
    page.text.picturesOutside = own.filter(({ picture }) => picture !== page.cover).length
  }
}
