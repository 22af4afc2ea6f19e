import { addTemplate, addVitePlugin } from 'nuxt/kit'
import * as vue from 'vue'

/** Parts of Vue that few views use, and that every hydrated page would pay for. The first view to use one does rename the script. */
const RARE = /^(?:Transition|BaseTransition|KeepAlive|Teleport|VueElement|define(?:SSR)?CustomElement|hydrateOn|compile$|compatUtils|ssrUtils|__|default$|module\.)|TransitionHooks|TransitionState|TransitionRawChildren/

/**
 * Keeps the script that hydrated pages share the same, whichever views the site has. Left alone, the
 * bundler regroups it and trims Vue to what is used, so that one new view would rename it in every page.
 */
export function wireSharedScript(): void {
  const pinned = addTemplate({
    filename: 'pushpost/pinned.mjs',
    write: true,
    getContents: () => `export { ${Object.keys(vue).filter(name => !RARE.test(name)).sort().join(', ')} } from 'vue'\n`,
  })
  const shared = new Set<string>()
  addVitePlugin({
    name: 'pushpost:shared-script',
    apply: 'build',
    enforce: 'pre',
    options: options => ({ ...options, experimental: { ...options.experimental, onDemandWrapping: true } }),
    buildStart() {
      this.emitFile({ type: 'chunk', id: pinned.dst, name: 'pinned', preserveSignature: 'strict' })
    },
    buildEnd() {
      for (const id of Object.values(this.environment.config.build.rolldownOptions.input!)) shared.add(id)
      for (const id of shared) this.getModuleInfo(id)?.importedIds.forEach(imported => shared.add(imported))
    },
    // Left free, the bundler runs a chunk that two views share before one that it depends on, such as a Prism language before Prism.
    outputOptions: options => ({ ...options, strictExecutionOrder: true, codeSplitting: { groups: [{ name: 'shared', test: id => shared.has(id) }] } }),
    generateBundle(_options, bundle) {
      for (const [file, chunk] of Object.entries(bundle)) if (chunk.name === 'pinned') Reflect.deleteProperty(bundle, file)
    },
  }, { server: false })
}
