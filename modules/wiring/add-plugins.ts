/** The two kinds of plugin for which `nuxt/kit` has no function. */
import type { Nuxt } from 'nuxt/schema'
import type { AcceptedPlugin } from 'postcss'
import type { Plugin } from 'rollup'

/** For the Rollup that bundles Nitro's renderer. */
export function addRendererPlugin(nuxt: Nuxt, plugin: Plugin): void {
  nuxt.hook('nitro:init', nitro => {
    nitro.hooks.hook('prerender:init', renderer => {
      renderer.hooks.hook('rollup:before', (_renderer, config) => {
        config.plugins = [config.plugins, plugin].flat()
      })
    })
  })
}

/** `change` gets each list of PostCSS plugins once, with the owner's in it. */
export function extendPostcss(nuxt: Nuxt, change: (plugins: AcceptedPlugin[]) => void): void {
  const changed = new WeakSet<AcceptedPlugin[]>()
  nuxt.hook('vite:extendConfig', ({ css }) => {
    const plugins = typeof css?.postcss === 'object' ? css.postcss.plugins : undefined
    if (!plugins || changed.has(plugins)) return
    changed.add(plugins)
    change(plugins)
  })
}
