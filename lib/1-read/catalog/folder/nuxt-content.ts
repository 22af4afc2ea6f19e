/** A file that Nuxt Content renders. Its front matter is the site's own, so we take only what we are sure of. */
import { isPlainObject } from '../fields.ts'
import { sectionOf } from '../sections.ts'
import type { FileContext } from './file-fields.ts'
import { slugFrom } from './file-slug.ts'
import type { Folder } from './folders.ts'
import type { Data } from './front-matter-data.ts'
import { MARKDOWN_FILE } from './list.ts'
import { asList, writtenNames } from './spellings.ts'

/** Other names, such as `component` or `rating`, are likely to mean something else there. */
const TAKEN = new Set(
  `title description published updated category tags keywords authors image imageAlt ogImage lang canonical
  noindex announce previousSlugs redirectFrom feedId`.split(/\s+/),
)
const VERSION = /^\d+(?:\.\d+)*(?:\.x)?$/

/** `1.My Guide` gives `my-guide`, as Nuxt Content does. */
function nameInAddress(name: string): string {
  const bare = VERSION.test(name) ? name : name.replace(/^\d+\./, '').replace(/\.draft$/, '')
  return bare
    .normalize('NFKD')
    .replaceAll('ß', 'ss')
    .replaceAll('&', 'and')
    .replace(/[^\w\s$*+~.()'"!:@-]/g, '')
    .trim()
    .replace(/[\s-]+/g, '-')
    .toLowerCase()
}

const namesIn = (path: string): string[] =>
  path
    .replace(MARKDOWN_FILE, '')
    .split('/')
    .map(nameInAddress)
    .filter(name => name !== 'index')

/** `content/1.guide/2.setup.md` is at `/guide/setup`. */
export function contentAddress(file: string): string {
  return `/${namesIn(file.replace(/^(?:.*?\/)?content\//, '')).join('/')}`
}

/** Empty for the folder's own `index.md`, which is its listing. */
export function contentSlug(file: string, folder: Folder): string {
  const name = namesIn(file.slice(folder.path.length + 1)).join('-')
  return name && slugFrom(name, 'articles')
}

function guestsIn(authors: unknown): unknown[] {
  return asList(authors).map(author => (isPlainObject(author) ? { name: author.name } : author))
}

/** The front matter that `fileFields` may read. */
export function takenFrom(data: Data): Data {
  const names = [...writtenNames(data)].filter(([field]) => TAKEN.has(field))
  const taken = Object.fromEntries(
    names.map(([field, name]) => [name, field === 'authors' ? guestsIn(data[name]) : data[name]]),
  )
  const { title, description } = isPlainObject(data.seo) ? data.seo : ({} as Data)
  return { ...taken, seo: { title, description } }
}

/** A file's own `path` comes first, and then a pattern that the owner has stated. */
export function contentPermalink(data: Data, { file, folder, settings }: FileContext): string | undefined {
  if (typeof data.path === 'string' && data.path.startsWith('/')) return data.path
  return sectionOf(settings.site, folder.section).statesPermalink ? undefined : contentAddress(file)
}
