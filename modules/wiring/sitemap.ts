import { renameSync } from 'node:fs'
import { join } from 'node:path'
import type { Nuxt } from 'nuxt/schema'
import type { Plan } from '../../lib/2-make/build/plan.ts'
import { sitemapParts } from '../../lib/2-make/outputs/sitemap.ts'

/** The module wants a source. `runtime/sitemap-urls.ts` replaces what it gives. */
const STAND_IN = ['/']

/** `@nuxtjs/sitemap` writes the XML. Its URLs come from the plan alone, so it is told to discover none. */
export function wireSitemap(nuxt: Nuxt, { site, pages }: Plan): void {
  const parts = sitemapParts(site, pages)
  const isIndex = parts.length > 1
  // The module reads this variable too, and wants no path in it. The plan has the whole URL by now.
  if (!nuxt.options.dev) delete process.env.NUXT_SITE_URL
  Object.assign(nuxt.options, {
    site: { url: new URL(site.url).origin, trailingSlash: true },
    sitemap: {
      excludeAppSources: true,
      discoverImages: false,
      discoverVideos: false,
      autoI18n: false,
      credits: false,
      xsl: false,
      sortEntries: false,
      zeroRuntime: true,
      ...(isIndex
        ? { sitemaps: Object.fromEntries(parts.map((_, index) => [`part${index + 1}`, { urls: STAND_IN }])) }
        : { urls: STAND_IN }),
    },
  })
  // It brings nuxt-site-config, which would put a script in every page for settings that no page reads.
  const isWanted = (plugin = ''): boolean => !plugin.includes('/nuxt-site-config/')
  nuxt.hook('app:resolve', app => {
    app.plugins = app.plugins.filter(plugin => isWanted(plugin.src))
  })
  nuxt.hook('nitro:init', nitro => {
    nitro.hooks.hook('prerender:config', config => {
      config.plugins = config.plugins?.filter(isWanted)
    })
    // The module notes each page's date as a slice of its HTML, which keeps every page in memory. We use no such note.
    nitro.hooks.hook('prerender:route', route => void delete route._sitemap)
  })
  // The module calls an index `sitemap_index.xml` and redirects to it, which a static host cannot do.
  if (isIndex) {
    nuxt.hook('nitro:build:public-assets', ({ options: { output } }) => {
      renameSync(join(output.publicDir, 'sitemap_index.xml'), join(output.publicDir, 'sitemap.xml'))
    })
  }
}
