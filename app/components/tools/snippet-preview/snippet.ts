export interface Page {
  title: string
  description: string
  siteName: string
  address: string
}

export interface Picture {
  name: string
  width: number
  height: number
  bytes: number
}

const CARD_RATIO = 1200 / 630
const MOST_BYTES = 5_000_000

/** What stands before the path: perhaps `https://`, then a host, then perhaps a port. */
const TYPED_HOST = /^(?:https?:\/\/|\/\/)?([^\s/\\?#:@]+)(?::\d+)?(?=[/?#]|$)/i
const DOMAIN = /^(?:(?:[^.]+\.)+[^.\d][^.]+\.?|localhost|\d+(?:\.\d+){3})$/i
const FILE_NAME = /\.(?:html?|php|aspx?)$/i

/** A web address, which may be typed without its https://. A URL parser alone takes `/blog/post` for the host `blog`. */
export function parseAddress(address: string): URL | undefined {
  const text = address.trim()
  const host = TYPED_HOST.exec(text)?.[1]
  if (!host || !DOMAIN.test(host) || FILE_NAME.test(host)) return undefined
  try {
    return new URL(/^https?:/i.test(text) ? text : `https://${text}`)
  } catch {
    return undefined
  }
}

function readable(segment: string): string {
  try {
    return decodeURIComponent(segment)
  } catch {
    return segment
  }
}

/** The address as a search result shows it: `https://example.com › articles › etags`. */
export function breadcrumb(url: URL): string {
  return [url.origin, ...url.pathname.split('/').filter(Boolean).map(readable)].join(' › ')
}

export function pictureProblems({ width, height, bytes }: Picture): string[] {
  const ratio = width / height / CARD_RATIO
  const lost = Math.round(100 * (1 - Math.min(ratio, 1 / ratio)))
  return [
    width < 1200 || height < 627 ? 'It is smaller than 1200 × 630, so it may be blurred or shown as a thumbnail.' : '',
    lost >= 10 ? `About ${lost}% is cropped from the ${ratio > 1 ? 'sides' : 'top and bottom'}.` : '',
    bytes > MOST_BYTES ? 'It is over 5 MB, which some networks refuse.' : '',
  ].filter(Boolean)
}

function escape(text: string): string {
  return text
    .replace(/\s+/g, ' ')
    .trim()
    .replaceAll('&', '&amp;')
    .replaceAll('<', '&lt;')
    .replaceAll('>', '&gt;')
    .replaceAll('"', '&quot;')
}

/** The tags for the page's head. The picture is taken to be beside the page. */
export function headTags({ title, description, siteName, address }: Page, picture?: Picture): string {
  const url = parseAddress(address)
  const image = url && picture && new URL(encodeURIComponent(picture.name), url).href
  const tags: [template: string, value?: string][] = [
    ['<title>%</title>', title],
    ['<meta name="description" content="%">', description],
    ['<link rel="canonical" href="%">', url?.href],
    ['<meta property="og:type" content="%">', 'website'],
    ['<meta property="og:title" content="%">', title],
    ['<meta property="og:description" content="%">', description],
    ['<meta property="og:url" content="%">', url?.href],
    ['<meta property="og:site_name" content="%">', siteName],
    ['<meta property="og:image" content="%">', image],
    ['<meta name="twitter:card" content="%">', image ? 'summary_large_image' : 'summary'],
  ]
  return tags
    .flatMap(([template, value]) => (value?.trim() ? template.replace('%', () => escape(value)) : []))
    .join('\n')
}
