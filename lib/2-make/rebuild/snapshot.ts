import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { hashOf } from '../../0-base/text/hash.ts'
import type { Plan } from '../build/plan.ts'
import type { Cache } from '../files/cache.ts'
import { listFiles } from '../files/list.ts'
import { sitemapParts } from '../outputs/sitemap.ts'
import type { LightScripts } from '../pages/light-scripts.ts'
import type { DeclaredInputs, Stamps } from './inputs.ts'
import type { TailwindWork } from './tailwind.ts'

/** What a full build leaves in the cache, so that the next one can do without Nuxt. */
export interface BuildSnapshot {
  /** Why this site always needs a full build, if it does. */
  fullBuildReason?: string
  /** Stands for the bundles in the keys of rendered pages. */
  id: string
  inputs: DeclaredInputs
  stamps: Stamps
  /** Nuxt's settings file, from the root, and `stampSettings` of what it gave. */
  settingsFile: string
  settings: Record<string, string>
  surroundings: string
  tailwind: TailwindWork
  /** `shapeOf` its plan. */
  shape: string
  /** Where it was made. The renderer has this path in its code. */
  root: string
  /** Nuxt's build folder, from the root. */
  buildDir: string
  renderer: Record<string, Uint8Array>
  /** By path in the site. */
  assets: Record<string, Uint8Array>
  viewScripts: Record<string, string>
  lightScripts: LightScripts
  volatile: string[]
  /** A component that runs on every page is volatile. */
  isAllVolatile: boolean
  readsOtherPages: boolean
  /** By the route that renders it, the path of each sitemap. */
  sitemaps: Record<string, string>
  /** What the settings ask Nitro to render besides, from the site's root. */
  routes: string[]
  /** `@nuxt/image` takes a picture's path for that file in `public/`. */
  keepsPictures: boolean
  /** Globs of the files in `public/` that Nuxt leaves out. */
  ignored: string[]
}

export const STORE_FOLDER = 'pushpost-store'
export const RENDERER_FOLDER = 'prerender'

export function snapshotSlot(cache: Cache): ReturnType<typeof cache.slot<BuildSnapshot>> {
  return cache.slot<BuildSnapshot>('snapshot')
}

/** The entries' views, and the components of their texts. */
export function viewsOf({ entries, components }: Plan): string[] {
  return [...new Set([...entries.flatMap(entry => entry.component ?? []), ...components.files])].sort()
}

/** Those that may run in a browser. */
export function interactiveViewsOf({ entries, components }: Plan): string[] {
  const views = entries.flatMap(entry => (entry.interactive && entry.component) || [])
  return [...new Set([...views, ...components.interactive])].sort()
}

/** The little of a plan that is in the bundles. */
export function shapeOf(plan: Plan): string {
  const { site, pages } = plan
  return hashOf(JSON.stringify([site.url, viewsOf(plan), interactiveViewsOf(plan), sitemapParts(site, pages).length]))
}

/** A restored cache may be in another folder than the one that it was made in. */
export function movedTo(root: string, snapshot: BuildSnapshot, code: string): string {
  if (root === snapshot.root) return code
  return code
    .replaceAll(`${pathToFileURL(snapshot.root).href}/`, () => `${pathToFileURL(root).href}/`)
    .replaceAll(
      new RegExp(`"${snapshot.root.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&')}(?=[/"\\\\])`, 'g'),
      () => `"${root}`,
    )
}

export function readFolder(folder: string, prefix = ''): Record<string, Uint8Array> {
  return Object.fromEntries(listFiles(folder).map(path => [prefix + path, readFileSync(join(folder, path))]))
}
