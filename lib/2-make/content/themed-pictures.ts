import { type Document, Element, isTag } from 'domhandler'
import { append, findAll, replaceElement } from 'domutils'

/** GitHub's mark at the end of an address, and that of MkDocs. */
const ONLY_IN = /#(?:gh-(light|dark)-mode-only|only-(light|dark))$/
const SCHEME = /^\s*\(\s*prefers-color-scheme\s*:\s*(light|dark)\s*\)\s*$/

/** The end of an address that keeps its picture to one theme, or nothing. */
export function themeMarkOf(address: string): string {
  return ONLY_IN.exec(address)?.[0] ?? ''
}

/**
 * A `<picture>` follows the system's theme and not the site's switch. One that only chooses by theme becomes a picture
 * for each.
 */
function splitByTheme(picture: Element): void {
  const parts = picture.children.filter(isTag)
  const fallback = parts.find(({ name }) => name === 'img')
  const sources = parts
    .filter(({ name }) => name === 'source')
    .map(({ attribs }) => ({ theme: SCHEME.exec(attribs.media ?? '')?.[1], src: attribs.srcset?.trim() ?? '' }))
  if (!fallback || !sources.length || sources.some(({ theme, src }) => !theme || !/^\S+$/.test(src))) return
  const [light, dark] = ['light', 'dark'].map(theme => {
    const src = sources.find(source => source.theme === theme)?.src
    const { id: _id, srcset: _srcset, ...shared } = fallback.attribs
    return new Element('img', { ...(src ? { ...shared, src } : fallback.attribs), 'data-only-in': theme })
  })
  replaceElement(picture, light!)
  append(light!, dark!)
}

/** Marks the pictures, and the links around them, that are meant for one theme. */
export function markThemedPictures(document: Document): void {
  for (const element of findAll(() => true, document.children)) {
    const { name, attribs } = element
    if (name === 'picture') splitByTheme(element)
    const isAroundPicture = name === 'a' && element.children.some(child => isTag(child) && child.name === 'img')
    const [, github, mkdocs] =
      ONLY_IN.exec((name === 'img' && attribs.src) || (isAroundPicture && attribs.href) || '') ?? []
    const theme = github ?? mkdocs
    if (theme) attribs['data-only-in'] = theme
  }
}
