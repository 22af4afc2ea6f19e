import { mkdirSync, writeFileSync } from 'node:fs'
import { dirname, join, relative } from 'node:path'
import { messageOf, OwnerError } from '../../0-base/cli/errors.ts'
import { CACHE_FOLDER, engineFingerprint, openCache } from '../files/cache.ts'
import { firstChange, stampFiles, stampVariables, withSlashes } from './inputs.ts'
import { type BuildSnapshot, snapshotSlot, movedTo, shapeOf } from './snapshot.ts'
import { runSettings, stampSettings, surroundings } from './settings.ts'
import { firstStaleSheet, type TailwindWork } from './tailwind.ts'

export type Outcome = { rendered: number; pages: number } | { needsFullBuild: string }

const ELSEWHERE = 'the system, its host, its time zone or its language has changed'

/** Completes "A full build, since …", from what needs none of the site's code. */
function changeInInputs(snapshot: BuildSnapshot, root: string): string | undefined {
  const { inputs, stamps, fullBuildReason } = snapshot
  const change = firstChange(stamps, { ...stampFiles(inputs, root), ...stampVariables(inputs, process.env) })
  const isElsewhere = snapshot.surroundings !== surroundings()
  return change ?? fullBuildReason ?? (isElsewhere ? ELSEWHERE : undefined)
}

/** The same, from running the settings and Tailwind. */
async function changeInResults(snapshot: BuildSnapshot, root: string): Promise<string | undefined> {
  const settings = await runSettings(root, snapshot.settingsFile)
  const stamp = stampSettings(settings, root)
  const other = Object.keys({ ...stamp, ...snapshot.settings }).find(name => stamp[name] !== snapshot.settings[name])
  if (other) return `${snapshot.settingsFile} gives another value for ${other}`

  const tailwind: TailwindWork = JSON.parse(movedTo(root, snapshot, JSON.stringify(snapshot.tailwind)))
  const written = tailwind.postcss?.written
  if (written) {
    mkdirSync(dirname(written.file), { recursive: true })
    writeFileSync(written.file, written.text)
  }
  const stale = await firstStaleSheet(tailwind, settings, root)
  return stale && `Tailwind makes other rules for ${withSlashes(relative(root, stale.id.split('?')[0]!))}`
}

/** Builds from the last full build's bundles, or says why it can't. Throws only for a fault in the owner's content. */
export async function tryRebuild(root: string, engineRoot: string, now: Date): Promise<Outcome> {
  const cache = openCache(join(root, CACHE_FOLDER), engineFingerprint(engineRoot))
  const snapshot = snapshotSlot(cache).read()
  if (!snapshot) return { needsFullBuild: 'the cache holds no bundles of this version' }
  // As `nuxt generate` sets it, before anything loads Vue or the settings.
  process.env.NODE_ENV = 'production'
  try {
    const change = changeInInputs(snapshot, root)
    if (change) return { needsFullBuild: change }

    // Only now, since a full build would load them again. And before the site's code: where jiti runs the engine,
    // it gives a CommonJS package its `default` only if nothing has loaded it yet.
    const [{ planBuild }, { rebuild }] = [await import('../build/plan.ts'), await import('./rebuild.ts')]
    const result = await changeInResults(snapshot, root)
    if (result) return { needsFullBuild: result }

    const plan = await planBuild(root, now, false)
    if (shapeOf(plan) !== snapshot.shape)
      return {
        needsFullBuild:
          "the site's address, its Vue views, the components of its texts or its number of sitemaps has changed",
      }
    // The sitemap's module would read it, and wants no path in it.
    delete process.env.NUXT_SITE_URL
    return { rendered: await rebuild(plan, snapshot, cache), pages: plan.pages.length }
  } catch (error) {
    if (error instanceof OwnerError) throw error
    return { needsFullBuild: `reusing the bundles failed (${messageOf(error)})` }
  }
}
