import { posix } from 'node:path'
import { addVitePlugin } from 'nuxt/kit'
import type { Nuxt } from 'nuxt/schema'
import type { Rolldown } from 'vite'
import type { Store } from '../../lib/2-make/build/store.ts'
import { browserScript } from '../../lib/2-make/files/browser-script.ts'
import type { LightScripts } from '../../lib/2-make/pages/light-scripts.ts'
import { hasOwnFrame, hasOwnPlugins } from './own-frame.ts'
import { patternOf, routesOf } from './routes.ts'
import { ISLAND, VUE_CHUNK } from './shared-script.ts'

/** What Nuxt's app gives to code that imports none of it: globals, a template's `$route`, and components by name. */
const USES_THE_APP =
  /\$(?:route|router|config|nuxt|fetch)\b|__NUXT|useNuxtApp|AssetsURL|\bresolve(?:Component|Directive)\(/

/** These files and all that they import, at once or also `later`. */
function chunksFrom(bundle: Rolldown.OutputBundle, files: string[], later: boolean): Rolldown.OutputChunk[] {
  const chunks = new Set(files.map(file => bundle[file] as Rolldown.OutputChunk))
  for (const { imports, dynamicImports } of chunks) {
    for (const file of later ? [...imports, ...dynamicImports] : imports)
      if (bundle[file]?.type === 'chunk') chunks.add(bundle[file])
  }
  return [...chunks]
}

/** A module's code still has Vue's names, and only the chunk's has the addresses of assets. */
function needsNuxt({ name, modules, code }: Rolldown.OutputChunk): boolean {
  if (name === VUE_CHUNK) return false
  return (
    USES_THE_APP.test(code) ||
    Object.entries(modules).some(([id, module]) => id.includes('/nuxt/dist/') || USES_THE_APP.test(module.code ?? ''))
  )
}

/**
 * Finds the pages that can run without Nuxt. Our frame needs no script. Within it, search has a small one of its own,
 * and a view whose chunks hold nothing of Nuxt is hydrated alone. `viewFiles` has each view's chunk, once it is
 * bundled.
 */
export function wireLightScripts(nuxt: Nuxt, store: Store, viewFiles: Map<string, string>, engineRoot: string): void {
  if (nuxt.options.dev) return
  const light: LightScripts = { views: {}, inText: {}, ownRoutes: [] }
  nuxt.hook('pages:resolved', pages => {
    const own = routesOf(pages).filter(({ file }) => !file?.endsWith('/pages/[...path].vue'))
    light.ownRoutes = own.flatMap(({ path, aliases }) => [path, ...aliases]).map(route => patternOf(route).source)
  })

  let island: string
  let search: string
  addVitePlugin(
    {
      name: 'pushpost:light-scripts',
      apply: 'build',
      async buildStart() {
        island = this.emitFile({ type: 'chunk', id: ISLAND })
        // Bundled apart, or it would share a chunk with Vue.
        const source = await browserScript(new URL('../../lib/2-make/search/page-script.ts', import.meta.url))
        search = this.emitFile({ type: 'asset', name: 'search.js', source })
      },
      generateBundle(_options, bundle) {
        island = this.getFileName(island)
        if (hasOwnPlugins(nuxt, engineRoot)) return
        for (const [view, file] of viewFiles) {
          if (!chunksFrom(bundle, [file], true).some(needsNuxt))
            light.inText[view] = chunksFrom(bundle, [island, file], false).map(({ fileName }) => `/${fileName}`)
        }
        const entries = Object.values(this.environment.config.build.rolldownOptions.input!)
        if (hasOwnFrame(nuxt, this, entries, engineRoot)) return
        light.search = [`/${this.getFileName(search)}`]
        light.views = light.inText
      },
    },
    { server: false },
  )

  nuxt.hook('build:manifest', manifest => {
    store.write('lightScripts', '', light)
    // Nuxt puts every entry chunk in every page.
    for (const chunk of Object.values(manifest))
      if (chunk.file === posix.basename(island)) Object.assign(chunk, { isEntry: false, isDynamicEntry: true })
  })
}
