/** Places where a page says which page it is. */
import { decodePercent, isWebUrl, looseAddress, UNKNOWN_SITE } from '../address.ts'
import { type Finding, type Place, quote, warning, withCause } from '../findings.ts'
import { entitiesOf, type Entity, type Graph, linked, placeOf, textOf } from '../graph.ts'
import type { Page } from '../page.ts'
import type { Html } from '../read/html.ts'
import { readingsOf, squeeze } from './wording.ts'

interface Naming {
  subject: string
  url?: string
  place: Place
}

/** What has one page as its home. A person or a company may rightly point at an About page from every other. */
const AT_HOME = ['Article', 'Product', 'Recipe', 'JobPosting', 'SoftwareApplication']

function homeOf(graph: Graph, entity: Entity): string | undefined {
  const [page] = linked(graph, entity, 'mainEntityOfPage')
  return page ? (textOf(page, 'url') ?? page.id) : textOf(entity, 'mainEntityOfPage')
}

function isHeading({ h1s: [h1] }: Html, name?: string): boolean {
  return !!name && !!h1 && readingsOf(name).includes(squeeze(h1.text))
}

/** A name and the title may each add the site's name in their own way. */
function isInTitle({ titles: [title] }: Html, name?: string): boolean {
  return !!name && !!title?.text.includes(name.split(/\s[-|–—·]\s/)[0]!)
}

function hostOf(url: string): string {
  return looseAddress(url).split('/')[0]!
}

function* ofSubjects(graph: Graph, html: Html, pageUrl: string): Generator<Naming> {
  const subjects = graph.entities.filter(entity => entity.isSubject && AT_HOME.some(kind => entity.kinds.has(kind)))
  for (const entity of subjects) {
    const name = textOf(entity, 'headline') ?? textOf(entity, 'name')
    // A list describes things whose pages are elsewhere.
    if (!isHeading(html, name) && !(subjects.length === 1 && isInTitle(html, name))) continue
    yield { subject: 'mainEntityOfPage', url: homeOf(graph, entity), place: placeOf(entity, 'mainEntityOfPage') }
    const [url, place] = [textOf(entity, 'url'), placeOf(entity, 'url')]
    if (entity.kinds.has('Article')) yield { subject: "The article's url", url, place }
    else if (entity.kinds.has('Recipe')) yield { subject: "The recipe's url", url, place }
    // A page about a product may rightly name the shop that sells it.
    else if (entity.kinds.has('Product') && url && hostOf(url) === hostOf(pageUrl))
      yield { subject: "The product's url", url, place }
  }
}

function* ofWebPage(graph: Graph): Generator<Naming> {
  const [page, other] = entitiesOf(graph, 'WebPage').filter(entity => entity.isSubject)
  if (!page || other) return
  const url = textOf(page, 'url')
  if (url) yield { subject: "The WebPage's url", url, place: placeOf(page, 'url') }
  // With a fragment, an @id may be a mere name.
  else if (!page.id?.includes('#')) yield { subject: "The WebPage's @id", url: page.id, place: page.place }
}

/** A variant's query and a list's later pages still mean the same page. */
function pageOf(url: string): string {
  return decodePercent(looseAddress(url.replace(/[?#].*/s, ''))).replace(
    /\.html?$|\/(?:page|pagina|seite)[-_/]?\d+$/,
    '',
  )
}

export function* checkOwnAddress({
  html,
  graph,
  url,
  servedAt,
  noindex,
  isRedirect,
  placeAt,
}: Page): Generator<Finding> {
  if (!html || !url || noindex || isRedirect) return
  const [canonical] = html.canonicals
  if (canonical && /#./.test(canonical.text)) {
    const message = `The canonical link ${quote(canonical.text)} has a fragment, which Google does not support there.`
    yield withCause('fragment', warning('address', placeAt(canonical.offset), message, 'End it before the #.'))
  }
  for (const { subject, url: named, place } of [...ofSubjects(graph, html, url), ...ofWebPage(graph)]) {
    if (!named || named === url || !isWebUrl(named)) continue
    // Where a folder never names its host, only the path can be compared.
    const own = [url, servedAt ?? url].map(address =>
      pageOf(address.replace(UNKNOWN_SITE, `${new URL(named).origin}/`)),
    )
    if (own.includes(pageOf(named))) continue
    yield warning(
      'address',
      place,
      `${subject} is ${quote(named)}, but this page is ${quote(url)}.`,
      "Give it this page's canonical URL.",
    )
  }
}
