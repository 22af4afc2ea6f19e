import { posix } from 'node:path'
import { hashOf } from '../../../0-base/text/hash.ts'
import type { ProjectFiles } from '../../../1-read/catalog/files.ts'
import { decodePath } from '../../../1-read/catalog/url.ts'
import { mediaElement } from '../../../1-read/markdown/plugins/media.ts'
import { splitAddress } from '../../../2-make/content/links.ts'
import { isHeic, measure } from '../../../2-make/images/measure.ts'
import { encodePath } from '../1-open/served.ts'
import { inMemory, type SourceFile } from '../1-open/source.ts'
import type { Web } from '../1-open/web.ts'
import { keyOf } from '../2-read/published/discover.ts'
import { originalOf } from '../3-convert/html/pictures.ts'
import type { Item, Reading } from '../types.ts'
import type { OldSite, OldTarget } from './find-target.ts'

/**
 * Like `OldSite.find`, but it also gets a file from the published site or from the web. `sizes` are the addresses to
 * try, the best first.
 */
export type Bring = (
  address: string,
  from: Item,
  isPicture: boolean,
  sizes?: string[],
) => Promise<OldTarget | undefined>

interface Options {
  web: Web
  /** Whether other hosts may be asked. */
  pictures: boolean
  /** By URL, the site's files that an earlier import downloaded. */
  downloaded: Record<string, string>
  files: ProjectFiles
}

const MOST_REDIRECTS = 5
const PAGE = /(?:\/[^/.]*|\.(?:html?|php|aspx?|xml|rss|atom))$/i
const DOWNLOAD = 'download:'

/** The URL that a file of the source was downloaded from. */
export const urlOfDownload = (file: string): string | undefined =>
  file.startsWith(DOWNLOAD) ? file.slice(DOWNLOAD.length, file.lastIndexOf('/')) : undefined

const isHtml = (bytes: Buffer): boolean => /^\s*<(?:!doctype html|html|head)/i.test(bytes.toString('utf8', 0, 200))

/**
 * A name that every system takes, with the ending of what it holds. Undefined if it is not what was asked for, such as
 * an error page.
 */
async function nameFor(path: string, body: SourceFile, isPicture: boolean): Promise<string | undefined> {
  const bytes = body.read()
  const name =
    posix
      .basename(path)
      .replace(/[^\p{L}\p{N}._-]+/gu, '-')
      .replace(/^[.-]+/, '')
      .slice(-80) || hashOf(bytes).slice(0, 8)
  if (!isPicture || mediaElement(name) || /\.(?:ico|bmp)$/i.test(name) || isHeic(bytes))
    return isHtml(bytes) && !/\.html?$/.test(name) ? undefined : name
  const format = (await measure(bytes))?.format.replace('jpeg', 'jpg').replace('heif', 'avif')
  return format && (/\.(?:png|jpe?g|gif|webp|avif|svg|tiff?)$/i.test(name) ? name : `${name}.${format}`)
}

export function fileBringer(
  { source, published, blog, isExport }: Reading,
  old: OldSite,
  { web, pictures, downloaded, files }: Options,
): Bring {
  async function fromPublished(path: string, query: string, isPicture: boolean): Promise<OldTarget | undefined> {
    const isFile = isPicture || !PAGE.test(path) || published!.ownFiles.has(keyOf(encodePath(path)))
    if (!isFile || /\/\./.test(path) || blog.feeds.includes(path)) return undefined
    const reply = await published!.root.get(encodePath(path) + query)
    const isFolder = reply.kind === 'file' && reply.path.endsWith('/') && !isPicture
    // A link such as `example.com` only looks like a file's. What is saved there is the theme's error page.
    if (isFolder && !published!.ownFiles.has(keyOf(reply.path))) return undefined
    const served = isFolder ? posix.join(path.replace(/index\.html$/, ''), 'index.html') : path
    const name = reply.kind === 'file' && (await nameFor(served, reply.body, isPicture))
    if (!name) return undefined
    const file = `published:${served}${query}/${name}`
    source.add(file, reply.body)
    // It keeps its address if a static host can serve it there.
    return {
      kind: 'file',
      file,
      path: posix.extname(name) === posix.extname(served) && !/[\\:*?"<>|\p{Cc}]/u.test(served) ? served : undefined,
    }
  }

  async function download(first: URL): Promise<SourceFile | undefined> {
    const earlier = downloaded[first.href]
    if (earlier && files.has(earlier)) return inMemory(Buffer.from(files.read(earlier)))
    let url: URL | null = first
    for (let redirects = 0; url && redirects <= MOST_REDIRECTS; redirects++) {
      const mayAsk = /^https?:$/.test(url.protocol) && !url.username && (pictures || url.origin === published?.origin)
      // A link-local address is a machine's own service, and never a picture's host.
      if (!mayAsk || /^(?:169\.254\.|\[fe[89ab])/.test(url.hostname)) return undefined
      const { body, location } = await web.get(url)
      if (body) return body
      url = location ? URL.parse(location, url) : null
    }
  }

  async function fromWeb(address: string, isPicture: boolean, path?: string): Promise<OldTarget | undefined> {
    const url = URL.parse(address.replace(/^\/\//, 'https://').replace(/#.*/, ''))
    const body = url && (await download(url))
    const name = body && (await nameFor(decodePath(url.pathname), body, isPicture))
    if (!name) return undefined
    const file = `${DOWNLOAD}${url.href}/${name}`
    source.add(file, body)
    return { kind: 'file', file, path: path && posix.basename(path) === name ? path : undefined }
  }

  async function bringOne(address: string, from: Item, isPicture: boolean): Promise<OldTarget | undefined> {
    const target = old.find(address, from, isPicture)
    if (target?.kind === 'item' || (target?.kind === 'file' && !target.guessedFor)) return target
    if (!target || target.kind === 'url')
      return isPicture && !mediaElement(address) ? fromWeb(target?.url ?? address, true) : undefined
    const path = target.kind === 'path' ? target.path : target.guessedFor!
    const query = isPicture && !posix.extname(path) ? splitAddress(address).tail.replace(/#.*/, '') : ''
    const served = published && (await fromPublished(path, query, isPicture))
    // An export holds no files, and those on the old host go when the blog does.
    const isWanted = isPicture || (isExport && !PAGE.test(path))
    return (
      served ??
      (isWanted && blog.about.url && !published?.origin
        ? fromWeb(blog.about.url + encodePath(path).slice(1) + query, isPicture, path)
        : undefined)
    )
  }

  return async (
    address,
    from,
    isPicture,
    sizes = isPicture && from.html ? [originalOf(address), address] : [address],
  ) => {
    if (address.startsWith('embedded:') && source.has(address)) return { kind: 'file', file: address }
    for (const size of new Set([...sizes, address])) {
      const target = await bringOne(size, from, isPicture)
      if (target && (target.kind === 'file' || size === address)) return target
    }
    return old.find(address, from, isPicture)
  }
}
