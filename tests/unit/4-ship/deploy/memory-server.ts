import { posix } from 'node:path'
import { ConnectionLost, Refusal } from '../../../../lib/4-ship/deploy/connection.ts'
import { foldersOf, isPrivate, MANIFEST, sha256 } from '../../../../lib/4-ship/deploy/paths.ts'
import { createPool } from '../../../../lib/4-ship/deploy/pool.ts'
import { syncBuild } from '../../../../lib/4-ship/deploy/sync.ts'

export class Killed extends Error {}

/**
 * An FTP server's file system in memory, for what vsftpd cannot show: other servers' habits, and a fault at every
 * possible moment. `before` and `after` see each request and may throw.
 */
export function memoryServer(
  initial = {},
  { overwrites = true, ignoresCase = false, hasSize = true, maxConnections = Infinity } = {},
) {
  const name = path => (ignoresCase ? path.toLowerCase() : path)
  const files = new Map<string, string>(Object.entries(initial))
  const folders = new Set(['', ...[...files.keys()].flatMap(foldersOf)])
  const parent = path => foldersOf(path).at(-1) ?? ''
  const inside = folder => [...files.keys(), ...folders].filter(path => path && parent(path) === folder)
  function need(condition) {
    if (!condition) throw new Refusal('550 Failed.')
  }

  const operations = {
    list(folder) {
      need(folders.has(folder))
      return inside(folder).map(path => posix.basename(path))
    },
    size(path) {
      if (!hasSize) return undefined
      need(files.has(path))
      return Buffer.byteLength(files.get(path))
    },
    enter: folder => need(folders.has(folder)),
    download(path) {
      need(files.has(path))
      return Buffer.from(files.get(path))
    },
    upload(path, bytes) {
      need(folders.has(parent(path)) && !folders.has(path))
      files.set(path, bytes.toString())
    },
    rename(from, to) {
      need(files.has(from) && !folders.has(name(to)) && (overwrites || !files.has(name(to))))
      files.set(name(to), files.get(from))
      files.delete(from)
    },
    remove: path => need(files.delete(path)),
    makeFolder(folder) {
      need(folders.has(parent(folder)) && !folders.has(folder) && !files.has(folder))
      folders.add(folder)
    },
    removeFolder: folder => need(!inside(folder).length && folders.delete(folder)),
  }

  const server = {
    files,
    folders,
    requests: [] as string[][],
    connections: 0,
    mostConnections: 0,
    before: (() => {}) as (verb: string, path: string, second?: any) => void,
    after: (() => {}) as (verb: string, path: string, second?: any) => void,
    /** Everything but the manifest and its like. */
    site: () => Object.fromEntries([...files].filter(([path]) => !isPrivate(path))),
    temporaryFiles: () => [...files.keys()].filter(path => isPrivate(path) && path !== MANIFEST),
    async open() {
      if (server.connections >= maxConnections) throw new ConnectionLost('421 Too many connections.')
      server.mostConnections = Math.max(server.mostConnections, ++server.connections)
      const methods = Object.entries<any>(operations).map(([verb, operation]) => [
        verb,
        async (path, second) => {
          await Promise.resolve()
          server.before(verb, path, second)
          server.requests.push([verb, verb === 'rename' ? second : path])
          const result = operation(name(path), second)
          server.after(verb, path, second)
          return result
        },
      ])
      return { ...Object.fromEntries(methods), close: () => server.connections-- }
    },
  }
  return server
}

export function buildOf(files) {
  return {
    hashes: new Map(Object.entries<string>(files).map(([path, text]) => [path, sha256(text)])),
    read: path => Buffer.from(files[path]),
  }
}

export async function deploy(server, files, options = {}) {
  const lines: string[] = []
  const log = line => lines.push(line)
  const pool = createPool({ open: server.open, connections: 4, sleep: async () => {}, log })
  const plan = await syncBuild(pool, buildOf(files), {
    now: new Date('2026-03-01'),
    dryRun: false,
    fresh: false,
    log,
    ...options,
  }).finally(pool.close)
  const paths = action => plan.steps.filter(step => step.action === action).map(step => step.path)
  return { uploaded: paths('upload'), deleted: paths('delete'), unchanged: plan.unchanged, log: lines.join('\n') }
}

/** Lets this many requests through and none after, as if the process had died. Resolves to whether it was cut short. */
export async function deployKilledAfter(requests, server, files, options = {}) {
  server.before = () => {
    if (requests-- <= 0) throw new Killed()
  }
  try {
    await deploy(server, files, options)
    return false
  } catch (error) {
    if (error instanceof Killed) return true
    throw error
  } finally {
    server.before = () => {}
  }
}
