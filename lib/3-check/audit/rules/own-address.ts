/** Places where a page says which page it is. */
import { decodePercent, isLoopback, isWebUrl, looseAddress, UNKNOWN_SITE } from '../address.ts'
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
  return page ? textOf(page, 'url') ?? page.id : textOf(entity, 'mainEntityOfPage')
}

function* namings(graph: Graph, html: Html): Generator<Naming> {
  const isHeading = (name?: string): boolean => !!name && !!html.h1s[0] && readingsOf(name).some(reading => reading === squeeze(html.h1s[0]!.text))
  const subjects = graph.entities.filter(entity => entity.isSubject && AT_HOME.some(kind => entity.kinds.has(kind)))
  for (const entity of subjects) {
    const name = textOf(entity, 'headline') ?? textOf(entity, 'name')
    // A list describes things whose pages are elsewhere.
    if (!isHeading(name) && !(subjects.length === 1 && name && html.titles[0]?.text.includes(name))) continue
    yield { subject: 'mainEntityOfPage', url: homeOf(graph, entity), place: placeOf(entity, 'mainEntityOfPage') }
    if (entity.kinds.has('Article')) yield { subject: 'The article\'s url', url: textOf(entity, 'url'), place: placeOf(entity, 'url') }
  }
  const pages = entitiesOf(graph, 'WebPage').filter(entity => entity.isSubject)
  if (pages.length === 1) yield { subject: 'The WebPage\'s url', url: textOf(pages[0]!, 'url'), place: placeOf(pages[0]!, 'url') }
}

/** A variant's query and a list's later pages still mean the same page. */
function pageOf(url: string): string {
  return decodePercent(looseAddress(url.replace(/[?#].*/s, ''))).replace(/\.html?$|\/(?:page|pagina|seite)[-_/]?\d+$/, '')
}

function* checkHead({ url, placeAt }: Page, html: Html): Generator<Finding> {
  const tags = [['The canonical link', html.canonicals[0]], ['og:url', html.meta.get('og:url')?.[0]], ['og:image', html.meta.get('og:image')?.[0]]] as const
  for (const [name, tag] of tags) {
    if (!tag || isLoopback(url!)) continue
    const place = placeAt(tag.offset)
    if (isLoopback(tag.text)) {
      yield withCause('loopback', warning('address', place, `${name} is ${quote(tag.text)}, which only its author's machine can reach.`, 'Build with the site\'s public URL.'))
    }
    else if (name !== 'og:image' && /^http:/i.test(tag.text)) {
      yield plainHttp({ subject: name, url: tag.text, place })
    }
  }
}

function plainHttp({ subject, url, place }: Naming): Finding {
  const message = `${subject} is ${quote(url)}, which names the page under plain HTTP.`
  return withCause('http', warning('address', place, message, 'Serve the site over HTTPS, and start its URL with https:// in the generator\'s settings.'))
}

export function* checkOwnAddress(page: Page): Generator<Finding> {
  const { html, graph, url, servedAt, noindex, isRedirect } = page
  if (!html || !url || noindex || isRedirect) return
  yield* checkHead(page, html)
  for (const naming of namings(graph, html)) {
    const { subject, url: named, place } = naming
    if (!named || named === url || !isWebUrl(named)) continue
    // Where a folder never names its host, only the path can be compared.
    const own = [url, servedAt ?? url].map(address => pageOf(address.replace(UNKNOWN_SITE, `${new URL(named).origin}/`)))
    if (!own.includes(pageOf(named))) {
      yield warning('address', place, `${subject} is ${quote(named)}, but this page is ${quote(url)}.`, 'Give it this page\'s canonical URL.')
    }
    else if (/^http:/i.test(named) && url.startsWith('https:') && !isLoopback(named)) {
      yield plainHttp(naming)
    }
  }
}
