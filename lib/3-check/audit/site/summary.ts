import { isWebUrl, parseUrl } from '../address.ts'
import type { Place } from '../findings.ts'
import { entitiesOf, type Entity, type Graph, linked, placeOf, textOf } from '../graph.ts'
import { hasStructuredData, type Page } from '../page.ts'
import type { Link, LinkKind, Located } from '../read/addresses.ts'
import { type Html, metaContent } from '../read/html.ts'
import { readCrumb } from '../rules/breadcrumbs.ts'
import { type Claim, claimsOf } from '../rules/claims.ts'
import { countsOf } from '../rules/ratings.ts'
import { outwardReferences, type Reference } from '../rules/references.ts'
import { oneLine } from '../rules/wording.ts'
import type { SiteSource } from './source.ts'

export type ImageUse = 'picture' | 'result' | 'logo' | 'card' | 'data'

/** An address on the site's own host. The many pages that use one share the object. */
export interface Target {
  url: string
  /** None if the URL is outside the site's sub-path. */
  file?: string
}

export interface Use<Kind> {
  target: Target
  kind: Kind
  line?: number
  hreflang?: string
}

/** The little that the site rules need of a page, so that no page stays in memory. */
export interface Summary {
  file: string
  lang?: string
  noindex: boolean
  isRedirect: boolean
  /** Whether it is meant for search results under its own address. */
  isIndexable: boolean
  hasStructuredData: boolean
  hasScripts: boolean
  /** It shows nothing, and loads nothing that could. */
  isBlank: boolean
  /** It is a copy of the 404 page. Only the whole site can tell. */
  isNotFound?: boolean
  isArticle: boolean
  textLength: number
  title?: string
  h1?: string
  description?: string
  canonical?: Target & { line: number }
  anchors: string[]
  /** `data` is a URL in structured data, other than a breadcrumb's. */
  links: Use<LinkKind | 'crumb' | 'data'>[]
  /** Where it sends the visitor at once. */
  refresh?: Target
  images: Use<ImageUse>[]
  /** Whole URLs in the markup or the card that are on the site's host, but outside its sub-path. */
  beside: { url: string; line?: number }[]
  claims: Claim[]
  references: Reference[]
  ratings: { value: string; count: string; place: Place }[]
}

function imageUseOf(entity: Entity, property: string): ImageUse {
  if (
    property === 'image' &&
    entity.isSubject &&
    ['Article', 'Product', 'Recipe', 'Event'].some(kind => entity.kinds.has(kind))
  )
    return 'result'
  return property === 'logo' && entity.kinds.has('Organization') ? 'logo' : 'data'
}

export function dataImages(graph: Graph): { url: string; kind: ImageUse; place: Place }[] {
  const urlOf = (image: Entity): string | undefined => textOf(image, 'contentUrl') ?? textOf(image, 'url')
  return graph.entities.flatMap(entity =>
    ['image', 'logo', 'thumbnailUrl', 'screenshot'].flatMap(property => {
      const kind = imageUseOf(entity, property)
      return (entity.properties.get(property) ?? []).map(({ node, literal, place }) => {
        const url = node ? urlOf(graph.entityOf(node)) : String(literal)
        return { url: url ?? '', kind, place }
      })
    }),
  )
}

function dataLinks(graph: Graph): { url: string; kind: 'crumb' | 'data'; place: Place }[] {
  const crumbs = entitiesOf(graph, 'BreadcrumbList').flatMap(list => linked(graph, list, 'itemListElement'))
  return [
    ...crumbs.map(crumb => ({ url: readCrumb(graph, crumb).url, kind: 'crumb' as const, place: crumb.place })),
    ...graph.entities
      .filter(entity => !entity.kinds.has('ImageObject'))
      .map(entity => ({ url: textOf(entity, 'url'), kind: 'data' as const, place: placeOf(entity, 'url') })),
  ].flatMap(link => (link.url ? [{ ...link, url: link.url.split('#', 1)[0]! }] : []))
}

function ratingsOf(graph: Graph): Summary['ratings'] {
  return graph.entities
    .filter(entity => entity.isSubject)
    .flatMap(entity => linked(graph, entity, 'aggregateRating'))
    .flatMap(rating => {
      const [value, [count]] = [textOf(rating, 'ratingValue'), countsOf(rating)]
      return value && count ? [{ value, count, place: rating.place }] : []
    })
}

function besideSite({ url: root }: SiteSource, uses: { url: string; place: Place }[]): Summary['beside'] {
  const origin = root.slice(0, root.indexOf('/', 'https://'.length) + 1)
  if (origin === root) return []
  return uses
    .filter(({ url }) => url.startsWith(origin) && !`${url}/`.startsWith(root))
    .map(({ url, place }) => ({ url, line: place.line }))
}

