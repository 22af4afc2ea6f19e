import { hashOf } from '../../../../0-base/text/hash.ts'
import { decodePath } from '../../../../1-read/catalog/url.ts'
import { ancestry, attribute, elementsIn, hasClass, lineOf, named, removeAll, replace, unwrap } from '../../dom.ts'

export const PICTURE_FILE = /\.(?:png|jpe?g|gif|webp|avif|svg)(?:[?#]|$)/i
const ENDINGS: Record<string, string> = {
  'jpeg': 'jpg',
  'svg+xml': 'svg',
  'x-m4v': 'mp4',
  'mpeg': 'mp3',
  'x-wav': 'wav',
}

/** The addresses of a `srcset`, the largest first. An address may hold commas. */
function bySize(srcset: string): string[] {
  const sizes = [...srcset.matchAll(/(?:^|,)\s*(\S*[^\s,])(?:\s+([\d.]+)[wx])?(?=\s*(?:,|$))/g)]
  return sizes.sort((a, b) => Number(b[2] ?? 1) - Number(a[2] ?? 1)).map(([, address]) => address!)
}

/**
 * Where the original of a scaled copy would be, by the habits of WordPress, Ghost, Medium, Blogger, Next and Substack.
 */
export function originalOf(address: string): string {
  const wrapped =
    /\/_(?:next|vercel)\/image\/?\?(?:.*&)?url=([^&]+)|substackcdn\.com\/image\/fetch\/[^/]+\/(http.+)/.exec(address)
  if (wrapped) return decodePath((wrapped[1] ?? wrapped[2])!)
  return address
    .replace(/(?<=(?:\/uploads\/|\.files\.wordpress\.com\/).+?)(?:-\d+x\d+)?(\.\w+)(?:\?(?:w|h|resize|fit)=.*)?$/, '$1')
    .replace(/(?<=\/content\/images\/)size\/\w+\/(?:format\/\w+\/)?/, '')
    .replace(/(?<=\.medium\.com\/)(?:max\/\d+|fit\/\w\/\d+\/\d+)\//, '')
    .replace(/(?<=(?:blogspot|googleusercontent)\.com\/.+\/)[sw]\d+(?:-h\d+)?(?=\/[^/]+$)/, 's0')
}

/** Matplotlib's player holds its frames in a script. The first stands for them, without the player's buttons. */
function showFirstFrames(root: Element): void {
  for (const picture of elementsIn(
    root,
    element => element.localName === 'img' && attribute(element, 'id').startsWith('_anim_img'),
  )) {
    const script = elementsIn(root, named('script'))
      .map(one => one.textContent!)
      .find(text => text.includes(`"${attribute(picture, 'id')}"`))
    const frame = /frames\[0\] = "([^"]+)"/.exec(script ?? '')?.[1]
    if (!frame) continue
    picture.setAttribute('src', frame.replace(/\\\s*/g, ''))
    const player = picture.parentNode as Element
    if (hasClass(player, /^animation$/)) replace(player, picture)
  }
}

/** A script would have moved these into place. */
export function showLazyPictures(root: Element): void {
  showFirstFrames(root)
  for (const fallback of elementsIn(root, named('noscript'))) {
    if (!fallback.firstElementChild) fallback.innerHTML = fallback.textContent!
    const hasPicture = elementsIn(fallback, named('img')).length > 0
    const before = fallback.previousElementSibling
    const standIn = before && [before, ...elementsIn(before)].findLast(named('img'))
    const isShown =
      standIn &&
      [...standIn.getAttributeNames()].some(
        name => /src|original/.test(name) && /^(?!data:)./.test(attribute(standIn, name)),
      )
    if (hasPicture && !isShown) standIn?.remove()
    if (hasPicture && !isShown) unwrap(fallback)
    else fallback.remove()
  }
  for (const element of elementsIn(root, named('img', 'source', 'iframe', 'video'))) {
    const src = ['data-src', 'data-lazy-src', 'data-original', 'data-lazy']
      .map(name => attribute(element, name))
      .find(Boolean)
    const srcset = attribute(element, 'data-srcset') || attribute(element, 'data-lazy-srcset')
    if (src) element.setAttribute('src', src)
    if (srcset) element.setAttribute('srcset', srcset)
  }
  for (const emoji of elementsIn(
    root,
    element => element.localName === 'img' && hasClass(element, /^(?:emoji|wp-smiley)$/),
  )) {
    if (attribute(emoji, 'alt')) replace(emoji, attribute(emoji, 'alt'))
  }
  // Counters, and the blur that stands in until a picture has loaded.
  removeAll(
    elementsIn(root, named('img')).filter(
      picture =>
        (attribute(picture, 'width') === '1' && attribute(picture, 'height') === '1') ||
        (attribute(picture, 'src').startsWith('data:') &&
          (picture.hasAttribute('aria-hidden') || attribute(picture, 'role') === 'presentation')) ||
        !(attribute(picture, 'src') || attribute(picture, 'srcset')),
    ),
  )
}

/** A file that the page holds within itself, as a notebook does. */
export function embeddedFile(address: string): { name: string; bytes: Buffer } | undefined {
  const [start, kind, type, options] = /^data:(image|video|audio)\/([\w+-]+)([^,]*),/.exec(address) ?? []
  if (!start) return undefined
  const written = decodePath(address.slice(start.length))
  const bytes = Buffer.from(written, options!.includes('base64') ? 'base64' : 'utf8')
  return { name: `embedded:/${kind}-${hashOf(bytes).slice(0, 8)}.${ENDINGS[type!] ?? type}`, bytes }
}

/**
 * A picture's addresses, the best first. `shown` is the best that the page itself names. A link to its own larger copy
 * is removed.
 */
export function sizesOf(picture: Element): { shown: string; all: string[] } {
  const src = attribute(picture, 'src')
  const around = ancestry(picture).slice(1, 5)
  const sources =
    around[0]?.localName === 'picture'
      ? elementsIn(around[0], named('source')).filter(source => !/dark/.test(attribute(source, 'media')))
      : []
  const stated = [picture, ...sources].flatMap(element => bySize(attribute(element, 'srcset')))
  const shown =
    (attribute(picture, 'srcset') || src.startsWith('data:') ? stated[0] : undefined) ?? (src || stated[0] || '')
  const link = around.find(named('a'))
  const href = attribute(link, 'href')
  const stem = (address: string): string =>
    originalOf(address)
      .replace(/[?#].*/, '')
      .split('/')
      .at(-1)!
      .replace(/(?:[-_](?:\d+x\d+|thumb\w*|small|scaled))?\.\w+$/, '')
  const isZoom =
    !!link &&
    !lineOf(link) &&
    elementsIn(link, named('img')).length === 1 &&
    PICTURE_FILE.test(href) &&
    stem(href) === stem(shown) &&
    !/\/(?:blob|wiki)\//.test(href)
  if (isZoom) unwrap(link)
  const all = [attribute(picture, 'data-orig-file'), originalOf(shown), isZoom ? href : '', shown, ...stated, src]
  return { shown, all: [...new Set(all.filter(address => address && !address.startsWith('data:')))] }
}
