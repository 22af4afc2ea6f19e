import { readFileSync } from 'node:fs'
import { posix } from 'node:path'
import type { Nitro } from 'nitropack'
import { resolvePath } from 'nuxt/kit'
import type { Nuxt } from 'nuxt/schema'
import { messageOf } from '../../../lib/0-base/cli/errors.ts'
import { hashOf } from '../../../lib/0-base/text/hash.ts'
import { pageFile } from '../../../lib/1-read/catalog/old-paths.ts'
import type { PreparedPages } from '../../../lib/2-make/build/pages.ts'
import type { Plan } from '../../../lib/2-make/build/plan.ts'
import type { Store } from '../../../lib/2-make/build/store.ts'
import type { Page } from '../../../lib/2-make/content/page-types.ts'
import type { Cache } from '../../../lib/2-make/files/cache.ts'
import { type Output, pathsIn } from '../../../lib/2-make/files/output.ts'
import {
  type BuildSnapshot,
  snapshotSlot,
  readFolder,
  RENDERER_FOLDER,
  shapeOf,
} from '../../../lib/2-make/rebuild/snapshot.ts'
import { stampFiles, stampVariables } from '../../../lib/2-make/rebuild/inputs.ts'
import { type RenderedPages, renderedPages } from '../../../lib/2-make/rebuild/rendered.ts'
import { pathOfRoute, pictureSlot } from '../../../lib/2-make/rebuild/routes.ts'
import { runSettings, stampSettings, surroundings } from '../../../lib/2-make/rebuild/settings.ts'
import { reasonInCode, reasonInNitro, reasonInTailwind } from './full-build-reasons.ts'
import { wireInputs } from './inputs.ts'
import { wireTailwind } from './tailwind.ts'
import { wireVolatile } from './volatile.ts'

export interface SnapshotKeeper {
  /** The routes that Nitro means to render, besides the pages. */
  noteRoutes: (routes: string[]) => void
  /** Before the first page is rendered. */
  begin: (prepared: PreparedPages, sharedHash: (page: Page) => string) => void
  /** When the output holds all that Nuxt writes, and nothing else. */
  end: (nitro: Nitro, output: Output) => void
}

const SITEMAP = /^\/(?:sitemap\.xml|__sitemap__\/part\d+\.xml)$/

function sitemapsAmong(paths: string[]): BuildSnapshot['sitemaps'] {
  const found = paths.filter(path => SITEMAP.test(path))
  const routeOf = (path: string): string => (found.length > 1 && path === '/sitemap.xml' ? '/sitemap_index.xml' : path)
  return Object.fromEntries(found.map(path => [routeOf(path), path]))
}

/** As Nitro reads these patterns: one that is no glob starts at the server's folder. */
function ignoredInPublic({ options: { ignore, srcDir, rootDir } }: Nitro): string[] {
  return ignore.flatMap(pattern => {
    const [, negation, glob] = /^(!?)(.*)/.exec(pattern)!
    const inPublic = glob!.startsWith('*')
      ? glob!
      : posix.relative(posix.join(rootDir, 'public'), posix.resolve(srcDir, glob!))
    return inPublic && !inPublic.startsWith('..') ? negation + inPublic : []
  })
}

/** What Nuxt made for Nitro to publish as it is: the bundles, and the files of `@nuxt/fonts`. */
function assetsAmong(
  paths: string[],
  { options: { publicAssets, output } }: Nitro,
  buildDir: string,
): BuildSnapshot['assets'] {
  const made = new Set(
    publicAssets
      .filter(({ dir }) => dir.startsWith(buildDir))
      .flatMap(({ dir, baseURL = '/' }) => [...pathsIn(dir)].map(path => posix.join(baseURL, path))),
  )
  return Object.fromEntries(
    paths.filter(path => made.has(path)).map(path => [path, readFileSync(posix.join(output.publicDir, path))]),
  )
}

function takesPicturesFromPublic({ options }: Nuxt): boolean {
  const { image = {} } = options as { image?: object }
  return !['alias', 'dir', 'dirs', 'ipx', 'ipxStatic'].some(name => name in image)
}

