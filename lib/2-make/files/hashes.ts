import { hash } from 'node:crypto'
import { readFileSync } from 'node:fs'
import type { Cache } from './cache.ts'
import { stampOf } from './output.ts'

type Known = Map<string, { stamp: string; sha256: string }>

/**
 * The SHA-256 of these files, by their paths without the leading slash. Only those written since the last build are
 * read.
 */
export function hashesOf(folder: string, paths: Iterable<string>, cache: Cache): Map<string, string> {
  const slot = cache.slot<Known>('output hashes')
  const before: Known = slot.read() ?? new Map()
  const now: Known = new Map()
  for (const path of paths) {
    const stamp = stampOf(folder + path)
    const last = before.get(path)
    now.set(path, last?.stamp === stamp ? last : { stamp, sha256: hash('sha256', readFileSync(folder + path)) })
  }
  slot.write(now)
  return new Map(now.entries().map(([path, { sha256 }]) => [path.slice(1), sha256]))
}
