import { imageMeta } from 'image-meta'
import { error, type Finding, info, type Place, quote, warning, withCause } from '../findings.ts'
import { type Absence, isOutOfReach, type SiteSource } from '../site/source.ts'
import type { ImageUse, Use } from '../site/summary.ts'
import { outsideSubPath } from './links.ts'
import { type ReadSite, shortUrl } from './site-rule.ts'

interface Size {
  width: number
  height: number
}

/** A JPEG's size can come after its thumbnail and colour profile, so the read grows until the size is found. */
const HEADER_BYTES = [1024, 64 * 1024, 2 * 1024 * 1024]

const MINIMUMS: Partial<Record<ImageUse, { isMet: (size: Size) => boolean; words: string }>> = {
  result: { isMet: ({ width, height }) => width * height >= 50_000, words: 'Google needs 50,000 pixels or more' },
  logo: { isMet: ({ width, height }) => Math.min(width, height) >= 112, words: 'a logo needs 112x112 or more' },
  card: { isMet: ({ width, height }) => Math.min(width, height) >= 200, words: 'a social card needs 200x200 or more' },
}

const NOT_AN_IMAGE: Absence = { found: false, reason: 'is not an image' }

const SERVER_SCRIPT = /\.(?:php\d?|phtml|aspx?|ashx|jsp|cfm|cgi|pl|py|rb)(?=\/|$)/i
/** Cloudflare, Netlify and Vercel answer these paths themselves. */
const HOSTS_OWN_PATH = /^\/(?:cdn-cgi|\.netlify|_vercel)\//
const IMAGE_NAME = /\.(?:a?png|jpe?g|gif|webp|avif|svg|ico|bmp|tiff?)$/i

/** Whether a server may make this image when it is asked for, as for `og.php?title=a`. `logo.png?v=2` is a file. */
function mayBeMadeByServer(url: URL, isInFolder: boolean): boolean {
  const { pathname, search } = url
  if (HOSTS_OWN_PATH.test(pathname)) return true
  if (search && !IMAGE_NAME.test(pathname)) return true
  // A server gives a script whatever follows its name in the path.
  const script = SERVER_SCRIPT.exec(pathname)
  return !!script && (isInFolder || !pathname.endsWith(script[0]))
}

/** Each page has a query of its own, so the finding names only what answers. */
function uncheckable({ origin, pathname }: URL, place: Place): Finding {
  const script = SERVER_SCRIPT.exec(pathname)
  const maker = script ? pathname.slice(0, script.index + script[0].length) : pathname
  return info(
    'image',
    place,
    `The image at ${quote(shortUrl(origin + maker))} seems to be made by the server, so it cannot be checked in a folder.`,
    'Audit the live site to check it.',
  )
}

function sizeIn(bytes: Uint8Array): Size | undefined {
  if (/<svg[\s>]/.test(Buffer.from(bytes.subarray(0, 4096)).toString('latin1')))
    return { width: Infinity, height: Infinity }
  try {
    const { width, height, images = [] } = imageMeta(bytes)
    const largest = [{ width, height }, ...images].reduce((a, b) => (b.width! > a.width! ? b : a))
    return largest.width && largest.height ? { width: largest.width, height: largest.height } : undefined
  } catch {
    return undefined
  }
}

/** Nothing for an image that another origin serves, or that robots.txt closes. */
async function measure(source: SiteSource, file: string): Promise<Size | Absence | undefined> {
  for (const maxBytes of HEADER_BYTES) {
    const resource = await source.read(file, maxBytes)
    if (!resource.found) return resource
    if (isOutOfReach(resource)) return undefined
    const size = sizeIn(resource.bytes)
    if (size) return size
    if (!resource.truncated) break
  }
  return NOT_AN_IMAGE
}

function checkImage(
  { source }: ReadSite,
  { target, kind }: Use<ImageUse>,
  measured: Size | Absence | undefined,
  place: Place,
): Finding | undefined {
  if (!measured) return undefined
  if ('reason' in measured) {
    const url = new URL(target.url)
    if (source.isFolder && mayBeMadeByServer(url, measured === NOT_AN_IMAGE)) return uncheckable(url, place)
    const report = measured.unsure ? warning : error
    return report(
      'image',
      place,
      `The image ${quote(shortUrl(target.url))} ${measured.reason}.`,
      'Add the image, or correct its address.',
    )
  }
  const minimum = MINIMUMS[kind]
  if (!minimum || minimum.isMet(measured)) return undefined
  return warning(
    'image',
    place,
    `The image ${quote(shortUrl(target.url))} is too small at ${measured.width}x${measured.height}: ${minimum.words}.`,
    'Use a larger image.',
  )
}

export async function checkImages(site: ReadSite): Promise<Finding[]> {
  const pages = [...site.pages.values()]
  const files = new Set(
    pages.flatMap(page => page.images.flatMap(({ target, kind }) => (MINIMUMS[kind] ? (target.file ?? []) : []))),
  )
  const sizes = await site.forEachFile('Images', files, file => measure(site.source, file))
  return pages.flatMap(({ file, images }) => {
    const findings = images.flatMap(image => {
      const { target, line } = image
      if (target.file === undefined) return outsideSubPath(site, 'image', target, { file, line })
      const finding = checkImage(site, image, sizes.get(target.file) ?? site.absent.get(target.file), { file, line })
      return finding ? withCause(finding.message, finding) : []
    })
    return findings.filter(
      (finding, index) => findings.findIndex(({ message }) => message === finding.message) === index,
    )
  })
}
