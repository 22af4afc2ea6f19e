import { decodeText } from '../../../0-base/text/decode.ts'
import type { ProjectFiles } from '../../../1-read/catalog/files.ts'
import type { Catalog } from '../../../1-read/catalog/types.ts'
import { decodePercent, isWebUrl, parseUrl, withoutFragment } from '../address.ts'
import type { SourceOf } from './outside-links.ts'

const WRITTEN_URL = /(?:https?:)?\/\/[^\s<>"`]+/gi
/** Where the words or the Markdown after a URL may begin. */
const MAY_END = /[)\]'|*_.,;:!?]|$/g

function holds(line: string, url: string): boolean {
  const isIt = (text: string): boolean =>
    decodePercent(withoutFragment(parseUrl(text, url)?.href ?? '')) === decodePercent(url)
  const unescaped = line
    .replaceAll('&amp;', '&')
    .replace(/\\(?=\W|_)/g, '')
    .replaceAll('](', '] (')
  return [...unescaped.matchAll(WRITTEN_URL)].some(([text]) =>
    [...text.matchAll(MAY_END)].some(({ index }) => !/^[._:?]\w/.test(text.slice(index)) && isIt(text.slice(0, index))),
  )
}

/** Looks in the page's entry, and then in the registries and settings. */
export function entrySources({ site, entries, sources }: Catalog, files: ProjectFiles): SourceOf {
  const keyOf = (url: string): string => decodePercent(new URL(url).pathname).replace(/\/(?:index\.html)?$/, '')
  const byPage = new Map(entries.map(entry => [keyOf(entry.url), entry]))
  const read = new Map<string, string[]>()
  const linesOf = (path: string): string[] => {
    if (!read.has(path)) read.set(path, files.has(path) ? decodeText(files.read(path)).split(/\r\n?|\n/) : [])
    return read.get(path)!
  }
  return (file, url) => {
    const entry = byPage.get(keyOf(isWebUrl(file) ? file : site.url + encodeURI(file)))
    for (const path of [entry?.body, entry?.component, ...sources]) {
      const index = path ? linesOf(path).findIndex(line => line.includes('//') && holds(line, url)) : -1
      if (index !== -1) return `${path}:${index + 1}`
    }
    return undefined
  }
}
