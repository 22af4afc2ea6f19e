/** A build's id is a hash of its other files. The deploy asks the live site for it. */
import { hashOf } from '../../0-base/text/hash.ts'
import { PAGE_LIST } from './served-files.ts'

export const BUILD_ID = 'build-id.txt'
/** Where the id goes when the owner has something of their own at the usual path. */
const ASIDE = `pushpost-${BUILD_ID}`

/** Paths have no leading slash here. */
interface Paths {
  has: (path: string) => boolean
}

/** Which file of a finished build holds its id. */
export function idPathIn(build: Paths): string {
  return build.has(ASIDE) ? ASIDE : BUILD_ID
}

/**
 * `hashes` maps each file of the build to its SHA-256. The page list is left out, since the deploy makes it from the
 * rest.
 */
export function idText(hashes: Map<string, string>, idPath: string): string {
  const paths = [...hashes.keys()].filter(path => path !== idPath && path !== PAGE_LIST).sort()
  return `${hashOf(paths.map(path => `${hashes.get(path)} ${path}\n`).join(''))}\n`
}

/** For a build that has all its other files. */
export function buildIdFile(hashes: Map<string, string>): { path: string; contents: string } {
  const isTaken = hashes.keys().some(path => path.toLowerCase().split('/')[0] === BUILD_ID)
  const path = isTaken ? ASIDE : BUILD_ID
  return { path: `/${path}`, contents: idText(hashes, path) }
}