/** Leaves the bundles and each rendered page in the cache, for `pushpost generate` to reuse. */
export function wireSnapshot(nuxt: Nuxt, plan: Plan, store: Store, cache: Cache, engineRoot: string): SnapshotKeeper {
  const { rootDir, buildDir } = nuxt.options
  // Before Nuxt adds variables of its own.
  const env = { ...process.env }
  const declareInputs = wireInputs(nuxt, plan)
  const tailwind = wireTailwind(nuxt)
  const volatility = wireVolatile(nuxt, engineRoot)
  const byFile = new Map(plan.pages.map(page => [pageFile(page.path), page]))
  /** Each file that Nitro rendered, with its key if the next build may keep it. */
  const keys = new Map<string, string | undefined>()
  let settingsFile: string
  let settings: BuildSnapshot['settings'] = {}
  let fullBuildReason: string | undefined
  let bundled: Pick<BuildSnapshot, 'id' | 'inputs' | 'stamps' | 'shape' | 'surroundings'>
  let routes: string[] = []
  let openPages: () => RenderedPages
  let pages: RenderedPages | undefined
  let readsOtherPages = false

  async function noteSettings(): Promise<void> {
    settingsFile = posix.relative(rootDir, await resolvePath('./nuxt.config', { cwd: rootDir }))
    try {
      const given = await runSettings(rootDir, settingsFile)
      fullBuildReason = reasonInCode(nuxt, given, settingsFile, engineRoot)
      if (!fullBuildReason) settings = stampSettings(given, rootDir)
    } catch (error) {
      fullBuildReason = `${settingsFile} does not run without Nuxt (${messageOf(error)})`
    }
  }

  function noteBundles(nitro: Nitro): void {
    const inputs = declareInputs(nitro)
    const stamps = { ...stampFiles(inputs, rootDir, performance.timeOrigin), ...stampVariables(inputs, env) }
    const made = { stamps, shape: shapeOf(plan), surroundings: surroundings() }
    const rules = tailwind.sheets.map(sheet => sheet.result).sort()
    bundled = { ...made, inputs, id: hashOf(JSON.stringify([made, settings, rules])) }
    store.write('volatile', '', volatility.volatile)
    fullBuildReason ??= reasonInTailwind(tailwind) ?? reasonInNitro(nitro, nuxt)
  }

  nuxt.hook('build:before', noteSettings)
  nuxt.hook('nitro:init', nitro => {
    // The renderer is the last thing that is bundled.
    nitro.hooks.hook('prerender:init', renderer => void renderer.hooks.hook('compiled', () => noteBundles(nitro)))
    nitro.hooks.hook('prerender:generate', route => {
      const path = posix.join('/', route.fileName ?? '')
      const page = byFile.get(path)
      if (route.error || fullBuildReason) return
      readsOtherPages ||= !!page && !!store.read('trace', page.path)?.readsOtherPages
      const picture = takesPicturesFromPublic(nuxt) ? pictureSlot(path, rootDir, bundled.id, cache) : undefined
      keys.set(path, page ? (pages ??= openPages()).save(page, route.contents!) : picture?.key)
    })
  })

  function end(nitro: Nitro, output: Output): void {
    const present = output.staleFiles()
    const assets = assetsAmong(present, nitro, buildDir)
    const ignored = ignoredInPublic(nitro)
    const unknown = present.find(
      path => !keys.has(path) && !(path in assets) && !SITEMAP.test(path) && !output.publicPaths.has(path),
    )
    if (unknown) fullBuildReason ??= `Nuxt made ${unknown}, which only a full build can`
    if (ignored.some(glob => glob.startsWith('!'))) fullBuildReason ??= 'a pattern of ignored files is negated'
    output.adopt(present)
    for (const [path, key] of keys) {
      output.adopt([path], key)
      if (key && !byFile.has(path))
        pictureSlot(path, rootDir, bundled.id, cache)!.write({ path, contents: readFileSync(output.folder + path) })
    }
    pages?.close()
    snapshotSlot(cache).write({
      ...bundled,
      ...volatility,
      fullBuildReason,
      settingsFile,
      settings,
      tailwind,
      root: rootDir,
      buildDir: posix.relative(rootDir, buildDir),
      renderer: readFolder(posix.join(buildDir, RENDERER_FOLDER)),
      assets,
      viewScripts: store.read('viewScripts') ?? {},
      lightScripts: store.read('lightScripts')!,
      readsOtherPages,
      sitemaps: sitemapsAmong(present),
      routes,
      keepsPictures: takesPicturesFromPublic(nuxt),
      ignored,
    })
  }

  return {
    noteRoutes(given) {
      routes = given
        .map(route => pathOfRoute(plan.site, route))
        .filter(path => !/^\/(?:200\.html|sitemap_index\.xml)$/.test(path) && !SITEMAP.test(path))
    },
    begin(prepared, sharedHash) {
      const publicPaths = pathsIn(posix.join(rootDir, 'public'))
      openPages = () =>
        renderedPages({
          plan,
          prepared,
          sharedHash,
          bundlesId: bundled.id,
          isAllVolatile: volatility.isAllVolatile,
          publicPaths,
          store,
          cache,
        })
    },
    end,
  }
}
