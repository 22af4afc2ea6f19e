import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { deserialize, serialize } from 'node:v8'
import { hashOf } from '../../0-base/text/hash.ts'

export interface Cache {
  /**
   * Makes a value unless one was made from the same inputs before, and gives a function that reads it.
   * Values stay on disk until then, which keeps a large site's memory flat.
   */
  keep: <Value>(inputs: (string | Uint8Array)[], make: () => Promise<Value>) => Promise<() => Promise<Value>>
  /** Deletes what this build did not ask for. */
  prune: () => void
}

/** `fingerprint` stands for the code that makes the values: when it changes, nothing older is used. */
export function openCache(folder: string, fingerprint: string): Cache {
  mkdirSync(folder, { recursive: true })
  const stored = new Set(readdirSync(folder))
  const used = new Set<string>()
  return {
    async keep(inputs, make) {
      const name = hashOf(fingerprint, ...inputs).slice(0, 40)
      const file = join(folder, name)
      const remake = async (): ReturnType<typeof make> => {
        const value = await make()
        writeFileSync(`${file}.${process.pid}`, serialize(value))
        renameSync(`${file}.${process.pid}`, file)
        return value
      }
      used.add(name)
      if (!stored.has(name)) await remake()
      return async () => {
        try {
          return deserialize(readFileSync(file))
        }
        catch {
          return remake()
        }
      }
    },
    prune() {
      for (const name of stored.difference(used)) rmSync(join(folder, name), { recursive: true, force: true })
    },
  }
}

/** A hash of the engine's own code and its pinned dependencies. */
export function engineFingerprint(engineRoot: string): string {
  const files = readdirSync(join(engineRoot, 'lib'), { recursive: true, encoding: 'utf8' }).filter(path => path.endsWith('.ts')).sort()
  const { dependencies } = JSON.parse(readFileSync(join(engineRoot, 'package.json'), 'utf8'))
  return hashOf(JSON.stringify(dependencies), ...files.map(path => readFileSync(join(engineRoot, 'lib', path))))
}
