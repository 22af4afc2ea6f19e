/** The build of a site with its own pages: it asks for each entry's page, and adds our files beside the site's. */
import { readFileSync } from 'node:fs'
import { posix } from 'node:path'
import type { Nitro } from 'nitropack'
import type { Nuxt } from 'nuxt/schema'
import { entryPlace } from '../../lib/1-read/catalog/entry-place.ts'
import { reportProblems } from '../../lib/1-read/catalog/load.ts'
import { besidePage, SITE_CONFIG } from '../../lib/1-read/catalog/paths.ts'
import type { Entry, Problem } from '../../lib/1-read/catalog/types.ts'
import { storeOwnTexts } from '../../lib/2-make/build/own-texts.ts'
import type { Plan } from '../../lib/2-make/build/plan.ts'
import { splitAddress, withoutSubPath } from '../../lib/2-make/content/links.ts'
import { openOutput, type Output, pathsIn } from '../../lib/2-make/files/output.ts'
import { isInSitemap, plainSitemap } from '../../lib/2-make/outputs/own-sitemap.ts'
import { type Pipeline, wireBuild } from '../wiring/pipeline.ts'
import { hasRoute } from './own-routes.ts'
import { factsFiles, type PageFacts } from './page-facts.ts'
import { secondCalls, secondHead } from './second-head.ts'

const SERVED =
  "Pushpost: this site is served, and not generated. The entries' pages are prerendered, and the feeds are files of " +
  'the build, so a scheduled entry appears with the next build. "pushpost deploy" cannot upload such a site. ' +
  'To audit all its pages, run: npx pushpost seo-audit --live'

/** Without the sub-path, the closing slash and the encoding, so that each spelling of a route is the same. */
function addressOf({ site }: Plan, route: string): string {
  return besidePage(splitAddress(withoutSubPath(route, site.url)).path)
}

function warning(plan: Plan, entry: Entry, message: string): Problem {
  return { severity: 'warning', ...entryPlace(entry, plan.files), message }
}

function unpublishedPages(plan: Plan, pages: Map<string, string>): Problem[] {
  const message =
    "It is not published, and yet the site's own code prerenders its page, so anyone can read it. " +
    'Have that page and the lists that link to it leave out what is not published.'
  return plan.withheld.filter(({ path }) => pages.has(besidePage(path))).map(entry => warning(plan, entry, message))
}

/** The site's own sitemap stays as it is, so this only says what that lacks. */
function missingFromSitemap(plan: Plan, folder: string, sitemaps: string[]): Problem[] {
  const xml = sitemaps.map(path => readFileSync(folder + path, 'utf8')).join('')
  const listed = new Set(
    Array.from(xml.matchAll(/<loc>\s*https?:\/\/[^/<]+([^<\s]*)/g), ([, path]) => addressOf(plan, path!)),
  )
  const missing = plan.entries.filter(entry => isInSitemap(entry) && !listed.has(besidePage(entry.path)))
  const message = "The site's own sitemap lacks it. Add it there, or remove that sitemap to get ours."
  return missing.map(entry => warning(plan, entry, message))
}

function otherPages(plan: Plan, pages: Map<string, string>, routes: Map<string, string>): string[] {
  const ofEntries = new Set([...plan.entries, ...plan.withheld].map(({ path }) => besidePage(path)))
  const isIndexable = (html: string): boolean => !/<meta[^>]+(?:noindex|http-equiv="?refresh)/i.test(html)
  return [...pages]
    .filter(
      ([address, html]) => !ofEntries.has(address) && !/^\/(?:200|404|index)\/$/.test(address) && isIndexable(html),
    )
    .map(([address]) => routes.get(address)!)
}

export function wireOwnBuild(nuxt: Nuxt, pipeline: Pipeline, facts: PageFacts): void {
  const { plan, store } = pipeline
  const { site, entries, files } = plan
  const cache = pipeline.openCache()
  const byAddress = new Map(entries.map(entry => [besidePage(entry.path), entry]))
  /** The HTML of each page that was rendered, and its path, by `addressOf`. */
  const [pages, routes] = [new Map<string, string>(), new Map<string, string>()]

  nuxt.hook('nitro:init', nitro => {
    nitro.hooks.hook('prerender:generate', ({ route, contents, contentType, error, skip }) => {
      // Nitro renders a link with a query, and writes no file for it.
      if (error || skip || route.includes('?') || !contentType?.includes('html')) return
      pages.set(addressOf(plan, route), contents ?? '')
      routes.set(addressOf(plan, route), splitAddress(withoutSubPath(route, site.url)).path)
    })
  })

  function check(): Problem[] {
    const htmlOf = (path: string): string => pages.get(besidePage(path)) ?? ''
    const modules = nuxt.options._installedModules.map(({ meta }) => meta.name ?? '')
    const withOurHead = facts.isUsed() ? [...new Set(facts.byPath().values())] : []
    return [
      ...storeOwnTexts(
        plan,
        entries.filter(entry => !entry.noindex),
        entry => htmlOf(entry.path),
        store,
      ),
      ...unpublishedPages(plan, pages),
      ...(facts.isUsed() ? secondCalls(files) : []),
      ...withOurHead.flatMap(({ page, head }) => secondHead(page.path, htmlOf(page.path), head, modules)),
    ]
  }

  function openBeside(nitro: Nitro): Output {
    const folder = nitro.options.output.publicDir
    const theirs = pathsIn(folder)
    function givesWay(path: string): boolean {
      // A route of a generated site that nobody asked Nitro for is not on the live site.
      const isServed = !nitro.options.static && hasRoute(nitro, path)
      const what = files.has(`public${path}`) ? `public${path}` : `route ${path}`
      if (theirs.has(path) || isServed) console.log(`Pushpost: the site's own ${what} stays, so ours is left out.`)
      return theirs.has(path) || isServed
    }
    const output = openOutput(folder, posix.join(files.root, 'public'), cache, process.platform, givesWay)
    const sitemaps = [...theirs].filter(path => /sitemap[^/]*\.xml$|^\/__sitemap__\/.*\.xml$/.test(path))
    reportProblems([...check(), ...(sitemaps.length ? missingFromSitemap(plan, folder, sitemaps) : [])])
    if (!sitemaps.length) output.write(plainSitemap(site, entries, otherPages(plan, pages, routes)))
    if (facts.isUsed()) factsFiles(facts).forEach(output.write)
    if (!nitro.options.static) console.log(SERVED)
    return output
  }

  // In the settings, where a sitemap module looks for them too.
  nuxt.hook('nitro:config', config => {
    config.prerender ??= {}
    config.prerender.routes = [
      ...new Set([...(config.prerender.routes ?? []), ...entries.map(({ path }) => encodeURI(path))]),
    ]
  })

  wireBuild(nuxt, pipeline, cache, {
    prepare: prepared => facts.prepare(plan, prepared),
    fail: facts.fail,
    explain({ route, error }) {
      const entry = byAddress.get(addressOf(plan, route))
      if (!entry || pages.has(addressOf(plan, route))) return undefined
      const message =
        error?.statusCode === 404
          ? `The site has no page at ${entry.path}. Add one, mark the entry as a draft, or give its section the right permalink in ${SITE_CONFIG}.`
          : `Its page, ${entry.path}, failed: ${error?.message}`
      return { severity: 'error', ...entryPlace(entry, files), message }
    },
    openOutput: openBeside,
  })
}
