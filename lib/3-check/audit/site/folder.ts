import { closeSync, fstatSync, openSync, readSync } from 'node:fs'
import { join } from 'node:path'
import { messageOf } from '../../../0-base/cli/errors.ts'
import { decodePercent, parseUrl } from '../address.ts'
import type { Absence, Resource, SiteSource } from './source.ts'

export function readStart(path: string, maxBytes: number): Resource | Absence {
  let descriptor: number | undefined
  try {
    descriptor = openSync(path, 'r')
    const { size } = fstatSync(descriptor)
    const bytes = Buffer.allocUnsafe(Math.min(size, maxBytes))
    return { found: true, bytes: bytes.subarray(0, readSync(descriptor, bytes)), truncated: size > maxBytes }
  } catch (error) {
    return { found: false, reason: `cannot be read (${messageOf(error)})` }
  } finally {
    if (descriptor !== undefined) closeSync(descriptor)
  }
}

/** The path at which a static host serves a file, from the site's root and encoded. */
export function servedPath(file: string): string {
  return file.replace(/(^|\/)index\.html?$/, '$1').replace(/[%#?\\]/g, encodeURIComponent)
}

const EXISTS: Resource = { found: true, bytes: new Uint8Array(), truncated: true }

/**
 * A built folder, as a static host would serve it at `url`. A URL under one of `aliases` is taken to mean the same
 * file.
 */
export function folderSource(folder: string, files: string[], url: string, aliases: string[] = []): SiteSource {
  // macOS may store a name decomposed while its links are composed.
  const byName = new Map(files.map(file => [file.normalize(), file]))
  const rootPaths = new Map([...aliases, url].map(root => [new URL(root).host, decodePercent(new URL(root).pathname)]))
  return {
    url,
    isFolder: true,
    publicUrl: file => new URL(`./${servedPath(file)}`, url).href,
    locate(address) {
      const target = parseUrl(address)
      const rootPath = target && rootPaths.get(target.host)
      if (!rootPath || !target.protocol.startsWith('http')) return undefined
      const fullPath = decodePercent(target.pathname)
      if (!`${fullPath}/`.startsWith(rootPath)) return undefined
      const path = fullPath.slice(rootPath.length).normalize()
      const asFolder = path && !path.endsWith('/') ? `${path}/` : path
      return (
        byName.get(path) ??
        byName.get(`${asFolder}index.html`) ??
        byName.get(`${asFolder}index.htm`) ??
        byName.get(`${path}.html`) ??
        path
      )
    },
    async read(file, maxBytes) {
      if (!byName.has(file.normalize())) return { found: false, reason: 'does not exist' }
      return maxBytes ? readStart(join(folder, file), maxBytes) : EXISTS
    },
  }
}
