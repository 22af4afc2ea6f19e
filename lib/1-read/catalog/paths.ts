import { posix } from 'node:path'
import { decodePath } from './url.ts'

export const SITE_CONFIG = 'site.config.ts'

/** What a section's registry exports: `talks`, or `caseStudies` for the section `case-studies`. */
export function exportName(section: string): string {
  return section.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase())
}

export function registryFile(section: string): string {
  return `utils/${section === 'tools' ? 'tool' : exportName(section)}Registry.ts`
}

/** Whether an import names a file of the project, by Nuxt's aliases or a relative path, and not a package. */
export function isProjectPath(specifier: string): boolean {
  return /^(?:~~?|@@?|\.\.?)\//.test(specifier)
}

/** The path from the project's root. As in Nuxt, `~/` is `app/` and `~~/` is the root. */
export function projectPath(specifier: string, writtenIn: string): string {
  const path = specifier.replaceAll('\\', '/')
  if (/^\.\.?\//.test(path)) return posix.join(posix.dirname(writtenIn), path)
  return posix.normalize(path.replace(/^(?:~~|@@)?\//, '').replace(/^[~@]\//, 'app/'))
}

/** Where a path from `projectPath` may be. A site with pages of its own may keep its sources in `src/`, or in the root. */
export function inSources(path: string): string[] {
  return path.startsWith('app/') ? [path, path.replace('app/', 'src/'), path.slice('app/'.length)] : [path]
}

/** The file behind a picture's address, which may be percent-encoded and carry a query. */
export function publicFile(src: string): string {
  return posix.join('public', decodePath(src.replace(/[?#].*/, '')))
}

/** The file of an entry's own picture, which is under `public/` or, with `~/`, beside its text. */
export function coverFile(src: string): string {
  return src.startsWith('~/') ? projectPath(src, '.') : publicFile(src)
}

export const SEARCH_PATH = '/search/'

/** A file beside a page, whose own path may end without a slash: `/blog/a/card.png` for `/blog/a/` and `/blog/a`. */
export function besidePage(path: string, name = ''): string {
  return `${path.replace(/\/$|\.html?$/, '')}/${name}`
}
