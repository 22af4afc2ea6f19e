import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { deserialize, serialize } from 'node:v8'
import { crc32 } from 'node:zlib'
import { hashOf } from '../../0-base/text/hash.ts'
import { installedPackages } from './installed.ts'
import { listFiles } from './list.ts'

export const CACHE_FOLDER = '.cache/pushpost'
/** In a site with pages of its own. Git ignores it already, and hosts keep it from one build to the next. */
export const GUEST_CACHE_FOLDER = 'node_modules/.cache/pushpost'

type Inputs = (string | Uint8Array)[]

/** Reads a value. Two with the same `key` give the same one. */
export type Kept<Value> = (() => Promise<Value>) & { key: string }

export function kept<Value>(key: string, read: () => Promise<Value>): Kept<Value> {
  return Object.assign(read, { key })
}

export interface Cache {
  /**
   * Makes a value unless one was made from the same inputs before, and gives a function that reads it.
   * Values stay on disk until then, which keeps a large site's memory flat.
   */
  keep: <Value>(inputs: Inputs, make: () => Promise<Value>) => Promise<Kept<Value>>
  /** For a value that is made elsewhere. Reading gives nothing if it is missing or damaged. */
  slot: <Value>(...inputs: Inputs) => { read: () => Value | undefined; write: (value: Value) => void }
  /** Deletes what this build did not ask for. */
  prune: () => void
}

const CHECKSUM_BYTES = 4

/** The checksum covers the name too, so that a value under another's name counts as damaged. */
function pack(name: string, value: unknown): Buffer {
  const bytes = serialize(value)
  const checksum = Buffer.alloc(CHECKSUM_BYTES)
  checksum.writeUInt32BE(crc32(bytes, crc32(name)))
  return Buffer.concat([checksum, bytes])
}

function unpack<Value>(name: string, file: string): Value | undefined {
  try {
    const packed = readFileSync(file)
    const bytes = packed.subarray(CHECKSUM_BYTES)
    return packed.readUInt32BE() === crc32(bytes, crc32(name)) ? deserialize(bytes) : undefined
  } catch {
    return undefined
  }
}

/** `fingerprint` stands for the code that makes the values: when it changes, nothing older is used. */
export function openCache(folder: string, fingerprint: string): Cache {
  if (statSync(folder, { throwIfNoEntry: false })?.isFile()) rmSync(folder)
  mkdirSync(folder, { recursive: true })
  const stored = new Set(readdirSync(folder))
  const used = new Set<string>()

  function slotOf<Value>(inputs: Inputs): {
    name: string
    read: () => Value | undefined
    write: (value: Value) => void
  } {
    const name = hashOf(fingerprint, ...inputs).slice(0, 40)
    const file = `${folder}/${name}`
    used.add(name)
    // The build's helper may have made it since the folder was listed.
    if (!stored.has(name) && existsSync(file)) stored.add(name)
    return {
      name,
      read: () => (stored.has(name) ? unpack(name, file) : undefined),
      write(value) {
        if (stored.has(name)) rmSync(file, { recursive: true, force: true })
        writeFileSync(file, pack(name, value))
        stored.add(name)
      },
    }
  }

  return {
    async keep<Value>(inputs: Inputs, make: () => Promise<Value>) {
      // In a box, so that a value of `undefined` is not taken for a missing one.
      const { name, read, write } = slotOf<{ value: Value }>(inputs)
      const remake = async (): Promise<Value> => {
        const value = await make()
        write({ value })
        return value
      }
      if (!stored.has(name)) await remake()
      return kept(name, async () => {
        const box = read()
        return box ? box.value : remake()
      })
    },
    slot: (...inputs) => slotOf(inputs),
    prune() {
      for (const name of stored.difference(used)) rmSync(join(folder, name), { recursive: true, force: true })
    },
  }
}

const ENGINE_CODE = ['lib', 'modules', 'composables', 'app/assets/css']

/** A hash of the engine's own code, the packages installed for it, and the Node that runs it. */
export function engineFingerprint(engineRoot: string): string {
  const paths = ENGINE_CODE.flatMap(folder =>
    listFiles(join(engineRoot, folder))
      .sort()
      .map(path => join(folder, path)),
  )
  const files = paths.filter(path => /\.(?:ts|css)$/.test(path))
  const { icu, zlib, modules } = process.versions
  return hashOf(
    JSON.stringify([installedPackages(engineRoot), icu, zlib, modules]),
    ...['nuxt.config.ts', ...files].map(path => readFileSync(join(engineRoot, path))),
  )
}
