import { join } from 'node:path'
import type { Nuxt } from 'nuxt/schema'
import { progress } from '../../lib/0-base/cli/progress.ts'
import { entryPlace } from '../../lib/1-read/catalog/entry-place.ts'
import type { Problem } from '../../lib/1-read/catalog/types.ts'
import { hrefOf, routeOf } from '../../lib/1-read/catalog/url.ts'
import { storePages, storeShared } from '../../lib/2-make/build/pages.ts'
import type { Plan } from '../../lib/2-make/build/plan.ts'
import type { Store } from '../../lib/2-make/build/store.ts'
import { openOutput } from '../../lib/2-make/files/output.ts'
import { viewFailure } from '../runtime/view-failure.ts'
import { ENGINE_FOLDER, type Pipeline, wireBuild } from './pipeline.ts'
import { wireSnapshot } from './rebuild/snapshot.ts'

/** A level of Nitro's logger. */
const WARNINGS_ONLY = 1

function renderProblem({ site, entries, files }: Plan, store: Store, route: string): Problem {
  const entry = entries.find(({ path }) => routeOf(site, path) === route)
  const reason = store.read('renderError', route) ?? 'see the error above'
  if (!entry) return { severity: 'error', file: route, place: [], message: `Rendering this page failed: ${reason}` }
  // A component of the text has been named already.
  const message = reason.startsWith('Rendering ') ? reason : viewFailure(entry.component ?? 'its page', reason)
  return { severity: 'error', ...entryPlace(entry, files), message }
}

/** The build of a site with our pages. */
export function wireGenerate(nuxt: Nuxt, pipeline: Pipeline): void {
  const { plan, store } = pipeline
  const cache = pipeline.openCache()
  const keeper = wireSnapshot(nuxt, plan, store, cache, ENGINE_FOLDER)
  let logLevel: number

  nuxt.hook('nitro:init', nitro => {
    logLevel = nitro.logger.level
    nitro.hooks.hook('prerender:config', config => {
      // The renderer runs once and is thrown away, so trimming it only costs time.
      config.rollupConfig = { ...config.rollupConfig, output: { ...config.rollupConfig?.output }, treeshake: false }
    })
    nitro.hooks.hook('prerender:route', progress('Pages', plan.pages.length))
    nitro.hooks.hook('prerender:done', () => void (nitro.logger.level = logLevel))
  })

  wireBuild(nuxt, pipeline, cache, {
    async prepare(prepared) {
      const sharedHash = await storeShared(plan, store)
      await storePages(prepared, store)
      keeper.begin(prepared, sharedHash)
    },
    addRoutes(routes, nitro) {
      // Nuxt's own guesses go: `/index.html` would be an empty shell written over the home page.
      for (const route of ['/', '/index.html']) routes.delete(route)
      keeper.noteRoutes([...routes])
      for (const page of plan.pages) routes.add(hrefOf(plan.site, page.path))
      // Nitro logs a line per page; progress and failures are reported here.
      nitro.logger.level = Math.min(logLevel, WARNINGS_ONLY)
    },
    explain: ({ route }) => renderProblem(plan, store, route),
    openOutput(nitro) {
      const output = openOutput(nitro.options.output.publicDir, join(plan.files.root, 'public'), cache)
      keeper.end(nitro, output)
      return output
    },
  })
}
