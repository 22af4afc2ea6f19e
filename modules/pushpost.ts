import { join } from 'node:path'
import { addPlugin, addServerHandler, addServerPlugin, addTemplate, createResolver, defineNuxtModule } from 'nuxt/kit'
import { CACHE_FOLDER, engineFingerprint, openCache } from '../lib/2-make/files/cache.ts'
import { planBuild } from '../lib/2-make/build/plan.ts'
import { openStore } from '../lib/2-make/build/store.ts'
import { STORE_FOLDER } from '../lib/2-make/rebuild/snapshot.ts'
import { loadEnvFile } from '../lib/0-base/cli/env-file.ts'
import { wireAdvice } from './wiring/advice.ts'
import { withoutStack } from './wiring/errors.ts'
import { wireExactCase } from './wiring/exact-case.ts'
import { wireGenerate } from './wiring/generate.ts'
import { wireLightScripts } from './wiring/light-scripts.ts'
import { wirePreview } from './wiring/preview.ts'
import { wireQuiet } from './wiring/quiet.ts'
import { wireRegistryGuard } from './wiring/registry-guard.ts'
import { wireSharedScript } from './wiring/shared-script.ts'
import { wireSitemap } from './wiring/sitemap.ts'
import { wireStyles } from './wiring/styles.ts'
import { wireSubPath } from './wiring/sub-path.ts'
import { wireViews } from './wiring/views.ts'

export default defineNuxtModule({
  meta: { name: 'pushpost' },
  async setup(_options, nuxt) {
    const { resolve } = createResolver(import.meta.url)
    const { rootDir, buildDir, dev } = nuxt.options
    // Nuxt has read this file too, but only if it is UTF-8. Every command must see the same site URL.
    loadEnvFile(rootDir)
    // The dev server replaces the plan when a registry changes.
    const current = { plan: await planBuild(rootDir, new Date(), dev).catch(withoutStack) }
    nuxt.options.app.baseURL = nuxt.options.runtimeConfig.app.baseURL = new URL(current.plan.site.url).pathname

    const storeDir = join(buildDir, STORE_FOLDER)
    const store = openStore(storeDir)
    nuxt.options.alias['#pushpost/store'] = addTemplate({
      filename: 'pushpost/store.ts',
      getContents: () => `export const storeDir = ${JSON.stringify(storeDir)}`,
      write: true,
    }).dst
    addPlugin(resolve('runtime/provide-page.ts'))
    addPlugin({ src: resolve('runtime/page-source.ts'), mode: 'server' })
    for (const name of ['keep-page', 'keep-location']) addPlugin({ src: resolve(`runtime/${name}.ts`), mode: 'client' })
    for (const name of ['head-snippet', 'sitemap-urls', ...(dev ? [] : ['no-scripts', 'render-errors', 'asked-for'])])
      addServerPlugin(resolve(`runtime/${name}.ts`))
    addServerHandler({ handler: resolve('runtime/public-files.ts'), middleware: true })

    wireQuiet(nuxt)
    wireStyles(nuxt)
    wireRegistryGuard(nuxt, current.plan.site)
    wireExactCase(nuxt)
    wireSitemap(nuxt, current.plan)
    const viewFiles = wireViews(nuxt, current, store)
    wireLightScripts(nuxt, store, viewFiles, resolve('..'))
    wireSharedScript()
    if (nuxt.options._prepare) return
    wireAdvice(nuxt, current)
    wireSubPath(nuxt, resolve('..'))
    const cache = openCache(join(rootDir, CACHE_FOLDER), engineFingerprint(resolve('..')))
    if (dev) wirePreview(nuxt, current, store, cache)
    else wireGenerate(nuxt, current.plan, store, cache, resolve('..'))
  },
})
