import { isWebUrl } from '../../../../../1-read/catalog/values.ts'
import { parseData, textAt } from '../data.ts'
import type { Source } from '../../../1-open/source.ts'
import type { About } from '../../../types.ts'

/** What Astro, Nuxt and Eleventy share: settings in scripts, and routes in file names. */

/** The usual holders of a site's facts within those scripts. */
const HOLDERS = ['', 'site.', 'site_', 'siteconfig.', 'config.site.', 'metadata.', 'sitemetadata.', 'app.head.']

/** A site's facts, from the first of these files to spell each out. A script that cannot be parsed says nothing. */
export function aboutFromScripts(source: Source, files: string[]): About {
  const values = files.filter(source.has).flatMap(file => {
    try {
      return [parseData(source.text(file), file.split('.').at(-1)!)]
    } catch {
      return []
    }
  })
  const all = (...names: string[]): string[] =>
    values.flatMap(data => names.flatMap(name => HOLDERS.flatMap(holder => textAt(data, holder + name) ?? [])))
  const [author] = all('author.name', 'author', 'profileconfig.name')
  const url = all('site', 'url', 'website', 'siteurl').find(isWebUrl)
  const [base = ''] = all('base', 'pathprefix', 'app.baseurl').filter(path => path.startsWith('/'))
  return {
    url: url && (new URL(url).pathname === '/' ? url.replace(/\/$/, '') + base : url),
    name: all('title', 'name')[0],
    description: all('description', 'desc', 'subtitle')[0],
    language: all('language', 'lang', 'locale', 'defaultlocale', 'htmlattrs.lang')[0],
    timeZone: all('timezone')[0],
    author,
  }
}

/** The path before a post's slug, from a route with a parameter such as `pages/blog/[slug].vue`. */
export function routePrefix(source: Source, pagesFolder: string, collection: string): string | undefined {
  const prefixes = source.files
    .filter(file => file.startsWith(pagesFolder))
    .flatMap(
      file =>
        /^((?:[^/[]+\/)*)\[(?!(?:\.{3})?page\])[^/]*\](?:\/index)?\.(?:astro|vue)$/.exec(
          file.slice(pagesFolder.length),
        )?.[1] ?? [],
    )
    .map(prefix => `/${prefix}`)
  return (
    prefixes.find(prefix => prefix.endsWith(`/${collection}/`)) ??
    prefixes.find(prefix => /^\/(?:posts?|blog|articles?|writing)\/$/.test(prefix)) ??
    prefixes.find(prefix => prefix === '/')
  )
}

/** Feeds that are routes, such as `pages/rss.xml.ts`. */
export function feedRoutes(source: Source, routesFolder: string): string[] {
  return source.files
    .filter(file => file.startsWith(routesFolder))
    .flatMap(
      file => /\/(?:[^/[]+\/)*(?:rss|feed|atom)\.(?:xml|json)(?=\.)/.exec(file.slice(routesFolder.length - 1)) ?? [],
    )
}
