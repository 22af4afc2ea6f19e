/** What Nitro renders besides the pages: the copies that `<NuxtImg>` asks for, and routes that the owner has named. */
import { readFileSync, statSync } from 'node:fs'
import { join, posix } from 'node:path'
import { hashOf } from '../../0-base/text/hash.ts'
import type { Site } from '../../1-read/catalog/types.ts'
import { decodePath } from '../../1-read/catalog/url.ts'
import type { Cache } from '../files/cache.ts'
import type { OutputFile } from '../files/output.ts'

const PICTURE_COPY = /^\/_ipx\/[^/]+(\/.+)$/

/** From the site's root, and decoded. Nitro takes a route with the sub-path or without it. */
export function pathOfRoute(site: Site, route: string): string {
  const [base, path] = [decodeURI(new URL(site.url).pathname), decodeURI(route)]
  return path.startsWith(base) ? path.slice(base.length - 1) : path
}

/** The paths in the header by which a page asks for more. As Nitro reads it. */
export function pathsAskedFor(site: Site, header: string, from: string): string[] {
  const links = header
    .split(',')
    .map(link => decodeURIComponent(link.trim()))
    .filter(link => link && !/^(?:[\w+.-]+:|\/\/)/.test(link))
  return [...new Set(links.map(link => pathOfRoute(site, link.startsWith('/') ? link : posix.join(from, link))))]
}

/** Where Nitro stores an answer. */
export function fileOfRoute(route: string, contentType: string): string {
  if (contentType.includes('html') && !route.endsWith('.html')) return posix.join(route, 'index.html')
  return route.endsWith('/') ? `${route}index` : route
}

/**
 * The copy of a picture in `public/` follows from that file. Any other route may give anything, and has no place in the
 * cache.
 */
export function pictureSlot(
  route: string,
  root: string,
  bundlesId: string,
  cache: Cache,
): ({ key: string } & ReturnType<typeof cache.slot<OutputFile>>) | undefined {
  const source = PICTURE_COPY.exec(route)?.[1]
  const file = source && join(root, 'public', decodePath(source))
  if (!file || !statSync(file, { throwIfNoEntry: false })?.isFile()) return undefined
  const key = hashOf(bundlesId, route, readFileSync(file))
  return { key, ...cache.slot<OutputFile>('route', key) }
}
