/** Where a browser gets a page's facts when it navigates there, and Nuxt's payload did not bring them. */
export function factsFile(keyPath: string): string {
  return `/pushpost-pages${keyPath}index.json`
}
