import { rmSync } from 'node:fs'
import { join } from 'node:path'
import type { Nuxt } from 'nuxt/schema'
import type { Cache } from '../../lib/2-make/files/cache.ts'
import { openOutput } from '../../lib/2-make/files/output.ts'
import { storePages, storeShared } from '../../lib/2-make/build/pages.ts'
import type { Plan } from '../../lib/2-make/build/plan.ts'
import { startBuild, type RunningBuild } from '../../lib/2-make/build/run.ts'
import type { Store } from '../../lib/2-make/build/store.ts'
import { entryPlace } from '../../lib/1-read/catalog/entry-place.ts'
import { formatProblems } from '../../lib/1-read/catalog/problems.ts'
import type { Problem } from '../../lib/1-read/catalog/types.ts'
import { hrefOf, routeOf } from '../../lib/1-read/catalog/url.ts'
import { OwnerError } from '../../lib/0-base/cli/errors.ts'
import { progress } from '../../lib/0-base/cli/progress.ts'
import { viewFailure } from '../runtime/view-failure.ts'
import { withoutStack } from './errors.ts'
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

export function wireGenerate(nuxt: Nuxt, plan: Plan, store: Store, cache: Cache, engineRoot: string): void {
  const keeper = wireSnapshot(nuxt, plan, store, cache, engineRoot)
  let build: RunningBuild
  let stored: Promise<void>
  nuxt.hook('build:before', () => {
    store.clear()
    build = startBuild(plan, store, cache)
    stored = Promise.all([build.prepared, storeShared(plan, store)]).then(async ([prepared, sharedHash]) => {
      await storePages(prepared, store)
      keeper.begin(prepared, sharedHash)
    })
    void Promise.allSettled([stored])
  })

  nuxt.hook('nitro:init', nitro => {
    const logLevel = nitro.logger.level
    const done = progress('Pages', plan.pages.length)
    nitro.hooks.hook('prerender:config', config => {
      // The renderer runs once and is thrown away, so trimming it only costs time.
      config.rollupConfig = { ...config.rollupConfig, output: { ...config.rollupConfig?.output }, treeshake: false }
    })
    nitro.hooks.hook('prerender:routes', async routes => {
      await stored.catch(withoutStack)
      // Nuxt's own guesses go: `/index.html` would be an empty shell written over the home page.
      for (const route of ['/', '/index.html']) routes.delete(route)
      keeper.noteRoutes([...routes])
      for (const page of plan.pages) routes.add(hrefOf(plan.site, page.path))
      // Nitro logs a line per page; progress and failures are reported here.
      nitro.logger.level = Math.min(logLevel, WARNINGS_ONLY)
    })
    nitro.hooks.hook('prerender:route', done)
    nitro.hooks.hook('prerender:done', ({ failedRoutes }) => {
      nitro.logger.level = logLevel
      if (!failedRoutes.length) return
      rmSync(nitro.options.output.publicDir, { recursive: true, force: true })
      withoutStack(new OwnerError(formatProblems(failedRoutes.map(({ route }) => renderProblem(plan, store, route)))))
    })
  })

  nuxt.hook('nitro:build:public-assets', async nitro => {
    const output = openOutput(nitro.options.output.publicDir, join(plan.files.root, 'public'), cache)
    keeper.end(nitro, output)
    await build.finish(output).catch(withoutStack)
    build.seal(output)
  })
}
