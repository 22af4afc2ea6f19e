import { decodePath } from '../../../../1-read/catalog/url.ts'
import { STANDALONE } from '../source/docs.ts'
import { dateIn } from './dates.ts'
import { keyOf } from './discover.ts'
import type { Page } from './page.ts'

export type Kind = 'post' | 'page' | 'listing'

const LATER_PAGE = /\/page\/?\d+(?:\/|\.html)?$|\/index\d+\.html$|[?&]paged?=\d+$/
/** A language's code may stand before the blog's folder. */
const LISTING =
  /^(?:\/[a-z]{2}(?:-\w+)?)?(?:\/[^/]+)?\/(?:tags?|categor(?:y|ies)|authors?)(?:\/|\.html$|$)|^(?:\/[a-z]{2}(?:-\w+)?)?(?:\/[^/]+)?\/archives?(?:\.html|\/?(?:\d{4}\/?)?(?:\d\d\/?)?)$|^(?:\/[a-z]+)?\/(?:19|20)\d\d(?:\/\d\d){0,2}\/?$/
const SITES_OWN =
  /\/(?:404|500|search|offline|offline-plugin-app-shell-fallback|_not-found)(?:\/|\.html)?$|\/(?:google[\da-f]{16}|baidu_verify\w+|yandex_\w+)\.html$/

export const isLaterPage = (path: string): boolean => LATER_PAGE.test(path)

/** What a page's address alone shows to be no post. A feed knows better. */
export function kindByAddress(written: string): 'listing' | 'own' | undefined {
  const path = written.replace(/\/index\.html$/, '/')
  return SITES_OWN.test(path) || path === '/'
    ? 'own'
    : LATER_PAGE.test(path) || LISTING.test(path)
      ? 'listing'
      : undefined
}

/** The last part of a path that names the page. */
export function nameIn(path: string): string {
  return (
    decodePath(path.replace(/\?.*/, ''))
      .replace(/(?:\/index)?\.(?:html?|php|aspx?)$/i, '')
      .split('/')
      .findLast(Boolean) ?? ''
  )
}

export function dateOf(
  { item, head, date, path }: Page,
  stated: (written?: string) => string | undefined,
): string | undefined {
  return stated(item?.published) ?? head.published ?? date ?? stated(item?.updated) ?? dateIn(decodePath(path))
}

interface Signs {
  hasDate: boolean
  /** The keys of the pages that the header links to, and of those that are surely posts. */
  header: Set<string>
  posts: Set<string>
  sitemap?: string
}

export function kindOf(page: Page, { hasDate, header, posts, sitemap = '' }: Signs): Kind {
  const {
    path,
    head: { bodyClass, published },
    item,
    links,
    articleCount,
    words,
  } = page
  const classes = bodyClass.split(/\s+/)
  const isInFeed = !!item && hasDate
  const toPosts = links.all.filter(key => posts.has(key)).length
  const listsPosts =
    articleCount > 1 ||
    (toPosts >= 2 && (links.inHeadings >= 2 || links.share > 0.3 || words.length / toPosts < 250)) ||
    (toPosts === 1 && links.share > 0.5)
  const isMarkedPost = classes.some(name => /^(?:single-post|post-template(?:-default)?)$/.test(name))
  if (
    classes.some(name => /^(?:archive|blog|list|(?:tag|author|home)-template)$/.test(name)) &&
    !isInFeed &&
    !published
  )
    return 'listing'
  if (listsPosts && !isInFeed && !isMarkedPost && !(published && articleCount === 1 && links.inHeadings < 2))
    return 'listing'

  const isMarkedPage =
    classes.some(name => /^(?:page-template(?:-default)?|page-id-\d+)$/.test(name)) ||
    /(?:\/|-)pages?[-.]/.test(sitemap) ||
    path.startsWith('/pages/')
  const isStandalone =
    (STANDALONE.test(nameIn(path)) && !/\d{4}/.test(path)) ||
    (header.has(keyOf(path)) && path.split('/').filter(Boolean).length === 1)
  return isMarkedPost || (hasDate && !isMarkedPage && !isStandalone) ? 'post' : 'page'
}
