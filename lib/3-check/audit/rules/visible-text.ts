import { error, type Finding, quote, warning } from '../findings.ts'
import { entitiesOf, type Entity, type Graph, linked, placeOf, textOf } from '../graph.ts'
import type { Page } from '../page.ts'
import { type Html, metaContent } from '../read/html.ts'
import { readCrumb } from './breadcrumbs.ts'
import { oneLine, readingsOf, squeeze } from './wording.ts'

type Shows = (text: string) => boolean

export const SHOW_FIX = 'Show it on the page, or make the markup say what the page shows.'

/** The HTML, if there is a page to compare with. A pasted `<script>` alone is none. */
export function comparableHtml({ html }: Page): Html | undefined {
  return html && (html.isWholePage || html.text.trim()) ? html : undefined
}

/** Plug-ins add the site's name to a headline, and themes add a kicker or an anchor sign to an h1. */
function isSameHeading(headline: string, h1: string): boolean {
  const [shorter, longer] = headline.length < h1.length ? [headline, h1] : [h1, headline]
  if (!shorter) return false
  return (
    shorter === longer ||
    (longer.startsWith(shorter) && /^(?:[-|·•#¶]|[.!?]$)/.test(longer.slice(shorter.length))) ||
    (longer.endsWith(shorter) && /[-|·•#:]$/.test(longer.slice(0, -shorter.length)))
  )
}

/** What the page calls its site, in the markup or at the end of its title. */
function siteNames(graph: Graph, html: Html): string[] {
  const owners = [...entitiesOf(graph, 'WebSite'), ...graph.entities.filter(entity => entity.usedAs.has('publisher'))]
  const inTitle = /\s(?:[-|–—·•»«›>/~]|::)\s([^-|–—·•»«›>/~:]+)$/.exec(
    oneLine(html.titles[0]?.text ?? '').slice(-200),
  )?.[1]
  return [metaContent(html, 'og:site_name'), inTitle, ...owners.map(owner => textOf(owner, 'name'))].flatMap(name =>
    name ? readingsOf(name) : [],
  )
}

/** The readings of a headline that has the site's name at either end, without it. */
function withoutSiteName(headline: string, names: string[]): string[] {
  return readingsOf(headline).flatMap(reading =>
    names.flatMap(name => {
      if (reading.endsWith(name)) return reading.slice(0, -name.length).replace(/[-|·•'>/~:,@]{1,3}$/, '') || []
      return (reading.startsWith(name) && reading.slice(name.length).replace(/^[-|·•'>/~:,]{1,3}/, '')) || []
    }),
  )
}

function* checkArticle(graph: Graph, html: Html, article: Entity, h1s: string[], shows: Shows): Generator<Finding> {
  const headline = textOf(article, 'headline')
  const bare = (): string[] => withoutSiteName(headline!, siteNames(graph, html))
  const isHeading = (reading: string): boolean => h1s.some(h1 => isSameHeading(reading, squeeze(h1)))
  if (headline && h1s[0] === undefined) {
    if (!shows(headline) && !bare().some(shows)) {
      yield warning(
        'visible-text',
        placeOf(article, 'headline'),
        `The headline ${quote(headline)} is not on the page.`,
        SHOW_FIX,
      )
    }
  } else if (headline && !readingsOf(headline).some(isHeading) && !bare().some(isHeading)) {
    yield warning(
      'visible-text',
      placeOf(article, 'headline'),
      `The headline ${quote(headline)} differs from the h1, ${quote(oneLine(h1s[0]!))}.`,
      'Give both the same text.',
    )
  }
  for (const { node, literal, place } of article.properties.get('author') ?? []) {
    const name = node ? textOf(graph.entityOf(node), 'name') : String(literal)
    if (name && !name.startsWith('http') && !shows(name)) {
      yield warning('visible-text', place, `The author ${quote(name)} is in no byline on the page.`, SHOW_FIX)
    }
  }
}

function* checkQuestions(graph: Graph, faq: Entity, shows: Shows): Generator<Finding> {
  for (const question of linked(graph, faq, 'mainEntity')) {
    const name = textOf(question, 'name') ?? ''
    if (name && !shows(name))
      yield error(
        'visible-text',
        placeOf(question, 'name'),
        `The question ${quote(name)} is not visible on the page.`,
        SHOW_FIX,
      )
    for (const answer of linked(graph, question, 'acceptedAnswer')) {
      const text = textOf(answer, 'text')
      if (text && !shows(text)) {
        yield error(
          'visible-text',
          placeOf(answer, 'text'),
          `The answer to ${quote(name)} is not visible on the page: ${quote(text)}.`,
          SHOW_FIX,
        )
      }
    }
  }
}

/**
 * The first crumb that the page lacks. A trail may show the home page as an icon, and leave this page to the heading.
 */
function missingCrumb(names: string[], html: Html, shows: Shows): string | undefined {
  if (!html.trail?.trim()) return names.slice(1).find(name => !shows(name))
  const trail = squeeze(html.trail)
  let from = 0
  return names.find((name, index) => {
    const reading = readingsOf(name).find(reading => trail.includes(reading, from))
    if (reading) from = trail.indexOf(reading, from) + reading.length
    return !reading && index > 0 && !(index === names.length - 1 && shows(name))
  })
}

function* checkTrail(graph: Graph, html: Html, shows: Shows): Generator<Finding> {
  const trails = entitiesOf(graph, 'BreadcrumbList').map(list => {
    const names = linked(graph, list, 'itemListElement').flatMap(crumb => readCrumb(graph, crumb).name ?? [])
    return { list, name: missingCrumb(names, html, shows) }
  })
  // A page may mark up several ways to reach it and show one.
  if (!trails[0] || trails.some(({ name }) => !name)) return
  const where = html.trail?.trim() ? `at its place in the visible trail, ${quote(oneLine(html.trail))}` : 'on the page'
  yield warning(
    'visible-text',
    trails[0].list.place,
    `The breadcrumb ${quote(trails[0].name)} is not ${where}.`,
    SHOW_FIX,
  )
}

export function* checkVisibleText(page: Page): Generator<Finding> {
  const html = comparableHtml(page)
  if (!html) return
  const { graph } = page
  let squeezed: string | undefined
  const shows: Shows = text =>
    html.text.includes(text) || readingsOf(text).some(reading => (squeezed ??= squeeze(html.text)).includes(reading))

  const articles = entitiesOf(graph, 'Article').filter(article => article.isSubject)
  // On a page that lists several articles, the h1 belongs to none of them.
  const h1s = articles.length > 1 ? [] : html.h1s.map(h1 => h1.text)
  for (const article of articles) yield* checkArticle(graph, html, article, h1s, shows)
  for (const faq of entitiesOf(graph, 'FAQPage')) yield* checkQuestions(graph, faq, shows)
  yield* checkTrail(graph, html, shows)
}
