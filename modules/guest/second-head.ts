import { findAll } from 'domutils'
import { parseDocument } from 'htmlparser2'
import { decodeText } from '../../lib/0-base/text/decode.ts'
import type { ProjectFiles } from '../../lib/1-read/catalog/files.ts'
import { inSources } from '../../lib/1-read/catalog/paths.ts'
import type { Problem } from '../../lib/1-read/catalog/types.ts'
import type { Head } from '../../lib/2-make/pages/head.ts'
import { GRAPH_ID } from './page-facts.ts'

/** Finds what else writes the tags that `usePageSeo` writes. */

const CALLS =
  /\b(?:use(?:Server)?SeoMeta|useSchemaOrg|defineOgImage\w*)(?=\s*\()|\buseHead(?=\s*\([^]*?(?:\btitle\b|\bmeta\s*:|canonical|ld\+json))/g

/** Each page or component of the site that calls `usePageSeo`, and something else for the same tags. */
export function secondCalls(files: ProjectFiles): Problem[] {
  const sources = ['app/pages', 'app/layouts', 'app/components'].flatMap(inSources).flatMap(files.list)
  return sources
    .filter(file => file.endsWith('.vue'))
    .flatMap((file): Problem[] => {
      const code = decodeText(files.read(file))
      const calls = /\busePageSeo\s*\(/.test(code) ? [...new Set(code.match(CALLS))] : []
      const message = `usePageSeo writes the title, the meta tags and the JSON-LD. Remove those from ${calls.join(' and ')} here.`
      return calls.length ? [{ severity: 'warning', file, place: [], message }] : []
    })
}

/** The tags of a built page that are not as `usePageSeo` gave them. */
function overwritten(html: string, { meta, link }: Head): string[] {
  const tags = findAll(({ name }) => /^(?:meta|link|script)$/.test(name), parseDocument(html).children)
  const differs = (attribute: string, name: string, field: string, value: string | undefined): boolean =>
    tags.some(({ attribs }) => attribs[attribute] === name && attribs[field] !== value)
  const single = meta.filter(tag => !/^article:|^robots$/.test(tag.name ?? tag.property!))
  const canonical = link.find(({ rel }) => rel === 'canonical')?.href
  return [
    ...single
      .filter(tag => differs(tag.name ? 'name' : 'property', tag.name ?? tag.property!, 'content', tag.content))
      .map(tag => tag.name ?? tag.property!),
    ...(differs('rel', 'canonical', 'href', canonical) ? ['the canonical link'] : []),
    ...(differs('type', 'application/ld+json', 'id', GRAPH_ID) ? ['JSON-LD'] : []),
  ]
}

function fixFor(tags: string[], modules: string[]): string {
  const fixes = [
    tags.includes('JSON-LD') && modules.includes('nuxt-schema-org') && 'schemaOrg: { enabled: false }',
    tags.includes('og:image') && modules.includes('nuxt-og-image') && 'ogImage: { enabled: false }',
    tags.some(tag => tag !== 'JSON-LD') && modules.includes('nuxt-seo-utils') && 'seo: { automaticDefaults: false }',
  ].filter(Boolean)
  const inSettings = fixes.length ? `To stop Nuxt SEO, add ${fixes.join(' and ')} to nuxt.config.ts. ` : ''
  return `${inSettings}Remove any of these tags from the page, its layout and app.vue.`
}

/** For a page that has our head. `modules` are the names of the site's Nuxt modules. */
export function secondHead(path: string, html: string, head: Head, modules: string[]): Problem[] {
  const tags = html.includes(`id="${GRAPH_ID}"`) ? overwritten(html, head) : []
  const message = `Besides usePageSeo, something else writes ${tags.join(', ')}. ${fixFor(tags, modules)}`
  return tags.length ? [{ severity: 'warning', file: path, place: [], message }] : []
}
