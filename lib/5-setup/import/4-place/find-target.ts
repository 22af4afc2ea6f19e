import { posix } from 'node:path'
import { pageFile } from '../../../1-read/catalog/old-paths.ts'
import { isAbsoluteUrl } from '../../../1-read/catalog/url.ts'
import { splitAddress } from '../../../2-make/content/links.ts'
import { textAt } from '../2-read/source/data.ts'
import type { Source } from '../1-open/source.ts'
import type { Blog, Item } from '../types.ts'

/** What an address meant on the old blog. */
export type OldTarget =
  | { kind: 'item'; item: Item }
  /**
   * `path` is where the old site served the file, if that is the same for every post. `guessedFor` is a dead path with
   * the file's name.
   */
  | { kind: 'file'; file: string; path?: string; guessedFor?: string }
  /** A path of the old site that no file explains: a listing, a feed, or a dead link. */
  | { kind: 'path'; path: string }
  | { kind: 'url'; url: string }

export interface OldSite {
  /** Undefined for an address on another site. */
  find: (address: string, from: Item, isPicture: boolean) => OldTarget | undefined
  /** The item that a post's name, title or path means in a shortcode. */
  findItem: (name: string, from: Item) => Item | undefined
}

const PICTURE = /\.(?:png|jpe?g|gif|webp|avif|svg)$/i
const withoutEnding = (file: string): string =>
  file
    .replace(/(?:\/index)?(?:\.[a-z]{2}(?:-\w+)?)?\.(?:md|markdown|mdx|html)$/i, '')
    .replace(/^\/+|\/+$/g, '')
    .toLowerCase()
const withoutScheme = (url: string): string => url.replace(/^(?:https?:)?\/\/(?:www\.)?/i, '//')

