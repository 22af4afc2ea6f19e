import { attribute, elementsIn, lineOf, named } from '../../dom.ts'
import { asLanguage } from '../source/blog.ts'
import { listAt, textAt, textsAt } from '../source/data.ts'
import { statedDate } from './dates.ts'

/** What a page says of itself to machines. */
export interface Head {
  /** From JSON-LD, Open Graph and `<title>`. Any may have the site's name too. */
  titles: string[]
  siteName?: string
  description?: string
  language?: string
  canonical?: string
  /** The addresses of its versions in each language. */
  versions: string[]
  image?: string
  imageAlt?: string
  published?: string
  updated?: string
  authors: string[]
  tags: string[]
  section?: string
  isNoindex: boolean
  bodyClass: string
  styleSheets: string[]
}

/** Open Graph asks for the address of the author's profile. */
const isName = (author: string): boolean => !author.includes('/')

function articleNode(scripts: Element[]): unknown {
  const nodes = scripts.flatMap(script => {
    try {
      const data = [JSON.parse(script.textContent!)].flat()
      return [...data, ...data.flatMap(node => listAt(node, '@graph'))]
    } catch {
      return []
    }
  })
  return nodes.find(node => textsAt(node, '@type').some(type => /Article$|Posting$/.test(type)))
}

export function readHead(document: Document): Head {
  const elements = elementsIn(document, named('meta', 'link', 'script', 'title'))
  const metas = Map.groupBy(elements.filter(named('meta')), meta =>
    ['property', 'name', 'itemprop'].map(name => attribute(meta, name).toLowerCase()).find(Boolean),
  )
  const all = (...names: string[]): string[] =>
    names
      .flatMap(name => metas.get(name) ?? [])
      .map(meta => attribute(meta, 'content'))
      .filter(Boolean)
  const links = (rel: string): string[] =>
    elements.filter(link => attribute(link, 'rel').split(' ').includes(rel)).map(link => attribute(link, 'href'))
  const node = articleNode(elements.filter(script => attribute(script, 'type') === 'application/ld+json'))
  const authors = listAt(node, 'author').flatMap(
    author => (typeof author === 'string' ? author : textAt(author, 'name')) ?? [],
  )
  return {
    titles: [textAt(node, 'headline'), ...all('og:title'), lineOf(elements.find(named('title')))].filter(
      title => !!title,
    ) as string[],
    siteName: all('og:site_name')[0],
    description: all('description', 'og:description')[0],
    language: asLanguage(attribute(document.documentElement, 'lang') || all('og:locale')[0]),
    canonical: links('canonical')[0],
    versions: elements
      .filter(
        link => !/^(?:|x-default)$/.test(attribute(link, 'hreflang')) && !/xml|json/.test(attribute(link, 'type')),
      )
      .map(link => attribute(link, 'href')),
    image: all('og:image', 'twitter:image')[0],
    imageAlt: all('og:image:alt')[0],
    published: [
      ...all('article:published_time'),
      textAt(node, 'datePublished'),
      ...all('datepublished', 'date', 'dc.date', 'dcterms.date'),
    ]
      .map(statedDate)
      .find(Boolean),
    updated: [...all('article:modified_time'), textAt(node, 'dateModified'), ...all('datemodified')]
      .map(statedDate)
      .find(Boolean),
    authors: authors.length ? authors : all('author', 'article:author').filter(isName).slice(0, 1),
    // Docusaurus joins them.
    tags: all('article:tag')
      .flatMap(tags => tags.split(','))
      .map(tag => tag.trim()),
    section: all('article:section')[0],
    isNoindex: all('robots').some(value => /noindex|none/i.test(value)),
    bodyClass: attribute(document.body ?? undefined, 'class'),
    styleSheets: links('stylesheet'),
  }
}
