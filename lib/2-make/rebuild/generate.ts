import { join } from 'node:path'
import { messageOf, OwnerError } from '../../0-base/cli/errors.ts'
import { CACHE_FOLDER, engineFingerprint, openCache } from '../files/cache.ts'
import { firstDifference, stampModules, stampProject } from './code.ts'
import { type Kit, kitSlot, shapeOf } from './kit.ts'

export type Outcome = { rendered: number, pages: number } | { needsFullBuild: string }

function whyNot(kit: Kit, root: string, env: NodeJS.ProcessEnv): string | undefined {
  if (kit.doubt) return kit.doubt
  const changed = firstDifference(kit.project, stampProject(root, kit.sources, env))
    ?? firstDifference(kit.modules, stampModules(root, Object.keys(kit.modules)))
  return changed && `${changed} has changed`
}

/** Builds from the last full build's bundles, or says why it can't. Throws only for a fault in the owner's content. */
export async function tryRebuild(root: string, engineRoot: string, now: Date): Promise<Outcome> {
  const cache = openCache(join(root, CACHE_FOLDER), engineFingerprint(engineRoot))
  const kit = kitSlot(cache).read()
  if (!kit) return { needsFullBuild: 'the cache holds no bundles of this version' }
  const reason = whyNot(kit, root, process.env)
  if (reason) return { needsFullBuild: reason }

  // As `nuxt generate` sets it, before anything loads Vue.
  process.env.NODE_ENV = 'production'
  // Loaded only now, since a full build would load them again.
  const [{ planBuild }, { rebuild }] = [await import('../build/plan.ts'), await import('./rebuild.ts')]
  const plan = await planBuild(root, now, false)
  if (shapeOf(plan) !== kit.shape) return { needsFullBuild: 'the site\'s address, its Vue views or its number of sitemaps has changed' }
  // The sitemap's module would read it, and wants no path in it.
  delete process.env.NUXT_SITE_URL
  try {
    return { rendered: await rebuild(plan, kit, cache), pages: plan.pages.length }
  }
  catch (error) {
    if (error instanceof OwnerError) throw error
    return { needsFullBuild: `reusing the bundles failed (${messageOf(error)})` }
  }
}