export function summarizer(source: SiteSource): (page: Page, html: Html) => Summary {
  const host = new URL(source.url).host
  const targets = new Map<string, Target | undefined>()
  /** Links that start with a slash. Most are on every page, and parsing them is slow. */
  const fromRoot = new Map<string, Target | undefined>()

  function targetOf(text: string, base: string): Target | undefined {
    if (!text.startsWith('/') || !base.startsWith(source.url)) return resolved(text, base)
    if (!fromRoot.has(text)) fromRoot.set(structuredClone(text), resolved(text, base))
    return fromRoot.get(text)
  }

  function resolved(text: string, base: string): Target | undefined {
    const url = parseUrl(text, base)
    // Cloudflare adds links under /cdn-cgi/ that only its own script can follow.
    if (!url?.protocol.startsWith('http') || url.pathname.startsWith('/cdn-cgi/')) return undefined
    if (!targets.has(url.href)) targets.set(url.href, { url: url.href, file: source.locate(url.href) })
    const target = targets.get(url.href)!
    // A whole URL outside the sub-path is another site on purpose. A relative one has lost the sub-path.
    return target.file !== undefined || (url.host === host && !/^(?:https?:)?\/\//i.test(text)) ? target : undefined
  }

  return (page, html) => {
    const { file, graph, noindex, isRedirect, placeAt } = page
    const served = source.publicUrl(file)
    const base = parseUrl(html.base ?? '', served)?.href ?? served
    const use = <Kind>(url: string, kind: Kind, { line }: Place): Use<Kind>[] => {
      const target = url ? targetOf(url, base) : undefined
      return target ? [{ target, kind, line }] : []
    }
    const inHtml = <Kind>(tags: Located[], kind: Kind): Use<Kind>[] =>
      tags.flatMap(({ text, offset }) => use(text, kind, placeAt(offset)))
    const inLink = ({ text, kind, offset, hreflang }: Link): Use<LinkKind>[] => {
      const uses = use(text, kind, placeAt(offset))
      return kind === 'translation' ? uses.map(use => ({ ...use, hreflang: structuredClone(hreflang) })) : uses
    }
    const inData = <Kind>(uses: { url: string; kind: Kind; place: Place }[]): Use<Kind>[] =>
      uses.flatMap(({ url, kind, place }) => (isWebUrl(url) ? use(url, kind, place) : []))
    const canonical =
      html.canonicals[0] && page.url
        ? { url: page.url, file: source.locate(page.url), line: placeAt(html.canonicals[0].offset).line }
        : undefined
    const cards = ['og:image', 'twitter:image'].flatMap(key => html.meta.get(key) ?? [])
    const inMarkup = { links: dataLinks(graph), images: dataImages(graph) }

    return {
      // A piece of a string keeps the whole string alive, here the page's source. A clone does not.
      ...structuredClone({
        lang: html.lang,
        title: html.titles[0] && oneLine(html.titles[0].text),
        h1: html.h1s[0] && oneLine(html.h1s[0].text),
        beside: besideSite(source, [
          ...cards.map(({ text, offset }) => ({ url: text, place: placeAt(offset) })),
          ...inMarkup.links,
          ...inMarkup.images,
        ]),
        description: metaContent(html, 'description'),
        anchors: html.anchors,
        claims: claimsOf(graph),
        references: outwardReferences(page),
        ratings: ratingsOf(graph),
      }),
      file,
      noindex,
      isRedirect,
      canonical,
      isIndexable: !noindex && !isRedirect && (!canonical || canonical.file === file),
      hasStructuredData: hasStructuredData(page),
      hasScripts: html.hasScripts,
      isBlank:
        !html.titles.length &&
        !html.links.length &&
        !html.images.length &&
        !html.blocks.length &&
        !isRedirect &&
        !html.text.trim(),
      isArticle: entitiesOf(graph, 'Article').length > 0,
      textLength: html.text.length,
      refresh: isRedirect
        ? targetOf(metaContent(html, 'refresh')!.replace(/^\d\s*[;,]\s*(?:url\s*=\s*)?['"]?|['"]$/gi, ''), base)
        : undefined,
      links: [...html.links.flatMap(inLink), ...inData(inMarkup.links)],
      images: [
        ...inHtml<ImageUse>(html.images, 'picture'),
        ...inHtml<ImageUse>(cards, 'card'),
        ...inData(inMarkup.images),
      ],
    }
  }
}
