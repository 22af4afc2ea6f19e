/** What makes a site need a full build every time. Each reason completes "A full build, since …". */
import { posix } from 'node:path'
import type { Nitro } from 'nitropack'
import { getLayerDirectories } from 'nuxt/kit'
import type { Nuxt } from 'nuxt/schema'
import { BUILD_FOLDER } from '../../../lib/2-make/files/output.ts'
import { leavesOf, type Settings } from '../../../lib/2-make/rebuild/settings.ts'
import { TAILWIND_FOR_POSTCSS, TAILWIND_FOR_VITE, type TailwindWork } from '../../../lib/2-make/rebuild/tailwind.ts'

/** These do all their work while Nuxt bundles, or inside the renderer, and read only what `inputs.ts` declares. */
const KNOWN_MODULE =
  /^(?:pushpost(?::.*)?|nuxt:.*|nuxt-site-config|@nuxt\/(?:image|fonts|icon|devtools|telemetry|eslint)|@nuxtjs\/(?:sitemap|tailwindcss|color-mode))$/
const KNOWN_POSTCSS = /^(?:autoprefixer|cssnano|postcss-(?:import|nested|nesting)|tailwindcss\d*\/nesting)$/
const UNKNOWN = 'and a rebuild cannot know what that reads or writes'

const sameFolder = (a: string, b: string): boolean => posix.join(a, '/') === posix.join(b, '/')

/** Where the settings hold a function, other than Tailwind's, which a rebuild runs again. */
function codeIn(settings: Settings): string | undefined {
  const isTailwinds = ([first, second, third]: string[]): boolean =>
    first === 'postcss' && second === 'plugins' && TAILWIND_FOR_POSTCSS.test(third ?? '')
  const plugins = settings.vite?.plugins?.flat(Infinity).filter(Boolean) as { name?: string }[] | undefined
  const plugin = plugins?.find(({ name = '' }) => !TAILWIND_FOR_VITE.test(name))
  if (plugin) return `the Vite plugin ${plugin.name ?? 'without a name'}`
  const leaves = leavesOf({ ...settings, vite: { ...settings.vite, plugins: undefined } })
  const path = leaves.find(([path, value]) => typeof value === 'function' && !isTailwinds(path))?.[0]
  return path && `code at ${path.join('.')}`
}

interface ModuleOptions {
  fonts?: { providers?: object }
  icon?: { clientBundle?: { scan?: unknown } }
  tailwindcss?: { exposeConfig?: unknown }
}

/** The options of a known module that make it do more than it is known for. */
function unknownOption({ options }: Nuxt): string | undefined {
  const { fonts, icon, tailwindcss } = options as ModuleOptions
  if (Object.values(fonts?.providers ?? {}).some(provider => typeof provider === 'string')) return 'fonts.providers'
  // This one reads the texts for the names of icons.
  if (icon?.clientBundle?.scan) return 'icon.clientBundle.scan'
  if (options.vite.css?.transformer === 'lightningcss') return 'vite.css.transformer'
  if (tailwindcss?.exposeConfig) return 'tailwindcss.exposeConfig'
  if (options.experimental.buildCache) return 'experimental.buildCache'
  return options.builder === '@nuxt/vite-builder' ? undefined : 'builder'
}

export function reasonInCode(
  nuxt: Nuxt,
  settings: Settings,
  settingsFile: string,
  engineRoot: string,
): string | undefined {
  const { rootDir, _installedModules, postcss } = nuxt.options
  const isEngine = sameFolder(rootDir, engineRoot)
  const layer = getLayerDirectories(nuxt).find(
    ({ root }) => !sameFolder(root, engineRoot) && !sameFolder(root, rootDir),
  )
  if (layer) return `the site extends the layer ${posix.basename(layer.root)}, ${UNKNOWN}`
  const module = _installedModules.find(({ meta }) => !KNOWN_MODULE.test(meta.name ?? ''))
  if (module) {
    const name = module.meta.name ?? posix.basename(module.entryPath ?? 'without a name')
    return `the site has the module ${name}, ${UNKNOWN}`
  }
  const plugin = Object.keys(postcss.plugins).find(
    name => postcss.plugins[name] && !KNOWN_POSTCSS.test(name) && !TAILWIND_FOR_POSTCSS.test(name),
  )
  if (plugin) return `the site has the PostCSS plugin ${plugin}, ${UNKNOWN}`
  // The engine's own settings have one function, which looks only at its argument.
  const code = codeIn(isEngine ? ({ ...settings, features: undefined } as Settings) : settings) ?? unknownOption(nuxt)
  return code && `${settingsFile} has ${code}, ${UNKNOWN}`
}

/** Tailwind may then do its work at a later step, where a rebuild could not compare it. */
export function reasonInTailwind({ vite, sheets }: TailwindWork): string | undefined {
  if (!vite || sheets.some(sheet => sheet.by === 'vite')) return undefined
  return 'no style sheet uses Tailwind, or a rebuild cannot follow this version of @tailwindcss/vite'
}

/** A rebuild takes Nitro's place, and does only what Nitro does by default. */
export function reasonInNitro({ options }: Nitro, { options: { rootDir, buildDir } }: Nuxt): string | undefined {
  const { preset, output, prerender, routeRules, publicAssets, modules } = options
  if (preset !== 'static') return `Nuxt builds for ${preset} here`
  if (!sameFolder(output.publicDir, posix.join(rootDir, BUILD_FOLDER))) return `Nuxt builds into ${output.publicDir}`
  const folder = publicAssets.find(
    ({ dir, baseURL = '/' }) =>
      !dir.startsWith(buildDir) && !(sameFolder(dir, posix.join(rootDir, 'public')) && baseURL === '/'),
  )
  if (folder) return `Nuxt also publishes ${folder.dir}`
  const setting = Object.entries({
    'nitro.modules': modules?.length,
    'nitro.prerender.crawlLinks': prerender.crawlLinks,
    'nitro.prerender.autoSubfolderIndex': !prerender.autoSubfolderIndex,
    'nitro.prerender.ignore': prerender.ignore.some(
      pattern => typeof pattern !== 'string' || !/^\/(?:_|200\.html$)/.test(pattern),
    ),
    "a route rule's prerender: false": Object.entries(routeRules).some(
      ([route, rule]) => rule.prerender === false && !route.startsWith('/_'),
    ),
  }).find(([, isSet]) => isSet)?.[0]
  return setting && `only Nuxt itself follows ${setting}`
}
