import { escapeHtml, scriptJson } from '../../0-base/text/escape.ts'
import { directionOf } from '../../0-base/words/direction.ts'
import { wordsFor } from '../../0-base/words/words.ts'
import { recordLinks } from '../../1-read/catalog/atproto.ts'
import { inEdition } from '../../1-read/catalog/editions.ts'
import { FEEDS } from '../../1-read/catalog/feed-list.ts'
import { besidePage } from '../../1-read/catalog/paths.ts'
import { cardSize, logoPath } from '../../1-read/catalog/picture-names.ts'
import { accountOf, profilesOf } from '../../1-read/catalog/profiles.ts'
import type { Entry, Site } from '../../1-read/catalog/types.ts'
import { hrefOf, urlOf } from '../../1-read/catalog/url.ts'
import type { EntryPage, Page } from '../content/page-types.ts'
import { REPLIES_LOADER } from '../replies/loader.ts'
import { graphOf } from '../schema/graph.ts'
import { copyButtonScript, failureScript } from './inline-scripts.ts'
import { themeHead } from './theme-head.ts'

type Tag = Record<string, string>

/** A page's head as data, in the shape that `useHead` takes. */
export interface Head {
  htmlAttrs: { 'lang': string; 'dir'?: 'rtl'; 'data-theme'?: string }
  title: string
  meta: Tag[]
  link: Tag[]
  script: Tag[]
}

function tags(attribute: 'name' | 'property', values: Record<string, string | number | string[] | undefined>): Tag[] {
  return Object.entries(values).flatMap(([name, value]) =>
    [value ?? []].flat().map(content => ({ [attribute]: name, content: String(content) })),
  )
}

function titleOf(site: Site, page: Page): string {
  if (page.kind === 'entry') return page.entry.seo.title ?? page.title
  if (page.kind === 'home') return page.title
  return `${page.kind === 'listing' && page.kicker ? `${page.kicker}: ` : ''}${page.title} · ${site.name}`
}

function articleTags({ entry }: EntryPage): Tag[] {
  return tags('property', {
    'article:published_time': entry.published,
    'article:modified_time': entry.updated,
    'article:section': entry.category?.label,
    'article:tag': entry.tags.map(tag => tag.label),
  })
}

/** The Markdown twin and the language versions. A `noindex` page is in no list for machines, these included. */
function alternates(site: Site, page: Page): Tag[] {
  if (page.noindex) return []
  const versions = page.versions?.filter(version => !version.noindex) ?? []
  const hreflangs = versions.length > 1 ? [...versions, { ...versions[0]!, lang: 'x-default' }] : []
  return [
    ...(page.kind === 'entry' && site.outputs.twins
      ? [{ rel: 'alternate', type: 'text/markdown', href: urlOf(site, besidePage(page.path, 'index.md')) }]
      : []),
    ...hreflangs.map(({ lang, path }) => ({ rel: 'alternate', hreflang: lang, href: urlOf(site, path) })),
  ]
}

/** A listing's own feed comes first, since a reader that is given the page's address takes the first. */
function feedLinks(site: Site, page: Page): Tag[] {
  if (!site.outputs.feeds) return []
  const own = page.kind === 'listing' && page.feed
  return [
    ...(own ? [{ rel: 'alternate', type: FEEDS[0].type, title: titleOf(site, page), href: urlOf(site, own) }] : []),
    ...FEEDS.map(({ type, path }) => ({
      rel: 'alternate',
      type,
      title: site.name,
      href: urlOf(site, inEdition(site, page.lang, path)),
    })),
  ]
}

function inlineScripts(site: Site, page: Page): Tag[] {
  const words = wordsFor(site, page.lang)
  const hasCode = (page.kind === 'entry' ? page.body?.html : page.kind === 'home' ? page.html : '')?.includes(
    'class="code-block"',
  )
  return [
    // Before the scripts whose failure it waits for.
    ...(page.interactive ? [{ tagPriority: 'critical', innerHTML: failureScript(words) }] : []),
    ...(hasCode ? [{ 'data-copy': 'button', 'tagPosition': 'bodyClose', 'innerHTML': copyButtonScript(words) }] : []),
    ...(page.kind === 'entry' && page.replies?.thread ? [{ tagPosition: 'bodyClose', innerHTML: REPLIES_LOADER }] : []),
  ]
}

