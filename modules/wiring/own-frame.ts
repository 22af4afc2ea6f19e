import { posix } from 'node:path'
import type { Nuxt } from 'nuxt/schema'
import type { Rolldown } from 'vite'
import { FRAME, importedBy } from './shared-script.ts'

/** Our files that are around a view, from the engine's root. */
const OURS =
  /^(?:lib|modules\/runtime|composables|app\/components\/(?:site|entry|listing))\/|^app\/(?:app|error|layouts\/default|pages\/\[\.\.\.path\])\.vue$|ordinary-links/
const NUXTS = /\/nuxt\/dist\/|\/components\.plugin\./

const isOwn = (file: string, engineRoot: string): boolean =>
  !NUXTS.test(file) && !OURS.test(posix.relative(engineRoot, file))

/** A plugin may provide what a component injects. */
export function hasOwnPlugins(nuxt: Nuxt, engineRoot: string): boolean {
  return nuxt.apps.default!.plugins.some(({ src, mode }) => mode !== 'server' && isOwn(src, engineRoot))
}

/**
 * Whether the browser would run code of the owner's, or of a module's, around a view: a plugin, a layout, a component
 * in the place of ours.
 */
export function hasOwnFrame(nuxt: Nuxt, graph: Rolldown.PluginContext, entries: string[], engineRoot: string): boolean {
  if (hasOwnPlugins(nuxt, engineRoot)) return true

  const ids = [...graph.getModuleIds()]
  // A view may use a global component by its name alone.
  const globals = ids
    .filter(id => id.includes('components.plugin.'))
    .flatMap(id => graph.getModuleInfo(id)!.dynamicallyImportedIds)
  const parts = [...entries, ...globals, ...ids.filter(id => FRAME.test(id) || id.endsWith('/SiteSearch.vue'))]
  // A built page keeps its own HTML when a script fails, so the browser never shows the error page.
  const frame = importedBy(graph, parts, nuxt.apps.default!.errorComponent ?? undefined)
  const isSource = (id: string): boolean =>
    /^(?:\w:)?\/.*\.[cm]?[jt]sx?$/.test(id) && !id.includes('/node_modules/') && !id.startsWith(nuxt.options.buildDir)
  return [...frame]
    .map(id => id.split('?')[0]!)
    .some(file => (file.endsWith('.vue') || isSource(file)) && isOwn(file, engineRoot))
}
