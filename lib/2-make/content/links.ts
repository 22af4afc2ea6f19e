import { BUILT_IN_SECTIONS } from '../../1-read/catalog/types.ts'
import { decodePath, hrefOf } from '../../1-read/catalog/url.ts'

/** A link that starts with `/` starts at the site's root, whether or not it has the sub-path. This gives it without. */
export function withoutSubPath(link: string, siteUrl: string): string {
  const base = new URL(siteUrl).pathname
  // Under the sub-path `/tools/`, a link to `/tools/x/` means the site's own tools section.
  const isSection = BUILT_IN_SECTIONS.some(section => base === `/${section}/`) && !link.startsWith(base + base.slice(1))
  return !isSection && `${link}/`.startsWith(base) ? link.slice(base.length - 1) || '/' : link
}

/** An address as its path, decoded, and its query and fragment. */
export function splitAddress(address: string): { path: string; tail: string } {
  const cut = address.search(/[?#]|$/)
  return { path: decodePath(address.slice(0, cut)), tail: address.slice(cut) }
}

/**
 * A link from the site's root gains the sub-path, and a page's gains its closing slash, so that it doesn't redirect.
 */
export function siteLink(link: string, siteUrl: string, isFile: (path: string) => boolean = () => false): string {
  if (!/^\/(?!\/)/.test(link)) return link
  const local = withoutSubPath(link, siteUrl)
  return hrefOf(
    { url: siteUrl },
    isFile(splitAddress(local).path) ? local : local.replace(/^([^?#]*\/[^/.?#]+)(?=[?#]|$)/, '$1/'),
  )
}

export function absoluteLink(link: string, pageUrl: string): string {
  return URL.parse(link, pageUrl)?.href ?? link
}
