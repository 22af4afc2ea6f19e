import { progress } from '../../../../0-base/cli/progress.ts'
import { pageFile } from '../../../../1-read/catalog/old-paths.ts'
import { decodePath } from '../../../../1-read/catalog/url.ts'
import { shorten } from '../../../../1-read/markdown/opening.ts'
import type { Limits } from '../../1-open/limits.ts'
import type { Served } from '../../1-open/served.ts'
import { sourceOf } from '../../1-open/source.ts'
import { wordsOf } from '../../tally.ts'
import { attribute, elementsIn, isMedia, lineOf, parseFragment, parseHtml } from '../../dom.ts'
import type { Item, Reading, Skipped } from '../../types.ts'
import { blogOf, htmlItem, keepPrivate } from '../html-item.ts'
import { plainLine } from '../plain.ts'
import { articleFinder } from './article.ts'
import { statedDate } from './dates.ts'
import { discover, type Found, keyOf } from './discover.ts'
import { factsReader, isExcerpt } from './facts.ts'
import type { Feed, FeedItem } from './feeds.ts'
import { readHead } from './head.ts'
import { headerLinks, introduction } from './home.ts'
import { dateOf, isLaterPage, kindByAddress, kindOf, nameIn } from './kinds.ts'
import { type Page, readPage, SEPARATOR } from './page.ts'
import { dropRepeats, findRepeats } from './repeats.ts'
import { findRoot, type SiteRoot } from './site-root.ts'
import { isByline, isSameText } from './theme.ts'

const NOT_FOUND = /^(?:(?:error )?404\W*)?(?:(?:page )?not found)?\W*$(?<=\w\W*)/i

const fileOf = (path: string): string => keyOf(path).slice(1)

/** Where a path leads in the end, through the old site's own redirects. */
function endOf(path: string, moves: Map<string, string>): string {
  let end = path
  for (let steps = 0; steps < 10 && moves.has(keyOf(end)); steps++) end = moves.get(keyOf(end))!
  return end
}

/**
 * The feeds of the whole blog, the one that the home page names first. A tag's, a series' or the comments' is not among
 * them.
 */
function blogFeeds({ feeds }: Found, home: string): [path: string, feed: Feed][] {
  const isNamed = ([path]: [string, Feed]): number => Number(home.includes(`${path}"`) || home.includes(`${path}>`))
  const isTopics = (path: string): boolean =>
    /comments|\/series\//.test(path) ||
    !!kindByAddress(path.replace(/(?<=.)\/(?:feed|rss)\/?$|(?<=.)\/[^/]+\.\w+$/, '/').replace(/^\/$/, '/feed'))
  return [...feeds]
    .filter(([path]) => !isTopics(path))
    .sort((a, b) => isNamed(b) - isNamed(a) || b[1].items.length - a[1].items.length)
}

/** The part of the home page's title that the feed's title has too, or else its first. */
function nameOfSite(title = '', feedTitle = ''): string {
  const parts = title.split(SEPARATOR).filter(part => part && !/^(?:home|all posts|index)$/i.test(part))
  return (
    (feedTitle && title.includes(feedTitle) ? feedTitle : parts.find(part => feedTitle.includes(part))) ??
    parts[0] ??
    feedTitle
  )
}

/**
 * Octopress describes the home page with the start of the newest post. Hugo may give it the page's whole text, and its
 * feed describes every site alike.
 */
function siteDescription(stated: string | undefined, feed: Feed | undefined, posts: Page[]): string | undefined {
  const isText =
    !!stated &&
    (stated.length > 400 ||
      isByline(stated) ||
      (stated.length > 80 && posts.some(post => isExcerpt(stated, post.words))))
  return plainLine(stated && !isText ? stated : feed?.description?.replace(/^Recent content (?:in .+ )?on .*/, ''))
}

/** Where a page has no text, the extractor settles on a part of the theme, which the other pages have too. */
function isThemesText(page: Page, pages: Page[]): boolean {
  if (page.item || page.head.published || page.isLocked || page.words.length > (page.date ? 40 : 400)) return false
  const media = elementsIn(parseFragment(page.text.html), isMedia).map(element => attribute(element, 'src'))
  const hasAll = (html: string): boolean =>
    media.every(src => html.includes(src)) && lineOf(parseHtml(html).body).includes(page.words)
  return (
    pages
      .filter(other => other !== page)
      .slice(0, 5)
      .filter(other => hasAll(other.html())).length >= 4
  )
}

/** A page that names another as its original, and has its title, is only another address of it. */
function withoutCopies(pages: Page[], root: SiteRoot, moves: Map<string, string>): Page[] {
  const byKey = new Map(pages.map(page => [keyOf(page.path), page]))
  const byText = new Map<string, Page>()
  return pages.filter(page => {
    const stated = page.head.canonical && byKey.get(keyOf(root.pathOf(page.head.canonical, page.path) ?? ''))
    const text = `${page.title} ${page.date} ${page.words}`
    const original =
      stated && stated.title === page.title && !moves.has(keyOf(stated.path))
        ? stated
        : page.words && !page.item
          ? byText.get(text)
          : undefined
    if (original && original !== page) moves.set(keyOf(page.path), original.path)
    else byText.set(text, page)
    return !original || original === page
  })
}

