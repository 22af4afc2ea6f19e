import { parseDocument } from 'htmlparser2'
import render from 'dom-serializer'
import { findAll } from 'domutils'
import { SECTIONS } from '../catalog/types.ts'
import { hrefOf } from '../catalog/url.ts'

export const LINK_ATTRIBUTES = ['href', 'src', 'poster']

/**
 * A link that starts with `/` starts at the site's root. It gains the sub-path, unless it has it
 * already, and a page's closing slash, so that it doesn't redirect.
 */
export function siteLink(link: string, siteUrl: string): string {
  if (!/^\/(?!\/)/.test(link)) return link
  const base = new URL(siteUrl).pathname
  // Under the sub-path `/tools/`, a link to `/tools/x/` means the site's own tools section.
  const isSection = SECTIONS.some(section => base === `/${section}/`) && !link.startsWith(base + base.slice(1))
  const path = !isSection && `${link}/`.startsWith(base) ? link.slice(base.length - 1) : link
  return hrefOf({ url: siteUrl }, path.replace(/^([^?#]*\/[^/.?#]+)(?=[?#]|$)/, '$1/'))
}

export function absoluteLink(link: string, pageUrl: string): string {
  return URL.parse(link, pageUrl)?.href ?? link
}

/** A rendered body for a reader that is not on the site: absolute links, and no heading anchors. */
export function portableHtml(html: string, pageUrl: string): string {
  const document = parseDocument(html)
  for (const element of findAll(() => true, document.children)) {
    if (element.attribs.class === 'anchor') element.parent!.children = element.parent!.children.filter(child => child !== element)
    for (const name of LINK_ATTRIBUTES.filter(name => element.attribs[name])) element.attribs[name] = absoluteLink(element.attribs[name]!, pageUrl)
  }
  return render(document, { encodeEntities: 'utf8' })
}
