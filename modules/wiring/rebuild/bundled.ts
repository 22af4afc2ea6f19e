/** Follows the bundlers through their plugins' hooks, to learn which files they take in. */
import { isAbsolute, posix } from 'node:path'
import { addVitePlugin } from 'nuxt/kit'
import type { Nuxt } from 'nuxt/schema'
import type { Plugin as PostcssPlugin } from 'postcss'
import type * as Vite from 'vite'
import { withSlashes } from '../../../lib/2-make/rebuild/inputs.ts'
import { globsIn, NAMES_FILES, pathsInStyle } from '../../../lib/2-make/rebuild/named-files.ts'
import { importFromSite } from '../../../lib/2-make/rebuild/site-package.ts'
import { addRendererPlugin, extendPostcss } from '../add-plugins.ts'

/** Filled while the bundlers run. Paths are whole. */
export interface Bundled {
  files: Set<string>
  /** From the site's root, unless they are outside. */
  globs: Set<string>
  /** The files of `public/` that the code names, as `<img src="/logo.png">` does. */
  publicFiles: Set<string>
  variablePrefixes: Set<string>
}

const PREPROCESSED_STYLE = /\.(?:s[ac]ss|less|styl|stylus)(?:$|\?)/
const IN_A_PACKAGE = /\/node_modules\//

/** Tailwind adds the texts that it has read to the same list. */
const isStyleSheet = (file: string): boolean => PREPROCESSED_STYLE.test(file) || file.endsWith('.css')
const fileOf = (id: string): string => withSlashes(id.split('?')[0]!)

function noteModules(bundled: Bundled, ids: Iterable<string>): void {
  for (const id of ids) if (isAbsolute(id)) bundled.files.add(fileOf(id))
}

function vitePlugin({ options }: Nuxt, bundled: Bundled): Vite.Plugin {
  return {
    name: 'pushpost:inputs',
    apply: 'build',
    enforce: 'pre',
    configResolved({ envPrefix = 'VITE_' }) {
      for (const prefix of [envPrefix].flat()) bundled.variablePrefixes.add(prefix)
    },
    resolveId: {
      filter: { id: { include: /^\//, exclude: IN_A_PACKAGE } },
      handler(id) {
        if (!id.startsWith(options.rootDir)) bundled.publicFiles.add(posix.join(options.dir.public, fileOf(id)))
      },
    },
    transform: {
      filter: { id: { exclude: IN_A_PACKAGE }, code: NAMES_FILES },
      handler(code, id) {
        for (const glob of globsIn(code, fileOf(id), options)) bundled.globs.add(glob)
      },
    },
    buildEnd() {
      noteModules(bundled, this.getModuleIds())
    },
  }
}

/** Sass's and Less's partials are in no module graph. Vite names them to whoever has it compile the style sheet. */
function preprocessorPlugin({ options }: Nuxt, bundled: Bundled): Vite.Plugin {
  let config: Vite.ResolvedConfig
  return {
    name: 'pushpost:inputs-of-preprocessors',
    apply: 'build',
    enforce: 'pre',
    configResolved(resolved) {
      config = resolved
    },
    transform: {
      filter: { id: { include: PREPROCESSED_STYLE, exclude: IN_A_PACKAGE } },
      async handler(code, id) {
        const { preprocessCSS } = await importFromSite<typeof Vite>('vite', options.rootDir)
        // Vite reports a style sheet that does not compile.
        const compiled = await preprocessCSS(code, id, config).catch(() => undefined)
        const partials = [...(compiled?.deps ?? [])].filter(isStyleSheet)
        noteModules(bundled, partials)
      },
    },
  }
}

/** Nor is what a style sheet takes in by `@import` or `url()`. */
function postcssPlugin({ options }: Nuxt, bundled: Bundled): PostcssPlugin {
  return {
    postcssPlugin: 'pushpost:inputs',
    Once(root, { result }) {
      for (const { plugin, file } of result.messages)
        if (plugin === 'postcss-import') noteModules(bundled, [file ?? ''])
      root.walkDecls(({ value, source }) => {
        const sheet = fileOf(source?.input.file ?? result.opts.from ?? '')
        const { files, rootPaths } = pathsInStyle(value, sheet, options)
        noteModules(bundled, files)
        for (const path of rootPaths) bundled.publicFiles.add(posix.join(options.dir.public, path))
      })
    },
  }
}

export function wireBundled(nuxt: Nuxt): Bundled {
  const bundled: Bundled = { files: new Set(), globs: new Set(), publicFiles: new Set(), variablePrefixes: new Set() }
  const vitePlugins = (): Vite.Plugin[] => [vitePlugin(nuxt, bundled), preprocessorPlugin(nuxt, bundled)]
  addVitePlugin(vitePlugins)
  // A worker is bundled apart, with plugins of its own.
  addVitePlugin({ name: 'pushpost:inputs-in-workers', config: () => ({ worker: { plugins: vitePlugins } }) })

  extendPostcss(nuxt, plugins => plugins.push(postcssPlugin(nuxt, bundled)))
  addRendererPlugin(nuxt, {
    name: 'pushpost:inputs',
    buildEnd() {
      noteModules(bundled, this.getModuleIds())
    },
  })
  return bundled
}
