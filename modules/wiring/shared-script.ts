import { addTemplate, addVitePlugin } from 'nuxt/kit'
import type { Nuxt } from 'nuxt/schema'
import * as vue from 'vue'

/** Parts of Vue that few views use, and that every hydrated page would pay for. The first view to use one does rename the script. */
const RARE = new RegExp(`^(?:${[
  '.*Transition.*|KeepAlive|Teleport|hydrateOn.*|useCss.*|customRef|effect|stop|withMemo|isMemoSame|watch(?:Post|Sync)Effect',
  // Custom elements, and apps or renderers of one's own.
  'VueElement|.*CustomElement|useHost|useShadowRoot|createApp|render|hydrate|create.*Renderer|nodeOps|patchProp',
  // What the compiler removes, and what serves Vue's own tools.
  'define(?:Props|Emits|Expose|Options|Slots|Model)|withDefaults|compile|.*Utils|.*[Dd]evtools.*|init.*|register.*|onRender.*|.*Types|Error.*',
  'assertNumber|warn|version|isRuntimeOnly|resolveFilter|transformVNodeArgs|(?:push|pop|with)ScopeId|__.*|default|module\\..*',
].join('|')})$`)

/** Nuxt would load these only once the shared script has run, though nearly every page needs them. */
const FRAME = /\/(?:pages\/\[\.\.\.path\]|layouts\/default)\.vue$/

/** Nuxt's plugins for moving between pages within the app. Here each link loads a new page. */
const FOR_NAVIGATION = /\/nuxt\/dist\/.*\/(?:island-link-navigation|deferred-prefetch|prefetch|navigation-repaint)\.client/

/**
 * Keeps the script that hydrated pages share the same, whichever views the site has. Left alone, the
 * bundler regroups it and trims Vue to what is used, so that one new view would rename it in every page.
 */
export function wireSharedScript(nuxt: Nuxt): void {
  nuxt.hook('app:resolve', (app) => {
    app.plugins = app.plugins.filter(({ src }) => !FOR_NAVIGATION.test(src))
  })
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
    // A built page keeps its own HTML when a script fails, so the browser never shows the error page.
    load: { filter: { id: /error-component\.mjs$/ }, order: 'pre', handler: () => 'export default () => null' },
    buildStart() {
      this.emitFile({ type: 'chunk', id: pinned.dst, name: 'pinned', preserveSignature: 'strict' })
    },
    buildEnd() {
      for (const id of Object.values(this.environment.config.build.rolldownOptions.input!)) shared.add(id)
      for (const id of this.getModuleIds()) if (FRAME.test(id)) shared.add(id)
      for (const id of shared) this.getModuleInfo(id)?.importedIds.forEach(imported => shared.add(imported))
    },
    // Left free, the bundler runs a chunk that two views share before one that it depends on, such as a Prism language before Prism.
    outputOptions: options => ({ ...options, strictExecutionOrder: true, codeSplitting: { groups: [{ name: 'shared', test: id => shared.has(id) }] } }),
    generateBundle(_options, bundle) {
      for (const [file, chunk] of Object.entries(bundle)) if (chunk.name === 'pinned') Reflect.deleteProperty(bundle, file)
    },
  }, { server: false })
}
