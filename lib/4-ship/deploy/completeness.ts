import { existsSync } from 'node:fs'
import { findAll, textContent } from 'domutils'
import { parseDocument } from 'htmlparser2'
import { OwnerError } from '../../0-base/cli/errors.ts'
import type { Site } from '../../1-read/catalog/types.ts'
import { hrefOf } from '../../1-read/catalog/url.ts'
import { VERSIONS_FILE } from '../../2-make/outputs/versions.ts'
import type { Build } from './build.ts'
import { isPage, sha256 } from './paths.ts'

const REQUIRED = ['index.html', '404.html', 'sitemap.xml', 'robots.txt', 'rss.xml', 'atom.xml', 'feed.json', 'llms.txt']
const EMPTY = sha256('')
const SHOWN = 10
const FIX = 'Nothing was uploaded. Run "npm run generate", then deploy again.'

const IS_SERVED = `This build needs a server, and deploy uploads only files. Keep the deploy that the site has, or build it with "nuxt generate".`

function isPresent(build: Build, path: string): boolean {
  return build.hashes.has(path) && build.hashes.get(path) !== EMPTY
}

function fileOf(encodedPath: string): string {
  const path = encodedPath.replace(/(?:%[\da-f]{2})+/gi, run => Buffer.from(run.replaceAll('%', ''), 'hex').toString())
  return path === '' || path.endsWith('/') ? `${path}index.html` : path
}

/** The pages of the sitemap, and its parts if it is an index. */
function sitemapFiles(build: Build, site: Site): Set<string> {
  const sitemaps = new Set(['sitemap.xml'])
  const urls: string[] = []
  for (const sitemap of sitemaps) {
    if (!isPresent(build, sitemap)) continue
    const document = parseDocument(build.read(sitemap).toString(), { xmlMode: true })
    for (const location of findAll(element => element.name === 'loc', document.children)) {
      const url = textContent(location).trim()
      const isPart = !!location.parent && 'name' in location.parent && location.parent.name === 'sitemap'
      if (isPart && url.startsWith(site.url)) sitemaps.add(fileOf(url.slice(site.url.length)))
      else urls.push(url)
    }
  }
  if (![...sitemaps].every(path => isPresent(build, path))) return sitemaps
  if (!urls.length) throw new OwnerError(`The build is incomplete: its sitemap lists no page.\n${FIX}`)
  const foreign = urls.includes(site.url) ? urls.find(url => !url.startsWith(site.url)) : urls[0]
  if (foreign)
    throw new OwnerError(
      `The build was made for another address: its sitemap lists ${foreign}, but the site's URL is ${site.url}\n${FIX}`,
    )
  return new Set(urls.map(url => fileOf(url.slice(site.url.length))))
}

function scriptsAndStyles(build: Build, site: Site): Set<string> {
  const root = hrefOf(site, '/')
  const found = new Set<string>()
  for (const page of [...build.hashes.keys()].filter(isPage)) {
    for (const [, href] of build
      .read(page)
      .toString()
      .matchAll(/<(?:script|link)\s[^>]*?\b(?:src|href)="([^"?#]+)/g)) {
      if (href!.startsWith(`${root}_nuxt/`)) found.add(fileOf(href!.slice(root.length)))
    }
  }
  return found
}

/**
 * Deploying part of a site would delete the rest from the server. Judges by the files alone, so ones added or edited by
 * hand pass.
 */
export function assertComplete(build: Build, site: Site): void {
  if (!build.hashes.size)
    throw new OwnerError(`There is no build to deploy: .output/public is missing or empty.\n${FIX}`)
  if (site.hasOwnPages && existsSync('.output/server')) throw new OwnerError(IS_SERVED)
  const needed = new Set([
    // The list of versions is written last but for the id.
    ...(site.hasOwnPages ? ['index.html', VERSIONS_FILE] : REQUIRED),
    ...(site.indexNowKey ? [`${site.indexNowKey}.txt`] : []),
    ...(site.hasOwnPages ? [] : sitemapFiles(build, site)),
  ])
  const missing = [
    ...[...needed].filter(path => !isPresent(build, path)),
    ...[...scriptsAndStyles(build, site)].filter(path => !build.hashes.has(path)),
  ]
  if (!missing.length) return
  const lines = [...missing.slice(0, SHOWN), ...(missing.length > SHOWN ? [`and ${missing.length - SHOWN} more`] : [])]
  throw new OwnerError(
    `The build is incomplete. Missing or empty in .output/public:\n${lines.map(line => `  ${line}\n`).join('')}${FIX}`,
  )
}
