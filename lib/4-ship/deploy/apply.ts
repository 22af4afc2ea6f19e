import { progress } from '../../0-base/cli/progress.ts'
import type { Build } from './build.ts'
import { type Connection, isAccepted, Refusal, unlessRefused } from './connection.ts'
import type { Manifest } from './manifest.ts'
import { foldersOf, temporaryPaths } from './paths.ts'
import { isBuildId, type Step } from './plan.ts'
import type { Pool } from './pool.ts'
import { exists, putFile, removeFile } from './remote-files.ts'

export interface Target {
  pool: Pool
  build: Build
  manifest: Manifest
  knownFolders: Set<string>
  saveManifest: () => Promise<void>
}

/** The manifest is saved whole before each batch, so batches grow with it. */
function batchSize({ build, manifest }: Target): number {
  return Math.max(25, Math.ceil(Math.max(build.hashes.size, manifest.files.size) / 40))
}

/**
 * Removes the folders above these paths that the build has no use for. The server refuses any that still hold a file.
 */
async function pruneFolders({ pool, build, knownFolders }: Target, paths: string[]): Promise<void> {
  if (!paths.length) return
  const inUse = new Set([...build.hashes.keys()].flatMap(foldersOf))
  const depth = (folder: string): number => foldersOf(folder).length
  const unused = [...new Set(paths.flatMap(foldersOf))]
    .filter(folder => !inUse.has(folder))
    .sort((a, b) => depth(b) - depth(a))
  for (const level of Map.groupBy(unused, depth).values()) {
    await pool.each(level, (folder, connection) => unlessRefused(connection.removeFolder(folder)))
  }
  unused.forEach(folder => knownFolders.delete(folder))
}

/** Clears the temporary files and empty folders of a killed deploy, and only then forgets that it happened. */
export async function clearLeftovers(target: Target): Promise<void> {
  const paths = [...target.manifest.pending.keys()]
  await target.pool.each(
    paths.flatMap(path => Object.values(temporaryPaths(path))),
    (path, connection) => unlessRefused(connection.remove(path)),
  )
  await pruneFolders(target, paths)
  target.manifest.pending.clear()
}

/** From the first step to the last, the site is neither the old build nor the new one, so it holds no id. */
async function withdrawBuildId({ pool, manifest }: Target, steps: Step[]): Promise<void> {
  const path = steps.find(isBuildId)?.path
  if (!path || !manifest.files.has(path)) return
  if (await pool.use(connection => isAccepted(removeFile(connection, path)))) manifest.files.delete(path)
}

/**
 * Resolves to the server's reasons for the deletions that it refused. Those files stay in the manifest, and the build's
 * id stays away.
 */
export async function applySteps(target: Target, steps: Step[], log: (line: string) => void): Promise<string[]> {
  const { pool, build, manifest, knownFolders, saveManifest } = target
  const tick = progress('Deploying', steps.length, log)
  const refusals: string[] = []

  async function upload(path: string, connection: Connection, isRetry: boolean): Promise<void> {
    await putFile(connection, path, build.read(path), knownFolders, isRetry)
    manifest.files.set(path, build.hashes.get(path)!)
  }

  async function remove({ path, namesake }: Step, connection: Connection, isRetry: boolean): Promise<void> {
    try {
      await removeFile(connection, path)
      manifest.files.delete(path)
    } catch (error) {
      if (!(error instanceof Refusal)) throw error
      refusals.push(error.message)
    }
    if (namesake && !(await exists(connection, namesake))) await upload(namesake, connection, isRetry)
  }

  await withdrawBuildId(target, steps)
  const size = batchSize(target)
  for (let start = 0; start < steps.length; start += size) {
    const batch = steps.slice(start, start + size)
    for (const path of batch.flatMap(step => (step.namesake ? [step.path, step.namesake] : [step.path]))) {
      manifest.pending.set(path, build.hashes.get(path) ?? manifest.files.get(path)!)
    }
    await saveManifest()
    for (const stage of Map.groupBy(batch, step => step.stage).values()) {
      if (refusals.length && stage.some(isBuildId)) continue
      await pool.each(stage, async (step, connection, isRetry) => {
        await (step.action === 'upload' ? upload(step.path, connection, isRetry) : remove(step, connection, isRetry))
        tick()
      })
      await pruneFolders(
        target,
        stage.filter(step => step.action === 'delete').map(step => step.path),
      )
    }
    manifest.pending.clear()
  }
  return refusals
}
