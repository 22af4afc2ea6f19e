import { posix } from 'node:path'
import { isAccepted, unlessRefused } from './connection.ts'
import type { Manifest } from './manifest.ts'
import { foldersOf, sha256 } from './paths.ts'
import type { Pool } from './pool.ts'
import { exists } from './remote-files.ts'

/** A killed deploy may or may not have reached each pending file. Only the file itself can tell. */
async function settlePending(pool: Pool, { files, pending }: Manifest): Promise<void> {
  await pool.each(pending, async ([path, intended], connection) => {
    if (!(await exists(connection, path))) return files.delete(path)
    const bytes = await unlessRefused(connection.download(path))
    const hash = bytes ? sha256(bytes) : ''
    // Anything else is someone's own file, which the killed deploy was about to replace.
    if (hash === intended || files.has(path)) files.set(path, hash)
  })
}

/** Looks two levels down, which reaches every entry's folder with a few listings however large the site is. */
async function forgetRemoved(pool: Pool, { files }: Manifest): Promise<void> {
  const upperLevels = (path: string): string[] => [...foldersOf(path), path].slice(0, 2)
  const unseen = new Set([...files.keys()].flatMap(upperLevels))
  if (!unseen.size) return
  const topFolders = [...unseen].filter(path => !path.includes('/') && !files.has(path))
  await pool.each(['', ...topFolders], async (folder, connection) => {
    for (const name of (await unlessRefused(connection.list(folder))) ?? []) unseen.delete(posix.join(folder, name))
  })
  // Listings can be incomplete, so each absence is confirmed.
  await pool.each(unseen, async (path, connection) => {
    if (await (files.has(path) ? exists(connection, path) : isAccepted(connection.enter(path)))) unseen.delete(path)
  })
  for (const path of files.keys()) {
    if (upperLevels(path).some(level => unseen.has(level))) files.delete(path)
  }
}

/** Corrects `manifest.files` for a killed deploy and for what was removed by hand. Changes nothing on the server. */
export async function reconcile(pool: Pool, manifest: Manifest): Promise<void> {
  await settlePending(pool, manifest)
  await forgetRemoved(pool, manifest)
}
