import { hashOf } from '../../0-base/text/hash.ts'
import { BUILT_IN_SECTIONS, type EntryType } from './types.ts'

const SLUG = /^[\p{Ll}\p{Lo}\p{Lm}\p{Nd}][\p{Ll}\p{Lo}\p{Lm}\p{M}\p{Nd}]*(?:[-_.]+[\p{Ll}\p{Lo}\p{Lm}\p{M}\p{Nd}]+)*$/u
const WINDOWS_DEVICE = /^(?:con|prn|aux|nul|com\d|lpt\d)(?:\.|$)/
/** A slug is a folder's name, and file systems stop at 255 bytes. */
const MAX_BYTES = 200

const TAKEN_IN_SECTION = ['page', 'index.html', 'card.png']
export const GENERATED_AT_ROOT = [
  'index.html',
  '404.html',
  '200.html',
  'card.png',
  'logo.png',
  'icon.png',
  'sitemap.xml',
  'robots.txt',
  'rss.xml',
  'atom.xml',
  'feed.json',
  'llms.txt',
  'llms-full.txt',
  '.htaccess',
  '_redirects',
  '_headers',
  'indexnow-pages.json',
]
export const GENERATED_BESIDE_PAGE =
  /^(?:index\.(?:html|md)|llms\.txt|thumbnail\.webp|(?:card|16x9|4x3|1x1)\.(?:png|jpg))$/
/** The names at the root that a site with our pages keeps for itself, besides those of its sections. */
export const KEPT_AT_ROOT = [
  'tags',
  'categories',
  'authors',
  'search',
  'pagefind',
  'home',
  'index',
  '404',
  ...GENERATED_AT_ROOT,
]
const TAKEN_AT_ROOT = [...BUILT_IN_SECTIONS, ...KEPT_AT_ROOT]

function shorten(slug: string): string {
  const letters = [...slug].slice(0, 80)
  while (Buffer.byteLength(letters.join('')) > MAX_BYTES - 20) letters.pop()
  return letters.join('').replace(/-$/, '')
}

/** A valid slug for any text. Symbols that carry meaning in a name (`C++`, `C#`, `.NET`) become words. */
export function slugify(text: string): string {
  const slug = shorten(
    text
      .normalize('NFKD')
      .toLowerCase()
      .replace(/(?<=[a-z])\p{M}+|['’]/gu, '')
      .normalize('NFC')
      .replace(/(?<=\p{L})#/gu, ' sharp ')
      .replace(/\+/g, ' plus ')
      .replace(/&/g, ' and ')
      .replace(/(?<=^|\s)\.(?=\p{L})/gu, 'dot ')
      .match(/[\p{Ll}\p{Lo}\p{Lm}\p{Nd}][\p{Ll}\p{Lo}\p{Lm}\p{M}\p{Nd}]*/gu)
      ?.join('-') ?? '',
  )
  return slug && !WINDOWS_DEVICE.test(slug) ? slug : `${slug || 'x'}-${hashOf(text).slice(0, 6)}`
}

/** A tag's or category's slug. It depends on the name alone, so no other entry can ever move its page. */
export function topicSlug(name: string): string {
  const losesMeaning = /[^\p{L}\p{M}\p{Nd}\s_./,'’+&#-]|(?<!\p{L})#/u.test(name)
  return losesMeaning ? `${slugify(name)}-${hashOf(name.toLowerCase()).slice(0, 6)}` : slugify(name)
}

/** Where an entry is unless the owner says otherwise. */
export function defaultPath(section: string, slug: string): string {
  return section === 'pages' ? `/${slug}/` : `/${section}/${slug}/`
}

function isSafe(name: string): boolean {
  return (
    SLUG.test(name) &&
    !name.includes('..') &&
    name === name.normalize('NFC') &&
    !WINDOWS_DEVICE.test(name) &&
    Buffer.byteLength(name) <= MAX_BYTES
  )
}

/** Why this slug cannot be used, with one that can. A page's may hold slashes. */
export function slugProblem(type: EntryType, slug: string): string | undefined {
  const [first = '', ...inner] = type === 'pages' ? slug.split('/') : [slug]
  const names = [first, ...inner]
  if (!names.every(isSafe)) {
    const safeSlug = names.filter(Boolean).map(slugify).join('/') || slugify(slug)
    return (
      `${JSON.stringify(slug)} is not safe as a URL and a folder name. Use lower-case letters, digits and hyphens: ` +
      `"${safeSlug}".`
    )
  }
  if ((type === 'pages' ? TAKEN_AT_ROOT : TAKEN_IN_SECTION).includes(first)) {
    return (
      `"${slug}" collides with the site's own ${defaultPath(type, first)}. ` +
      `Choose another slug, such as "my-${[slugify(first), ...inner].join('/')}".`
    )
  }
  const file = inner.find(name => GENERATED_BESIDE_PAGE.test(name))
  if (file) return `"${slug}" collides with the ${file} that the build puts beside a page. Choose another slug.`
}
