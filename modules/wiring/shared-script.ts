import { addTemplate, addVitePlugin, createResolver } from 'nuxt/kit'
import type { Rolldown } from 'vite'
import * as vue from 'vue'

const { resolve } = createResolver(import.meta.url)

export const ISLAND = resolve('../runtime/island.ts')
/** Every hydrated page loads this chunk, with Vue and our composables. One that hydrates whole loads Nuxt's too. */
export const VUE_CHUNK = 'vue'

/**
 * Parts of Vue that few views use, and that every hydrated page would pay for. The first view to use one does rename
 * the script.
 */
const RARE = new RegExp(
  `^(?:${[
    '.*Transition.*|KeepAlive|Teleport|hydrateOn.*|useCss.*|customRef|effect|stop|withMemo|isMemoSame|watch(?:Post|Sync)Effect',
    // Custom elements, and apps or renderers of one's own.
    'VueElement|.*CustomElement|useHost|useShadowRoot|createApp|render|hydrate|create.*Renderer|nodeOps|patchProp',
    // What the compiler removes, and what serves Vue's own tools.
    'define(?:Props|Emits|Expose|Options|Slots|Model)|withDefaults|compile|.*Utils|.*[Dd]evtools.*|init.*|register.*|onRender.*|.*Types|Error.*',
    'assertNumber|warn|version|isRuntimeOnly|resolveFilter|transformVNodeArgs|(?:push|pop|with)ScopeId|__.*|default|module\\..*',
  ].join('|')})$`,
)

/** Nuxt would load these only once the shared script has run, though nearly every page needs them. */
export const FRAME = /\/(?:pages\/\[\.\.\.path\]|layouts\/default)\.vue$/

/** The bundler adds the first to a view with scoped styles, and the second to one that imports something later. */
const SCOPE_HELPER = /plugin-vue:export-helper/
const PRELOAD_HELPER = /vite\/preload-helper/

/** These modules, and all that they import at once, though not by way of `except`. */
export function importedBy(graph: Rolldown.PluginContext, ids: string[], except?: string): Set<string> {
  const found = new Set(ids)
  for (const id of found) {
    for (const imported of graph.getModuleInfo(id)?.importedIds ?? []) if (imported !== except) found.add(imported)
  }
  return found
}

/**
 * Keeps the scripts that hydrated pages share the same, whichever views the site has. Left alone, the
 * bundler regroups it and trims Vue to what is used, so that one new view would rename it in every page.
 */
export function wireSharedScript(): void {
  const pinned = addTemplate({
    filename: 'pushpost/pinned.mjs',
    write: true,
    getContents: () =>
      [
        `export { ${Object.keys(vue)
          .filter(name => !RARE.test(name))
          .sort()
          .join(', ')} } from 'vue'`,
        ...['useFrame', 'useEntries'].map(
          name => `export * from ${JSON.stringify(resolve(`../../composables/${name}.ts`))}`,
        ),
      ].join('\n'),
  })
  let ofVue = new Set<string>()
  let ofNuxt = new Set<string>()
  const groups = [
    { name: 'preload', test: PRELOAD_HELPER },
    { name: VUE_CHUNK, test: (id: string) => ofVue.has(id) },
    { name: 'nuxt', test: (id: string) => ofNuxt.has(id) },
  ]
  addVitePlugin(
    {
      name: 'pushpost:shared-script',
      apply: 'build',
      enforce: 'pre',
      options: options => ({ ...options, experimental: { ...options.experimental, onDemandWrapping: true } }),
      buildStart() {
        this.emitFile({ type: 'chunk', id: pinned.dst, name: 'pinned', preserveSignature: 'strict' })
      },
      buildEnd() {
        const ids = [...this.getModuleIds()]
        ofNuxt = importedBy(this, [
          ...Object.values(this.environment.config.build.rolldownOptions.input!),
          ...ids.filter(id => FRAME.test(id)),
        ])
        const direct = [ISLAND, ...ids.filter(id => id.endsWith('pinned.mjs'))].flatMap(
          id => this.getModuleInfo(id)!.importedIds,
        )
        ofVue = importedBy(this, [...direct, ...[...ofNuxt].filter(id => SCOPE_HELPER.test(id))])
      },
      // Left free, the bundler runs a chunk that two views share before one that it depends on, such as a Prism
      // language before Prism.
      outputOptions: options => ({ ...options, strictExecutionOrder: true, codeSplitting: { groups } }),
      generateBundle(_options, bundle) {
        for (const [file, chunk] of Object.entries(bundle))
          if (chunk.name === 'pinned') Reflect.deleteProperty(bundle, file)
      },
    },
    { server: false },
  )
}
