/** `nuxt.config.ts` may read anything, so every build runs it, and compares what it gives. */
import { resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { createJiti } from 'jiti'
import { isTest, provider } from 'std-env'
import { hashOf } from '../../0-base/text/hash.ts'

export interface Settings {
  postcss?: { plugins?: Record<string, unknown> }
  vite?: { plugins?: unknown[] }
}

/** `file` starts at the root. */
export async function runSettings(root: string, file: string): Promise<Settings> {
  const before = Reflect.get(globalThis, 'defineNuxtConfig')
  Reflect.set(globalThis, 'defineNuxtConfig', (settings: Settings) => settings)
  try {
    const settings = await createJiti(pathToFileURL(resolve(root, file)).href, { moduleCache: false }).import(
      resolve(root, file),
      { default: true },
    )
    return typeof settings === 'function' ? await settings() : (settings as Settings)
  } finally {
    Reflect.set(globalThis, 'defineNuxtConfig', before)
  }
}

/** Each value that holds no others, with the path of keys that leads to it. */
export function leavesOf(
  value: unknown,
  path: string[] = [],
  above: unknown[] = [],
): [path: string[], value: unknown][] {
  if (!value || typeof value !== 'object' || value instanceof RegExp || value instanceof URL) return [[path, value]]
  if (value instanceof Date) return [[path, value.getTime()]]
  const parts = above.includes(value)
    ? []
    : Object.entries(value instanceof Map || value instanceof Set ? [...value] : value)
  return parts.length
    ? parts.flatMap(([key, part]) => leavesOf(part, [...path, key], [...above, value]))
    : [[path, Array.isArray(value) ? '[]' : '{}']]
}

/** A hash for each setting at the top, the same in any folder. */
export function stampSettings(settings: Settings, root: string): Record<string, string> {
  const spellings = [pathToFileURL(root).href, resolve(root), root]
  const textOf = (value: unknown): string =>
    spellings.reduce((text, spelling) => text.replaceAll(spelling, '~~'), `${typeof value} ${String(value)}`)
  return Object.fromEntries(
    Object.entries(settings).map(([name, setting]) => [
      name,
      hashOf(...leavesOf(setting).flatMap(([path, value]) => [path.join(), textOf(value)])),
    ]),
  )
}

/** What Nuxt and a view's dates learn of the machine. */
export function surroundings(): string {
  const { timeZone, locale } = new Intl.DateTimeFormat().resolvedOptions()
  return JSON.stringify([process.platform, provider === 'github_actions' ? '' : provider, isTest, timeZone, locale])
}
