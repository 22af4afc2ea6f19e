/** What `pushpost/module` and the layer both do in Nuxt. They differ only in whose pages are rendered. */
import { rmSync } from 'node:fs'
import { posix } from 'node:path'
import type { Nitro, PrerenderRoute } from 'nitropack'
import { createResolver } from 'nuxt/kit'
import type { Nuxt } from 'nuxt/schema'
import { loadEnvFile } from '../../lib/0-base/cli/env-file.ts'
import { OwnerError } from '../../lib/0-base/cli/errors.ts'
import { formatProblems } from '../../lib/1-read/catalog/problems.ts'
import type { Problem } from '../../lib/1-read/catalog/types.ts'
import { type CachePlace, startHelper } from '../../lib/2-make/build/helper.ts'
import type { PreparedPages } from '../../lib/2-make/build/pages.ts'
import { type Plan, planBuild } from '../../lib/2-make/build/plan.ts'
import { type RunningBuild, startBuild } from '../../lib/2-make/build/run.ts'
import { openStore, type Store } from '../../lib/2-make/build/store.ts'
import { type Cache, engineFingerprint, openCache } from '../../lib/2-make/files/cache.ts'
import type { Output } from '../../lib/2-make/files/output.ts'
import { STORE_FOLDER } from '../../lib/2-make/rebuild/snapshot.ts'
import { withoutStack } from './errors.ts'

export interface Pipeline {
  /** The dev server replaces it when a registry changes. */
  plan: Plan
  store: Store
  storeDir: string
  openCache: () => Cache
  cachePlace: () => CachePlace
}

/** The part of a build that knows the pages. */
export interface Pages {
  /** Before any page is rendered. */
  prepare: (prepared: PreparedPages) => Promise<void>
  /** In its place, where the texts cannot be made. */
  fail?: (error: unknown) => void
  addRoutes?: (routes: Set<string>, nitro: Nitro) => void
  /** Why a route failed, if that is ours to say. */
  explain: (failed: PrerenderRoute) => Problem | undefined
  /** Once Nuxt has written all that it makes. */
  openOutput: (nitro: Nitro) => Output
}

export const ENGINE_FOLDER = createResolver(import.meta.url).resolve('../..')

export async function openPipeline(nuxt: Nuxt, cacheFolder: string): Promise<Pipeline> {
  const { rootDir, buildDir, dev } = nuxt.options
  // Nuxt has read this file too, but only if it is UTF-8. Every command must see the same site URL.
  loadEnvFile(rootDir)
  const storeDir = posix.join(buildDir, STORE_FOLDER)
  let place: CachePlace | undefined
  const cachePlace = (): CachePlace =>
    (place ??= { folder: posix.join(rootDir, cacheFolder), fingerprint: engineFingerprint(ENGINE_FOLDER) })
  return {
    plan: await planBuild(rootDir, new Date(), dev).catch(withoutStack),
    store: openStore(storeDir),
    storeDir,
    openCache: () => openCache(cachePlace().folder, cachePlace().fingerprint),
    cachePlace,
  }
}

/** Works beside the bundler, has Nitro render the pages, and then writes all else that the site holds. */
export function wireBuild(nuxt: Nuxt, { plan, store, cachePlace }: Pipeline, cache: Cache, pages: Pages): void {
  const helper = startHelper(plan, cache, cachePlace())
  let build: RunningBuild
  let ready: Promise<void>

  nuxt.hook('build:before', () => {
    store.clear()
    build = startBuild(plan, store, cache, helper)
    ready = build.prepared.then(pages.prepare)
    ready.catch(error => pages.fail?.(error))
  })

  nuxt.hook('nitro:init', nitro => {
    nitro.hooks.hook('prerender:routes', routes => pages.addRoutes?.(routes, nitro))
    // The texts have time until Nitro has bundled its renderer.
    nitro.hooks.hook(
      'prerender:init',
      renderer => void renderer.hooks.hook('compiled', () => ready.catch(withoutStack)),
    )
    nitro.hooks.hook('prerender:done', ({ failedRoutes }) => {
      const problems = failedRoutes.flatMap(failed => pages.explain(failed) ?? [])
      if (!problems.length) return
      rmSync(nitro.options.output.publicDir, { recursive: true, force: true })
      withoutStack(new OwnerError(formatProblems(problems)))
    })
  })

  // After the hooks of other modules, since the build's id covers what they write.
  nuxt.hook('modules:done', () => {
    nuxt.hook('nitro:build:public-assets', async nitro => {
      await ready.catch(withoutStack)
      const output = pages.openOutput(nitro)
      await build.finish(output).catch(withoutStack)
      build.seal(output)
    })
  })
}
