import { createRequire } from 'node:module'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'

/** The site's own copy of a package, or else the one that came with Tailwind's module or with Nuxt. */
export async function importFromSite<Module>(name: string, root: string): Promise<Module> {
  const nuxt = createRequire(import.meta.url).resolve('nuxt/package.json')
  const tailwindModule = join(root, 'node_modules/@nuxtjs/tailwindcss')
  return import(pathToFileURL(createRequire(nuxt).resolve(name, { paths: [root, tailwindModule, nuxt] })).href)
}