export function oldSite(source: Source, blog: Blog, items: Item[], url: string): OldSite {
  const byFile = new Map(items.map(item => [item.doc.file, item]))
  const byAddress = new Map(
    items.toReversed().flatMap(item => item.addresses.map(path => [pageFile(path), item] as const)),
  )
  const byQuery = new Map(
    items.flatMap(item => item.queries?.map(path => [path.slice(path.indexOf('?')), item] as const) ?? []),
  )
  const byName = Map.groupBy(
    items.flatMap(item => {
      const parts = withoutEnding(item.doc.file).split('/')
      const names = [
        ...parts.map((_, index) => parts.slice(index).join('/')),
        item.doc.name,
        textAt(item.doc.data, 'slug'),
        item.facts.title,
      ]
      return [...new Set(names.map(name => name?.toLowerCase()))].map(name => ({ name, item }))
    }),
    ({ name }) => name,
  )
  // macOS and Windows find a file in any case, so writers there link to it in any.
  const inAnyCase = new Map(source.files.map(file => [file.normalize().toLowerCase(), file]))
  const byBasename = Map.groupBy(
    source.files.filter(file => PICTURE.test(file)),
    file => posix.basename(file),
  )
  const subPath = blog.subPath && !blog.about.url ? `${blog.subPath.replace(/\/$/, '')}/` : new URL(url).pathname

  function atFile(path: string, from: Item): OldTarget | undefined {
    const item = [path, `${path}.md`, posix.join(path, 'index.md')].map(file => byFile.get(file)).find(Boolean)
    if (item) return { kind: 'item', item }
    const file = source.has(path) ? path : inAnyCase.get(path.normalize().toLowerCase())
    // A template or a text that was skipped is no file to publish.
    if (
      !file ||
      /\.(?:md|markdown|mdx|njk|liquid|astro|vue)$/i.test(file) ||
      (/\.html?$/.test(file) && source.text(file).startsWith('---'))
    )
      return undefined
    const root = blog.staticFolders.find(folder => file.startsWith(folder))
    const inner = file.slice(root?.length)
    const isWithPosts =
      blog.postFolders.some(folder => folder !== root && file.startsWith(folder)) || inner.startsWith('src/')
    if (root !== undefined && !isWithPosts && !/(?:^|\/)_/.test(inner)) return { kind: 'file', file, path: `/${inner}` }
    return PICTURE.test(file) || isWithPosts || file.startsWith(`${posix.dirname(from.doc.file)}/`)
      ? { kind: 'file', file }
      : undefined
  }

  function atPath(path: string, from: Item): OldTarget | undefined {
    const item = [pageFile(path), `${path}.html`, pageFile(path.toLowerCase())]
      .map(file => byAddress.get(file))
      .find(Boolean)
    if (item) return { kind: 'item', item }
    // A file in a post's own folder was served under the post's address.
    const owner = byAddress.get(pageFile(posix.dirname(path)))
    const ownFolders = owner ? [posix.dirname(owner.doc.file), owner.doc.file.replace(/\.\w+$/, '')] : []
    const inOwnFolder = ownFolders.map(folder => posix.join(folder, posix.basename(path)))
    const served = [...blog.staticFolders, ...blog.pageFolders, ''].flatMap(folder =>
      [path, pageFile(path)].map(file => folder + file.slice(1)),
    )
    return [...served, ...inOwnFolder].map(file => atFile(file, from)).find(Boolean)
  }

  function fromRoot(written: string, from: Item): OldTarget {
    const path = posix.normalize(written)
    const inner = `${path}/`.startsWith(subPath) ? path.slice(subPath.length - 1) || '/' : path
    return atPath(inner, from) ?? atPath(path, from) ?? { kind: 'path', path: inner }
  }

  function fromDoc(path: string, from: Item): OldTarget {
    const { file } = from.doc
    const [own = '/'] = from.addresses
    // `@/` and `~/` are Astro's names for `src/`.
    const aliased = /^[@~]\/?(?=\w)/.test(path)
      ? [`${/^(?:.*?\/)?src\//.exec(file)?.[0] ?? ''}${path.replace(/^[@~]\/?/, '')}`]
      : []
    const nearby = [...aliased, posix.join(posix.dirname(file), path), posix.join(file.replace(/\.\w+$/, ''), path)]
    const beside = nearby.map(candidate => atFile(candidate, from)).find(Boolean)
    if (beside) return beside
    // Hugo gives a page the address of a folder, and the others may leave out its closing slash.
    const byAddress = fromRoot(posix.join(own.endsWith('/') ? own : posix.dirname(own), path), from)
    return byAddress.kind === 'path'
      ? (atPath(posix.join('/', path), from) ?? atPath(posix.join(own, '..', path), from) ?? byAddress)
      : byAddress
  }

  function find(address: string, from: Item, isPicture: boolean): OldTarget | undefined {
    const isOwnUrl = `${withoutScheme(address).replace(/[?#].*/, '')}/`.startsWith(withoutScheme(url))
    if (isAbsoluteUrl(address) && !isOwnUrl) return undefined
    const path = splitAddress(
      isOwnUrl ? withoutScheme(address).replace(/^\/\/[^/?#]*\/?/, '/') : address,
    ).path.replaceAll('\\', '/')
    const byId = byQuery.get(/\?[^#]*/.exec(address)?.[0] ?? '')
    if (byId && /^(?:\/index\.php|\/|)$/.test(path.replace(subPath, '/'))) return { kind: 'item', item: byId }
    if (!path) return { kind: 'item', item: from }

    const base = isPicture && !isOwnUrl ? blog.pictureBase?.(from.doc) : undefined
    if (base && isAbsoluteUrl(base) && !(path.startsWith('/') && atPath(path, from)))
      return { kind: 'url', url: base + address.replace(/^\.?\//, '') }
    const underBase = base ? atPath(posix.join('/', base, path), from) : undefined
    const target = underBase ?? (path.startsWith('/') ? fromRoot(path, from) : fromDoc(path, from))
    const namesakes = target.kind === 'path' ? byBasename.get(posix.basename(path)) : undefined
    const guess = namesakes?.length === 1 ? atFile(namesakes[0]!, from) : undefined
    return guess?.kind === 'file' && target.kind === 'path' ? { ...guess, guessedFor: target.path } : target
  }

  function findItem(name: string, from: Item): Item | undefined {
    const relative = withoutEnding(posix.join(posix.dirname(from.doc.file), name))
    const found = (byName.get(relative) ?? byName.get(withoutEnding(name.replace(/^(?:\.\.?\/)+/, ''))))?.map(
      ({ item }) => item,
    )
    return found?.find(item => item.facts.lang === from.facts.lang) ?? found?.[0]
  }
  return { find, findItem }
}