/** The site's account stands in for its own authors, but takes no credit for a guest's work. */
function creatorOf(site: Site, entry: Entry | undefined): string | undefined {
  if (!entry) return site.fediverse
  const isOwn = entry.authors.some(author => author.key || author.name === site.organization.name)
  return entry.authors.map(accountOf).find(Boolean) ?? (isOwn ? site.fediverse : undefined)
}

function ownProfiles(site: Site, page: Page): string[] {
  return page.kind === 'listing' && page.author ? profilesOf(page.author) : site.profiles
}

export function htmlAttributes(lang: string): Head['htmlAttrs'] {
  return directionOf(lang) === 'rtl' ? { lang, dir: 'rtl' } : { lang }
}

/** Unhead's server escapes only the quotes in an attribute, so `&amp;` in a title would reach crawlers as `&`. */
export function withEscapedAttributes(head: Head): Head {
  const escape = (tags: Tag[]): Tag[] =>
    tags.map(tag => Object.fromEntries(Object.entries(tag).map(([name, value]) => [name, escapeHtml(value)])))
  return { ...head, meta: escape(head.meta), link: escape(head.link) }
}

export function headOf(site: Site, page: Page): Head {
  const entry = page.kind === 'entry' ? page.entry : undefined
  const title = titleOf(site, page)
  const description = entry?.seo.description ?? page.description
  const card = entry?.seo.ogImage || !site.outputs.cards ? undefined : cardSize(entry ?? {})
  const cardUrl = page.cardUrl || undefined
  const cardAlt = cardUrl && ((card && entry?.image?.alt) || page.title)
  const canonical = entry?.canonical ?? page.url
  const isArticle = page.kind === 'entry' && page.entry.type === 'articles'
  // The look of the owner's own page, and what it runs, are not ours to set.
  const isOurs = !site.hasOwnPages
  const theme = isOurs ? themeHead(site.theme) : { htmlAttrs: {}, script: [] }
  return {
    htmlAttrs: { ...htmlAttributes(page.lang), ...theme.htmlAttrs },
    title,
    meta: [
      ...tags('name', {
        description,
        keywords: entry?.seo.keywords.join(', ') || undefined,
        robots:
          page.noindex || (entry && entry.status !== 'published')
            ? 'noindex, follow'
            : 'index, follow, max-image-preview:large',
      }),
      ...tags('property', {
        'og:type': isArticle ? 'article' : 'website',
        'og:site_name': site.name,
        'og:title': title,
        'og:description': description,
        'og:url': canonical,
        'og:locale': /^[a-z]+-[A-Z]{2}$/.test(page.lang) ? page.lang.replace('-', '_') : undefined,
        'og:image': cardUrl,
        'og:image:width': card?.width,
        'og:image:height': card?.height,
        'og:image:alt': cardAlt,
      }),
      ...(isArticle ? articleTags(page) : []),
      ...tags('name', {
        'twitter:card': 'summary_large_image',
        'twitter:site': site.twitter,
        'twitter:title': title,
        'twitter:description': description,
        'twitter:image': cardUrl,
        'twitter:image:alt': cardAlt,
        'fediverse:creator': creatorOf(site, entry),
      }),
    ],
    link: [
      { rel: 'canonical', href: canonical },
      ...(isOurs ? [{ rel: 'icon', href: hrefOf(site, logoPath(site)) }] : []),
      ...feedLinks(site, page),
      ...(site.outputs.llms ? [{ rel: 'describedby', href: urlOf(site, '/llms.txt') }] : []),
      ...alternates(site, page),
      ...recordLinks(site.atproto, entry),
      ...ownProfiles(site, page).map(href => ({ rel: 'me', href })),
    ],
    script: [
      { type: 'application/ld+json', innerHTML: scriptJson(graphOf(site, page)) },
      ...theme.script,
      ...(isOurs ? inlineScripts(site, page) : []),
    ],
  }
}
