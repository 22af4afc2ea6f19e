/** A page's path from its key: `home`, `articles/cache-headers`, `pages/about`, `about`, or the path itself. */
export function pathOfKey(key: string): string {
  const path = key.replace(/^pages\//, '').replace(/^\/+|\/+$/g, '')
  return path === '' || key === 'home' ? '/' : `/${path}/`
}
