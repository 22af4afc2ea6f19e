type Attributes = Record<string, string>

/** A piece of text, and where its element starts in the source. */
export interface Located {
  text: string
  offset: number
}

/**
 * `anchor` and `sequel` lead a crawler on. `style`, `script` and `media` are loaded to show the page. `discovery` is
 * for programs alone.
 */
export type LinkKind =
  'anchor' | 'sequel' | 'translation' | 'feed' | 'style' | 'script' | 'media' | 'icon' | 'file' | 'discovery'

export interface Link extends Located {
  kind: LinkKind
  /** Of a translation. */
  hreflang?: string
}

/** The addresses that an HTML file names. */
export interface Addresses {
  base?: string
  canonicals: Located[]
  links: Link[]
  /** Where its forms send. */
  forms: Located[]
  images: Located[]
}

const MEDIA = new Set(['iframe', 'video', 'audio', 'source', 'track', 'embed'])

/** A URL in `srcset` may hold commas; only one after white space or a descriptor ends a candidate. */
function srcsetUrls(srcset = ''): string[] {
  return [...srcset.matchAll(/([^\s,]\S*[^\s,])(?:,|\s[^,]*|$)/g)].map(match => match[1]!)
}

function kindOfLinkTag({ rel = '', type = '', hreflang }: Attributes): LinkKind | undefined {
  if (/\bstylesheet\b/i.test(rel)) return 'style'
  if (/\bmodulepreload\b/i.test(rel)) return 'script'
  if (/\bicon\b/i.test(rel)) return 'icon'
  if (/\b(?:prev|next)\b/i.test(rel)) return 'sequel'
  if (/\balternate\b/i.test(rel) && /(?:rss|atom|rdf)\+xml|feed\+json/i.test(type)) return 'feed'
  if (/\balternate\b/i.test(rel) && hreflang !== undefined && /^$|html/i.test(type)) return 'translation'
  if (/\balternate\b/i.test(rel) && /json|oembed|[/+]xml/i.test(type)) return 'discovery'
  return /\b(?:manifest|alternate|describedby|preload)\b/i.test(rel) ? 'file' : undefined
}

export function noteAddresses(html: Addresses, name: string, attributes: Attributes, offset: number): void {
  const { href, src, rel = '', hreflang } = attributes
  const add = (list: Located[], text: string | undefined): unknown =>
    text !== undefined && list.push({ text: text.trim(), offset })
  const link = (kind: LinkKind | undefined, text: string | undefined): void => {
    if (kind && text !== undefined) html.links.push({ text: text.trim(), offset, kind, hreflang })
  }
  if (name === 'a' || name === 'area')
    link(attributes.role === 'button' && /^\s*javascript:/i.test(href ?? '') ? undefined : 'anchor', href)
  else if (name === 'base') html.base ??= href
  else if (name === 'link' && /\bcanonical\b/i.test(rel)) add(html.canonicals, href ?? '')
  else if (name === 'link') link(kindOfLinkTag(attributes), href)
  else if (name === 'script') link('script', src)
  else if (name === 'form') add(html.forms, attributes.action)
  else if (MEDIA.has(name)) link('media', src)

  if (name === 'img' || name === 'source') srcsetUrls(attributes.srcset).forEach(url => add(html.images, url))
  if (name === 'img') add(html.images, src)
  if (name === 'video') add(html.images, attributes.poster)
}
