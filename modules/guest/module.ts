import { addComponent, addImports, createResolver, defineNuxtModule } from 'nuxt/kit'
import { OwnerError } from '../../lib/0-base/cli/errors.ts'
import { diskFiles } from '../../lib/1-read/catalog/files.ts'
import { hasOwnPages } from '../../lib/1-read/catalog/own-pages.ts'
import { GUEST_CACHE_FOLDER } from '../../lib/2-make/files/cache.ts'
import { withoutStack } from '../wiring/errors.ts'
import { openPipeline } from '../wiring/pipeline.ts'
import { wireOwnBuild } from './own-build.ts'
import { wireOwnPreview } from './own-preview.ts'
import { wirePageFacts } from './page-facts.ts'
import { wireShippedDrafts } from './shipped-drafts.ts'

const NOT_NAMED =
  "nuxt.config.ts\n  Pushpost's commands run without Nuxt, and look for 'pushpost/module' in this file. Name it in modules here."

/** The pipeline, as a guest in a site that has its own pages. It changes none of the site's settings. */
export default defineNuxtModule({
  meta: { name: 'pushpost/module', compatibility: { nuxt: '>=4.0.0' } },
  async setup(_options, nuxt) {
    const { resolve } = createResolver(import.meta.url)
    nuxt.options.build.transpile.push(resolve('runtime'))
    addImports({ name: 'usePageSeo', from: resolve('runtime/use-page-seo.ts') })
    addComponent({ name: 'PushpostContent', filePath: resolve('runtime/PushpostContent.vue') })
    // An install runs `nuxt prepare`, which must not fail before the site has its settings.
    if (nuxt.options._prepare) return

    if (!hasOwnPages(diskFiles(nuxt.options.rootDir))) withoutStack(new OwnerError(NOT_NAMED))
    const pipeline = await openPipeline(nuxt, GUEST_CACHE_FOLDER)
    const facts = wirePageFacts(nuxt, pipeline)
    if (nuxt.options.dev) return wireOwnPreview(nuxt, pipeline, facts)
    wireShippedDrafts(nuxt, pipeline.plan)
    wireOwnBuild(nuxt, pipeline, facts)
  },
})