/**
 * Takes out of the posts what their theme repeats, and counts as theirs the words beside them that no other page has.
 */
function settleTexts(items: Map<Page, Item>): void {
  const pages = [...items.keys()]
  const repeats = findRepeats(pages.filter(page => items.get(page)!.type === 'articles').map(page => page.repeatKeys))
  const outside = Map.groupBy(
    pages.flatMap(page => page.outside),
    line => line,
  )
  const noted = new Set<string>()
  for (const [page, item] of items) {
    const isOwn = (line: string): boolean =>
      outside.get(line)!.length === 1 &&
      line !== item.facts.description &&
      !pages.some(
        other => other.words.includes(line.slice(0, 80)) || other.head.description?.startsWith(line.slice(0, 80)),
      )
    page.text.wordsOutside = page.outside.filter(isOwn).flatMap(wordsOf)
    if (!page.repeatKeys.some(key => repeats.has(key))) continue
    const { html, dropped } = dropRepeats(page.text.html, repeats)
    page.text.html = html
    for (const text of dropped.filter(key => !noted.has(key))) {
      noted.add(text)
      item.notes.push({
        kind: 'theme',
        file: item.doc.file,
        line: 1,
        message: `Nearly every post has "${shorten(text, 80)}", so it counts as the theme's and is left out.`,
      })
    }
  }
}

/**
 * A feed may give a post a link that leads nowhere. Its title still tells which it is. Gives the items that no page
 * has.
 */
function matchByTitle(items: FeedItem[], pages: Page[]): FeedItem[] {
  return items.filter(item => {
    const [page, other] = pages.filter(one => !one.item && !!item.title && isSameText(one.title, item.title))
    if (page && !other) page.item = item
    return !page || !!other
  })
}

/**
 * A picture beside the text that no other page has is the post's own. One above the text is its cover, and the proof
 * names the rest.
 */
function settlePictures(pages: Page[]): void {
  // So few pages do not show what their theme has.
  if (pages.length < 3) return
  const users = Map.groupBy(
    pages.flatMap(page => page.picturesBeside),
    ({ picture }) => picture.src,
  )
  for (const page of pages) {
    const own = page.picturesBeside.filter(
      ({ picture }) => users.get(picture.src)!.length === 1 && picture.src !== page.cover?.src,
    )
    page.cover ??= own.find(({ isAbove }) => isAbove)?.picture
    page.text.picturesOutside = own.filter(({ picture }) => picture !== page.cover).length
  }
}

