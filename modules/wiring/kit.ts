import { posix } from 'node:path'
import type { Nitro } from 'nitropack'
import type { Nuxt } from 'nuxt/schema'
import { hashOf } from '../../lib/0-base/text/hash.ts'
import { pageFile } from '../../lib/1-read/catalog/old-paths.ts'
import type { PreparedPages } from '../../lib/2-make/build/pages.ts'
import type { Plan } from '../../lib/2-make/build/plan.ts'
import type { Store } from '../../lib/2-make/build/store.ts'
import type { Page } from '../../lib/2-make/content/page-types.ts'
import type { Cache } from '../../lib/2-make/files/cache.ts'
import { BUILD_FOLDER, type Output, pathsIn } from '../../lib/2-make/files/output.ts'
import { stampModules, stampProject } from '../../lib/2-make/rebuild/code.ts'
import { type Kit, kitSlot, readFolder, RENDERER_FOLDER, shapeOf } from '../../lib/2-make/rebuild/kit.ts'
import { type RenderedPages, renderedPages } from '../../lib/2-make/rebuild/rendered.ts'
import { doubtAbout } from './doubts.ts'
import { wireModulesSeen } from './modules-seen.ts'

export interface KitKeeper {
  /** Before the first page is rendered. */
  begin: (prepared: PreparedPages, sharedHash: (page: Page) => string) => void
  /** When the output holds all that Nuxt writes, and nothing else. */
  end: (nitro: Nitro, output: Output) => void
}

const SITEMAP = /^\/(?:sitemap\.xml|__sitemap__\/part\d+\.xml)$/

function sitemapsAmong(paths: string[]): Kit['sitemaps'] {
  const found = paths.filter(path => SITEMAP.test(path))
  const routeOf = (path: string): string => found.length > 1 && path === '/sitemap.xml' ? '/sitemap_index.xml' : path
  return Object.fromEntries(found.map(path => [routeOf(path), path]))
}

/** As Nitro reads these patterns: one that is no glob starts at the server's folder. */
function ignoredInPublic({ options: { ignore, srcDir, rootDir } }: Nitro): string[] {
  return ignore.flatMap((pattern) => {
    const [, negation, glob] = /^(!?)(.*)/.exec(pattern)!
    const inPublic = glob!.startsWith('*') ? glob! : posix.relative(posix.join(rootDir, 'public'), posix.resolve(srcDir, glob!))
    return inPublic && !inPublic.startsWith('..') ? negation + inPublic : []
  })
}

/** Leaves the bundles and each rendered page in the cache, for `pushpost generate` to reuse. */
export function wireKit(nuxt: Nuxt, plan: Plan, store: Store, cache: Cache, engineRoot: string): KitKeeper {
  const { rootDir, buildDir, app } = nuxt.options
  // Taken before the bundlers start, so that an edit during the build counts as a change.
  const project = stampProject(rootDir, plan.sources, process.env)
  const seen = wireModulesSeen(nuxt, engineRoot)
  const doubt = doubtAbout(nuxt, engineRoot)
  const shape = shapeOf(plan)
  const byFile = new Map(plan.pages.map(page => [pageFile(page.path), page]))
  const keys = new Map<string, string | undefined>()
  let bundled: Pick<Kit, 'id' | 'modules'>
  let openPages: () => RenderedPages
  let pages: RenderedPages | undefined
  let readsOtherPages = false

  nuxt.hook('build:done', () => {
    const modules = stampModules(rootDir, seen.paths)
    bundled = { id: hashOf(JSON.stringify([project, modules, shape])), modules }
    store.write('volatile', '', seen.volatile)
  })
  nuxt.hook('nitro:init', (nitro) => {
    nitro.hooks.hook('prerender:generate', (route) => {
      const path = posix.join('/', route.fileName ?? '')
      const page = byFile.get(path)
      if (!page || route.error || doubt) return
      readsOtherPages ||= !!store.read('trace', page.path)?.readsOtherPages
      if (!seen.isAllVolatile) keys.set(path, (pages ??= openPages()).save(page, route.contents!))
    })
  })

  function end(nitro: Nitro, output: Output): void {
    const present = output.strays()
    const assets = readFolder(posix.join(buildDir, 'dist/client', app.buildAssetsDir), posix.join('/', app.buildAssetsDir, '/'))
    const sitemaps = sitemapsAmong(present)
    const ignored = ignoredInPublic(nitro)
    const isKnown = (path: string): boolean => byFile.has(path) || path in assets || SITEMAP.test(path) || output.publicPaths.has(path) || path === '/404.html'
    const unknown = present.find(path => !isKnown(path))
    const isElsewhere = posix.resolve(nitro.options.output.publicDir) !== posix.join(rootDir, BUILD_FOLDER) || nitro.options.preset !== 'static'
    output.adopt(present)
    for (const [path, key] of keys) output.adopt([path], key)
    kitSlot(cache).write({
      ...bundled,
      doubt: [
        doubt,
        unknown && `Nuxt made ${unknown}, which only a full build can`,
        isElsewhere && `Nuxt builds for ${nitro.options.preset} here`,
        ignored.some(glob => glob.startsWith('!')) && 'a pattern of ignored files is negated',
      ].find(Boolean) || undefined,
      sources: plan.sources,
      project,
      shape,
      root: rootDir,
      buildDir: posix.relative(rootDir, buildDir),
      renderer: readFolder(posix.join(buildDir, RENDERER_FOLDER)),
      assets,
      viewScripts: store.read('viewScripts') ?? {},
      lightScripts: store.read('lightScripts')!,
      volatile: seen.volatile,
      isAllVolatile: seen.isAllVolatile,
      readsOtherPages,
      sitemaps,
      ignored,
    })
  }

  return {
    begin(prepared, sharedHash) {
      openPages = () => renderedPages({ plan, prepared, sharedHash, kitId: bundled.id, publicPaths: pathsIn(posix.join(rootDir, 'public')), store, cache })
    },
    end,
  }
}
