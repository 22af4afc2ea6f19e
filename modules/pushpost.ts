import { addPlugin, addServerHandler, addServerPlugin, addTemplate, createResolver, defineNuxtModule } from 'nuxt/kit'
import { OwnerError } from '../lib/0-base/cli/errors.ts'
import { CACHE_FOLDER } from '../lib/2-make/files/cache.ts'
import { wireAdvice } from './wiring/advice.ts'
import { withoutStack } from './wiring/errors.ts'
import { wireExactCase } from './wiring/exact-case.ts'
import { wireGenerate } from './wiring/generate.ts'
import { wireLightScripts } from './wiring/light-scripts.ts'
import { openPipeline } from './wiring/pipeline.ts'
import { wirePreview } from './wiring/preview.ts'
import { wireQuiet } from './wiring/quiet.ts'
import { wireRegistryGuard } from './wiring/registry-guard.ts'
import { wireSharedScript } from './wiring/shared-script.ts'
import { wireSitemap } from './wiring/sitemap.ts'
import { wireStyles } from './wiring/styles.ts'
import { wireSubPath } from './wiring/sub-path.ts'
import { wireViews } from './wiring/views.ts'

const BOTH =
  "nuxt.config.ts\n  It has both the layer and 'pushpost/module'. Keep the layer for our pages, or the module for your own."

/** The layer: the pipeline, and our site around it. */
export default defineNuxtModule({
  meta: { name: 'pushpost' },
  async setup(_options, nuxt) {
    const { resolve } = createResolver(import.meta.url)
    const { dev } = nuxt.options
    const current = await openPipeline(nuxt, CACHE_FOLDER)
    const { store, storeDir } = current
    if (current.plan.site.hasOwnPages) withoutStack(new OwnerError(BOTH))
    nuxt.options.app.baseURL = nuxt.options.runtimeConfig.app.baseURL = new URL(current.plan.site.url).pathname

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
    if (dev) wirePreview(nuxt, current)
    else wireGenerate(nuxt, current)
  },
})