/** Reads a blog from what it published, whatever its engine. */
export async function readPublished(served: Served, limits: Limits): Promise<Reading> {
  const root = await findRoot(served)
  const found = await discover(served, root, limits)
  const moves = new Map([...found.moves].map(([from, to]) => [keyOf(from), to]))
  const homeHtml = found.pages.get(keyOf(endOf('/', moves)))?.html() ?? ''
  const home = parseHtml(homeHtml)
  const head = readHead(home)
  const feeds = blogFeeds(found, homeHtml)
  const inFeeds = new Map<string, FeedItem>(
    feeds.toReversed().flatMap(([from, feed]) =>
      feed.items.flatMap(item => {
        const path = root.pathOf(item.link, from)
        return path
          ? [
              [
                keyOf(
                  endOf(
                    found.pages.has(keyOf(path)) || moves.has(keyOf(path)) ? path : path.replace(/\?.*/, ''),
                    moves,
                  ),
                ),
                item,
              ] as const,
            ]
          : []
      }),
    ),
  )
  const feed = feeds[0]?.[1]
  const siteName = plainLine(head.siteName ?? nameOfSite(head.titles.at(-1), feed?.title)) ?? ''
  const nav = headerLinks(home.body, root)

  const skipped: Skipped[] = [...found.unread].map(([path, reason]) => ({
    source: decodePath(path),
    reason: `The old site did not give it: ${reason}.`,
  }))
  const listings: string[] = []
  const context = { root, siteName, findArticle: articleFinder() }
  const read: Page[] = []
  const done = progress('Reading', found.pages.size)
  for (const [key, page] of [...found.pages].sort(([a], [b]) => Number(inFeeds.has(b)) - Number(inFeeds.has(a)))) {
    const kind =
      statedDate(inFeeds.get(key)?.published ?? inFeeds.get(key)?.updated) && page.path !== '/'
        ? undefined
        : kindByAddress(page.path)
    if (kind === 'listing') listings.push(page.path)
    if (!kind) read.push(readPage(page, inFeeds.get(key), context))
    done()
  }

  // A tool that saves a site as files also saves the error page, wherever a link was dead.
  const pages = withoutCopies(
    read.filter(page => page.item || !NOT_FOUND.test(page.title)),
    root,
    moves,
  )
  const unread = matchByTitle(
    [...inFeeds].filter(([key]) => !found.pages.has(key)).map(([, item]) => item),
    pages,
  )
  settlePictures(pages)
  const header = new Set(nav.map(({ address }) => keyOf(endOf(root.pathOf(address, '/') ?? '', moves))))
  const posts = new Set(pages.filter(page => dateOf(page, statedDate)).map(page => keyOf(page.path)))
  const factsOf = factsReader(pages, head, root)
  const themes = new Set(
    [...head.styleSheets.map(sheet => root.addressOf(sheet, '/'))].map(sheet => sheet.replace(/\?.*/, '')),
  )
  const otherPaths = Map.groupBy(
    [...found.moves.keys(), ...read.map(page => page.path)].filter(path => moves.has(keyOf(path))),
    path => keyOf(endOf(path, moves)),
  )
  const idsAreLinks = !!feed?.items.length && feed.items.every(({ id, link }) => id === link)
  const linkedShare =
    pages.filter(page => page.isLinked && posts.has(keyOf(page.path))).length / Math.max(1, posts.size)
  const items = new Map<Page, Item>()
  const ownFiles = new Set<string>()
  for (const page of pages) {
    const key = keyOf(page.path)
    const kind = kindOf(page, { hasDate: posts.has(key), header, posts, sitemap: found.sitemaps.get(key) })
    const isThemed =
      !themes.size ||
      page.head.styleSheets.some(sheet => themes.has(root.addressOf(sheet, page.path).replace(/\?.*/, '')))
    const skip = (reason: string): number => skipped.push({ source: fileOf(page.path), reason })
    if (kind === 'page' && !isThemed && !header.has(key) && !found.sitemaps.has(key)) ownFiles.add(key)
    if (kind === 'listing') listings.push(page.path)
    else if (ownFiles.has(key)) skip("It is not in the site's theme. It is copied as it is if a text links to it.")
    else if (page.words ? isThemesText(page, pages) : !page.hasMedia && kind === 'page')
      skip('It has no text, or only what a script would make.')
    else items.set(page, itemOf(page, kind === 'post'))
  }

  function itemOf(page: Page, isPost: boolean): Item {
    const key = keyOf(page.path)
    const item = htmlItem({
      file: fileOf(page.path),
      name: page.path.includes('?') ? '' : nameIn(page.path),
      isPost,
      facts: factsOf(page, isPost),
      html: page.text,
      paths: [page.path, ...(otherPaths.get(key) ?? [])],
      feedId: isPost ? page.item?.id : undefined,
    })
    // A post that the feed has dropped had an id of the same kind.
    if (isPost && idsAreLinks && root.url) item.feedId ??= root.url + page.path.slice(1)
    item.isInHeader = header.has(key)
    const versions = page.head.versions.flatMap(address => root.pathOf(address, page.path) ?? []).map(keyOf)
    if (versions.some(other => other !== key)) item.doc.data.translationkey = [key, ...versions].sort()[0]
    if (page.isLocked) keepPrivate(item, 'It asks for a password or a membership')
    else if (isPost && !item.facts.published) keepPrivate(item, 'It shows no date')
    // Where scripts make the listings, no link leads to any post.
    else item.mayHaveBeenPublic = !page.isLinked && linkedShare >= 0.5
    if (item.mayHaveBeenPublic) keepPrivate(item, 'No link, feed or sitemap of the old site leads to it')
    return item
  }
  settleTexts(items)

  const [sample] = [...items].find(([, item]) => item.type === 'articles') ?? []
  // WordPress dates its pages too.
  const articles = new Set([...items].filter(([, item]) => item.type === 'articles').map(([page]) => keyOf(page.path)))
  const isPost = (path: string): boolean => articles.has(keyOf(endOf(path, moves))) && !header.has(keyOf(path))
  const description = siteDescription(
    head.description,
    feed,
    pages.filter(page => articles.has(keyOf(page.path))),
  )
  const topics = new Map(
    pages.flatMap(page => page.topics).map(({ kind, label, path }) => [`${kind} ${wordsOf(label).join('')}`, path]),
  )
  const isUndated = !articles.size && [...items.keys()].some(page => page.item)
  const blog = blogOf({
    url: root.url,
    name: siteName || undefined,
    description,
    language: head.language ?? feed?.language,
  })
  return {
    engine: 'published',
    source: sourceOf(served.name, new Map()),
    blog: {
      ...blog,
      subPath: root.subPath,
      feeds: feeds.map(([path]) => path),
      topicPath: (kind, name) => topics.get(`${kind} ${wordsOf(name).join('')}`),
    },
    items: [...items.values()],
    skipped,
    listings: listings.filter(path => !isLaterPage(path)),
    warnings: isUndated
      ? ['The old site gives no day for any post, so each is a standalone page at its old address.']
      : [],
    published: {
      isUndated,
      root,
      origin: served.start?.origin,
      ownFiles,
      nav,
      home: introduction(home.body, root, {
        siteName,
        description,
        isPost,
        postText: lineOf(parseHtml(sample?.html() ?? '').body),
      }),
      away: Object.fromEntries(
        [...found.moves].filter(
          ([path, to]) => !to.startsWith('/') && !found.feeds.has(path) && pageFile(path) !== pageFile('/'),
        ),
      ),
      unread: unread.map(({ link, id }) => ({ address: link, feedId: id })),
    },
  }
}
