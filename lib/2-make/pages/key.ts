/**
 * A page's path from its key: `home`, `articles/cache-headers`, `pages/about`, `about`, or the path itself. `moved` is
 * what `movedPaths` gives.
 */
export function pathOfKey(key: string, moved: Record<string, string> = {}): string {
  const name = key.replace(/^pages\//, '').replace(/^\/+|\/+$/g, '')
  const path = name === '' || key === 'home' ? '/' : `/${name}/`
  return key.startsWith('/') ? path : (moved[path] ?? path)
}
