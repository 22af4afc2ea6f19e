import { join, posix } from 'node:path'
import { updateTemplates } from 'nuxt/kit'
import type { Nuxt } from 'nuxt/schema'
import pLimit from 'p-limit'
import type { ViteDevServer } from 'vite'
import type { Cache } from '../../lib/build/cache.ts'
import { outputWriter } from '../../lib/build/output.ts'
import { storePages } from '../../lib/build/pages.ts'
import { planBuild, type Plan } from '../../lib/build/plan.ts'
import type { Store } from '../../lib/build/store.ts'
import { messageOf } from '../../lib/cli/errors.ts'
import { preparePictures } from '../../lib/images/pictures.ts'
import { VIEWS_TEMPLATE } from './views.ts'

/** Files whose change the browser can't apply by itself. */
function watched({ sources, entries }: Plan): string[] {
  return [...sources, ...entries.flatMap(({ body, component, interactive }) => [body, interactive ? undefined : component].filter(file => file !== undefined))]
}

/** The dev server: pages follow the registries and the bodies, and a mistake shows in the browser until it is mended. */
export function wirePreview(nuxt: Nuxt, current: { plan: Plan }, store: Store, cache: Cache): void {
  const { rootDir, buildDir } = nuxt.options
  const logoDir = join(buildDir, 'pushpost-public')
  ;(nuxt.options.nitro.publicAssets ??= []).push({ dir: logoDir })
  nuxt.hook('build:before', async () => {
    const { site, files } = current.plan
    store.clear()
    await storePages(current.plan, store, cache)
    for (const read of await preparePictures(site, [], files, cache)) (await read()).files.forEach(outputWriter(logoDir, join(rootDir, 'public')))
  })

  nuxt.hook('vite:serverCreated', (server: ViteDevServer, { isClient }) => {
    if (!isClient) return
    const inTurn = pLimit(1)
    const absolute = (files: string[]): string[] => files.map(file => posix.join(rootDir, file))

    async function refresh(): Promise<void> {
      try {
        const plan = await planBuild(rootDir, new Date(), true)
        if (plan.site.url !== current.plan.site.url) return await nuxt.callHook('restart')
        const paths = new Set(plan.pages.map(page => page.path))
        await storePages(plan, store, cache)
        for (const { path } of current.plan.pages.filter(page => !paths.has(page.path))) store.remove('page', path)
        current.plan = plan
        store.remove('problems', '')
        server.watcher.add(absolute(watched(plan)))
        await updateTemplates({ filter: ({ filename }) => filename === VIEWS_TEMPLATE })
      }
      catch (error) {
        store.write('problems', '', messageOf(error))
        console.error(messageOf(error))
      }
      server.ws.send({ type: 'full-reload' })
    }

    server.watcher.add(absolute(['utils', ...watched(current.plan)]))
    server.watcher.on('all', (_event, path) => {
      const file = path.replaceAll('\\', '/')
      // While the registry is broken, the mend may be a new file that no plan knows yet.
      const matters = absolute(watched(current.plan)).includes(file) || file.startsWith(`${rootDir}/utils/`) || (!!store.read('problems') && !file.startsWith(buildDir))
      if (matters && !inTurn.pendingCount) void inTurn(refresh)
    })
  })
}
