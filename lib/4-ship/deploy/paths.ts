/** Paths here start at the site's folder, use forward slashes and have no leading slash. The folder itself is ''. */
import { createHash } from 'node:crypto'
import { posix } from 'node:path'
import { ACTION_STATE, HASHED_ASSET_PATTERN, PRIVATE_PREFIX } from '../../2-make/outputs/served-files.ts'

export const MANIFEST = `${PRIVATE_PREFIX}manifest.json`

const HASHED_ASSET = new RegExp(`^${HASHED_ASSET_PATTERN}`)

export function isHashedAsset(path: string): boolean {
  return HASHED_ASSET.test(path)
}

export function isPage(path: string): boolean {
  return path.endsWith('.html')
}

export function isPrivate(path: string): boolean {
  return path === ACTION_STATE || posix.basename(path).startsWith(PRIVATE_PREFIX)
}

/** False for a path that leaves the folder, on any kind of server, or that an FTP command cannot carry. */
export function isSafePath(path: string): boolean {
  return !/[\\\p{Cc}]/u.test(path) && path.split('/').every(name => !/^[. ]*$/.test(name))
}

/** The folders above a file, outermost first, without the site's own. */
export function foldersOf(path: string): string[] {
  return [...path.matchAll(/\//g)].map(slash => path.slice(0, slash.index))
}

/** The site's folder on the server, from the folder that a login starts in. */
export function rootOf(start: string, folder: string): string {
  return posix.join(start, folder, '.').replace(/(?<=.)\/$/, '')
}

export function sha256(content: Uint8Array | string): string {
  return createHash('sha256').update(content).digest('hex')
}

/**
 * Where a file is uploaded before it takes its place, and where the file it replaces may be set aside.
 * Both follow from the path, so a later deploy can find what a killed one left.
 */
export function temporaryPaths(path: string): { incoming: string; outgoing: string } {
  const stem = posix.join(posix.dirname(path), `${PRIVATE_PREFIX}${sha256(path).slice(0, 16)}`)
  return { incoming: `${stem}.new`, outgoing: `${stem}.old` }
}
