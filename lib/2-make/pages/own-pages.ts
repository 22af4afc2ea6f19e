import type { ProjectFiles } from '../../1-read/catalog/files.ts'
import { inSources } from '../../1-read/catalog/paths.ts'
import { leadOf } from '../../1-read/catalog/section-words.ts'
import { listedSections } from '../../1-read/catalog/sections.ts'
import type { Entry, Site } from '../../1-read/catalog/types.ts'
import { urlOf } from '../../1-read/catalog/url.ts'
import type { Page } from '../content/page-types.ts'
import { entryPages } from './entries.ts'
import { homePage } from './home.ts'
import { paginate } from './paginate.ts'
import type { PlannedSite } from './plan.ts'
import { linkToSection } from './sections.ts'

/** What `usePageSeo` knows on a site whose pages are the owner's. We make none of them. */

/** Whether the site has a page of its own at a listing's path, by the names that Nuxt gives such a file. */
function hasPageAt(files: ProjectFiles, path: string): boolean {
  const names = [`app/pages${path}index.vue`, `app/pages${path.slice(0, -1)}.vue`]
  return path !== '/' && names.flatMap(inSources).some(files.has)
}

/** The home page, the listings and the entries. Only the owner knows what a listing shows, so none has items. */
export function planOwnPages(site: Site, entries: Entry[], files: ProjectFiles): PlannedSite {
  const lang = site.language
  const withCard = <One extends Page>(page: One): One => ({
    ...page,
    cardUrl: site.outputs.cards ? urlOf(site, '/card.png') : '',
  })
  const home = homePage(site, lang, { all: [], shown: [], topics: [], indexes: [], years: [] })
  const listings = listedSections(site)
    .filter(({ path }) => hasPageAt(files, path))
    .flatMap(section =>
      paginate(site, lang, {
        ...linkToSection(section, site, lang),
        description: leadOf(site, section, lang),
        entries: [],
      }),
    )
  const ofEntries = entryPages(site, entries)
  const paths = new Set([home, ...listings, ...ofEntries].map(({ path }) => path))
  return {
    pages: [
      ...[home, ...listings].map(withCard),
      ...ofEntries.map(page => ({
        ...page,
        series: undefined,
        crumbs: page.crumbs.filter(({ path }) => paths.has(path)),
      })),
    ],
    feeds: [],
  }
}
