import { OwnerError } from '../../0-base/cli/errors.ts'
import { applySteps, clearLeftovers } from './apply.ts'
import type { Build } from './build.ts'
import { unlessRefused } from './connection.ts'
import { concernsSearchEngines } from './indexnow.ts'
import { emptyManifest, type Manifest, readManifest, serializeManifest, UnreadableManifest } from './manifest.ts'
import { foldersOf, MANIFEST, temporaryPaths } from './paths.ts'
import { ACTION_STATE } from '../../2-make/outputs/served-files.ts'
import { type Plan, planDeploy } from './plan.ts'
import type { Pool } from './pool.ts'
import { reconcile } from './reconcile.ts'
import { putFile } from './remote-files.ts'

export interface SyncOptions {
  now: Date
  dryRun: boolean
  fresh: boolean
  /** Tells search engines of changed pages. Resolves to whether they were received. */
  submit?: (pages: string[]) => Promise<boolean>
  log: (line: string) => void
}

async function startingManifest(
  pool: Pool,
  { fresh, log }: SyncOptions,
): Promise<{ manifest: Manifest; file?: string }> {
  try {
    const found = await pool.use(connection => readManifest(connection, log))
    if (!found.file) log('The server has no manifest, so this is a first deploy.')
    if (found.file === ACTION_STATE) log(`Adopting ${ACTION_STATE}. You can delete it once this deploy is done.`)
    if (found.manifest.pending.size) log('Resuming after a deploy that did not finish.')
    return found
  } catch (error) {
    if (!fresh || !(error instanceof UnreadableManifest)) throw error
    log('Warning: the manifest on the server cannot be read, so files that only it knew of stay where they are.')
    return { manifest: emptyManifest() }
  }
}

/**
 * Makes the server hold the build. It may be stopped at any point: the site stays whole, and any later build deploys
 * correctly.
 */
export async function syncBuild(pool: Pool, build: Build, options: SyncOptions): Promise<Plan> {
  const { now, dryRun, fresh, submit, log } = options
  const { manifest, file } = await startingManifest(pool, options)
  let saved = file === MANIFEST ? serializeManifest(manifest) : undefined
  await reconcile(pool, manifest)
  const plan = planDeploy(build.hashes, manifest, now, fresh)
  if (dryRun) return plan

  const knownFolders = new Set([...manifest.files.keys()].flatMap(path => ['', ...foldersOf(path)]))
  async function saveManifest(): Promise<void> {
    const text = serializeManifest(manifest)
    if (text !== saved)
      await pool.use((connection, isRetry) => putFile(connection, MANIFEST, Buffer.from(text), knownFolders, isRetry))
    saved = text
  }

  for (const path of build.hashes.keys()) manifest.retired.delete(path)
  for (const { path } of submit ? plan.steps : []) {
    if (concernsSearchEngines(path, build)) manifest.unsubmitted.add(path)
  }
  const target = { pool, build, manifest, knownFolders, saveManifest }
  await clearLeftovers(target)
  const refusals = await applySteps(target, plan.steps, log)

  // The week starts only now: until here, a live page may have used these assets.
  for (const path of plan.kept) manifest.retired.set(path, manifest.retired.get(path) ?? now.toISOString())
  for (const path of manifest.retired.keys()) if (!manifest.files.has(path)) manifest.retired.delete(path)
  if (manifest.unsubmitted.size && (!submit || (await submit([...manifest.unsubmitted])))) manifest.unsubmitted.clear()
  await saveManifest()
  await pool.use(async connection => {
    for (const path of Object.values(temporaryPaths(MANIFEST))) await unlessRefused(connection.remove(path))
  })

  if (refusals.length) {
    throw new OwnerError(
      `The new site is live, but the server kept files that it should no longer serve:\n${refusals
        .map(reason => `  ${reason}\n`)
        .join('')}Let the account delete them, or delete them by hand, and deploy again.`,
    )
  }
  return plan
}
