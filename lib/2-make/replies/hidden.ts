/** How the build and the browser name an account or a post that the owner hides. */

/** One spelling for `@Ann@example.social`, `https://example.social/@ann/?x` and the like. */
export function plainName(name: string): string {
  // Bluesky's app puts invisible direction marks around a handle, and they are copied with it.
  const typed = name
    .replace(/\p{Cf}/gu, '')
    .trim()
    .toLowerCase()
  return typed
    .replace(/^(?:https?:\/\/|at:\/\/|@)/, '')
    .replace(/[?#].*/, '')
    .replace(/\/+$/, '')
    .replace(/%3a|%40/g, decodeURIComponent)
}

/** A hash (FNV-1a), so that a page's source is no readable list of the people whom the owner hides. */
export function markOf(name: string): string {
  let hash = 0xcbf29ce484222325n
  for (const byte of new TextEncoder().encode(plainName(name)))
    hash = BigInt.asUintN(64, (hash ^ BigInt(byte)) * 0x100000001b3n)
  return hash.toString(36)
}
