import { decodePath } from './url.ts'

const LONGEST_NAME = 255

/**
 * An old address as a path from the site's root, decoded. It may be written with or without its first slash,
 * percent-encoded, or as a whole URL under the site's own.
 */
export function readOldPath(written: string, siteUrl: string): { path: string } | { problem: string } {
  const base = siteUrl.replace(/^https?:/, '')
  const local = written.replace(/^https?:(?=\/\/)/i, '')
  if (local.startsWith('//') && !`${local}/`.startsWith(base)) {
    return {
      problem:
        'is on another site, and only that site can redirect it. ' +
        "Write a path from this site's root, like /2019/notes.html.",
    }
  }
  if (/[?#]/.test(local))
    return { problem: 'has a query or a fragment, which a static site cannot tell apart. Write the path alone.' }

  const path = `/${decodePath(local.startsWith('//') ? local.slice(base.length) : local)}`.replace(/\/{2,}/g, '/')
  const names = path.split('/').filter(Boolean)
  if (/[\\\p{Cc}]/u.test(path) || names.some(name => /^[. ]+$/.test(name) || Buffer.byteLength(name) > LONGEST_NAME)) {
    return {
      problem:
        'cannot be a file\'s path. Write it like /2019/notes.html, with no "..", backslash or control character.',
    }
  }
  return { path: path.replace(/\/index\.html$/, '/') }
}

/** The file that a static host serves at a page's path. Two addresses with one file are the same address. */
export function pageFile(path: string): string {
  return /\.html?$/i.test(path) ? path : `${path.replace(/\/$/, '')}/index.html`
}

/** The file behind an old feed address. A folder's index must not be HTML, or readers would get the wrong type. */
export function feedFile(path: string): string {
  return /\.(?!php$|html?$)\w+$/i.test(path) ? path : `${path.replace(/\/$/, '')}/index.xml`
}
