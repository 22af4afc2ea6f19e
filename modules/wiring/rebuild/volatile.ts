import { existsSync, readFileSync } from 'node:fs'
import { posix } from 'node:path'
import { addVitePlugin } from 'nuxt/kit'
import type { Nuxt } from 'nuxt/schema'

/** Code that may give another result next time: it asks the clock, chance, the network, the disk or the environment. */
const VOLATILE =
  /\bDate\s*\.\s*now|new Date\b(?!\s*\(\s*[^)\s])|\bDate\(\)|\bTemporal\b|\.format\(\)|random|[fF]etch(?![pP]riority)|\bprocess\b|meta\.env|\bnode:|NuxtTime|nuxt-time|prerenderRoutes/
/** Packages that are known to do none of that. */
const PLAIN_PACKAGE =
  /\/node_modules\/(?:nuxt|vue|@vue|vue-router|unhead|@unhead|@nuxt\/image|@nuxtjs\/color-mode)\/|^(?:vue|vue-router|unhead|@unhead\/vue)(?:\/|$)/
/** The engine's code that is outside `node_modules` when it is the project itself, or linked. */
const ENGINE_FOLDERS = ['lib', 'modules', 'composables']

export interface Volatility {
  /** The components that are volatile or import something that is, as the renderer names them. */
  volatile: string[]
  /** Something volatile runs outside any component. */
  isAllVolatile: boolean
}

interface Graph {
  getModuleIds: () => Iterable<string>
  getModuleInfo: (id: string) => {
    importedIds: string[]
    dynamicallyImportedIds: string[]
    importers: string[]
    dynamicImporters: string[]
  } | null
}

const fileOf = (id: string): string => id.split('?')[0]!

/** Which pages can't be kept from one build to the next. Filled while the server's bundler runs. */
export function wireVolatile(nuxt: Nuxt, engineRoot: string): Volatility {
  const { srcDir, buildDir } = nuxt.options
  const seen: Volatility = { volatile: [], isAllVolatile: false }
  const isFile = (file: string): boolean =>
    posix.isAbsolute(file.replace(/^\w:/, '')) && !file.startsWith(`${buildDir}/`) && existsSync(file)
  const isEngines = (file: string): boolean =>
    ENGINE_FOLDERS.some(folder => file.startsWith(posix.join(engineRoot, folder, '/')))
  const isOwners = (id: string): boolean => isFile(fileOf(id)) && !id.includes('/node_modules/') && !isEngines(id)

  function isVolatile(graph: Graph, id: string): boolean {
    const { importedIds, dynamicallyImportedIds } = graph.getModuleInfo(id)!
    function isPackage(other: string): boolean {
      if (other.startsWith(engineRoot + '/app/') || isEngines(other)) return false
      return /\/node_modules\/(?!\.cache\/)|^[\w@][^:]*$/.test(other)
    }
    const usesPackage = [...importedIds, ...dynamicallyImportedIds].some(
      other => isPackage(other) && !PLAIN_PACKAGE.test(other),
    )
    return (
      usesPackage || (/\.(?:vue|[cm]?[jt]sx?)$/.test(fileOf(id)) && VOLATILE.test(readFileSync(fileOf(id), 'utf8')))
    )
  }

  function noteVolatile(graph: Graph): void {
    const volatile = new Set([...graph.getModuleIds()].filter(id => isOwners(id) && isVolatile(graph, id)))
    for (const id of volatile) {
      const { importers, dynamicImporters } = graph.getModuleInfo(id)!
      const isComponent = id.endsWith('.vue') && id === fileOf(id)
      if (isComponent) seen.volatile.push(posix.relative(srcDir, id))
      // A page names each component that it renders, so only what is no component passes the mark on.
      for (const importer of isComponent ? [] : [...importers, ...dynamicImporters]) {
        if (isOwners(importer)) volatile.add(importer)
        else seen.isAllVolatile = true
      }
    }
  }

  // The owner's middleware and plugins for the server run for every page, and may change it.
  nuxt.hook('nitro:init', nitro => {
    nitro.hooks.hook('prerender:init', ({ options, scannedHandlers }) => {
      const middleware = [...scannedHandlers, ...options.handlers]
        .filter(({ middleware, route }) => middleware || !route)
        .map(({ handler }) => handler)
      if ([...options.plugins, ...middleware].some(file => isOwners(file))) seen.isAllVolatile = true
    })
  })
  addVitePlugin({
    name: 'pushpost:volatile',
    apply: 'build',
    buildEnd() {
      if (this.environment.name === 'ssr') noteVolatile(this)
    },
  })
  return seen
}
