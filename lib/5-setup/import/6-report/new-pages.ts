import type { ProjectFiles } from '../../../1-read/catalog/files.ts'
import type { Entry, Site } from '../../../1-read/catalog/types.ts'
import { parseMarkdown } from '../../../1-read/markdown/parser.ts'
import { keyOf } from '../2-read/published/discover.ts'
import { HOME_BODY } from '../4-place/home.ts'
import { textOfBody } from '../5-write/stored.ts'
import { lettersOf } from '../tally.ts'
import type { Item } from '../types.ts'

/** What the new site has in an old page's place, read from the files that the import writes. */
export interface NewPage {
  /** The home page has none. */
  entry?: Entry
  /** False where this run leaves the text alone, since its owner may have edited it. */
  isCompared: boolean
  /** The letters of its text and fields, and those of its blocks of code. */
  letters: () => string
  code: () => string
}

export interface NewSite {
  site: Site
  files: ProjectFiles
  entryOf: (item: Item) => Entry | undefined
  /** The files of the texts that this run converted. */
  converted: Set<string>
}

function once(make: () => string): () => string {
  let made: string | undefined
  return () => (made ??= make())
}

function codeIn(markdown: string): string {
  const isCode = ({ type, content }: { type: string; content: string }): boolean =>
    type === 'fence' || type === 'code_block' || (type === 'html_block' && content.includes('<pre'))
  const blocks = parseMarkdown(markdown).tokens.filter(isCode)
  return blocks.map(({ content }) => content).join('')
}

function fieldsOf({ title, description, authors, category, series, tags, image }: Entry): (string | undefined)[] {
  const topics = [category, series, ...tags].map(topic => topic?.label)
  return [title, description, image?.alt, ...authors.map(({ name }) => name), ...topics]
}

/** Gives a function from an old path to its new page. A listing has none, and nor has a page that was skipped. */
export function newPageFinder(
  items: Item[],
  { site, files, entryOf, converted }: NewSite,
): (path: string) => NewPage | undefined {
  function newPage(body: string | undefined, fields: (string | undefined)[], entry?: Entry): NewPage {
    const markdown = (): string => (body && files.has(body) ? textOfBody(files, { body, isFile: entry?.isFile }) : '')
    return {
      entry,
      isCompared: !!body && converted.has(body),
      letters: once(() => lettersOf([markdown(), ...fields, site.name].join(' '))),
      code: once(() => lettersOf(codeIn(markdown()))),
    }
  }

  const pages = new Map([[keyOf('/'), newPage(HOME_BODY, [site.description])]])
  for (const item of items.filter(({ shown }) => shown)) {
    const entry = entryOf(item)
    const page = newPage(entry?.body, entry ? fieldsOf(entry) : [item.facts.title], entry)
    for (const key of item.shown!.pageKeys) pages.set(key, page)
  }
  return path => pages.get(keyOf(path))
}
