import { existsSync } from 'node:fs'
import { posix } from 'node:path'
import type { Nuxt } from 'nuxt/schema'
import type { Plugin } from 'postcss'
import { extendPostcss } from './add-plugins.ts'

/**
 * Ours come after Tailwind's reset and before its utilities. In the head, this is the first word on the order whichever
 * file loads first.
 */
const LAYER_ORDER = '@layer properties,theme,base,reset,pushpost,components,utilities;'

/** Tailwind 3 has no layers, so its reset would win over all our styles. */
const resetInLayer: Plugin = {
  postcssPlugin: 'pushpost:tailwind-reset',
  Once(root, { AtRule }) {
    root.walkAtRules('tailwind', rule => {
      if (rule.params !== 'base' || rule.parent?.type === 'atrule') return
      const layer = new AtRule({ name: 'layer', params: 'reset', source: rule.source })
      rule.replaceWith(layer)
      layer.append(rule)
    })
  },
}

/** Two of our class names are Tailwind's too. Its rules for them stay off our elements. */
const sharedNames: Plugin = {
  postcssPlugin: 'pushpost:tailwind-names',
  OnceExit(root) {
    root.walkRules(/^\.(?:contents|prose)$/, rule => {
      const text = rule.toString()
      if (/display: ?contents/.test(text)) rule.selector = '.contents:where(:not(.entry > nav))'
      if (text.includes('--tw-prose')) rule.selector = '.prose:where(:not(.entry-text > *))'
    })
  },
}

export function wireStyles(nuxt: Nuxt): void {
  const { options } = nuxt
  const customCss = posix.join(options.srcDir, 'assets/css/custom.css')
  if (existsSync(customCss)) options.css.push(customCss)
  // The list of style sheets is fixed when Nuxt starts.
  nuxt.hook('builder:watch', async (event, path) => {
    if ((event === 'add' || event === 'unlink') && posix.resolve(options.srcDir, path) === customCss)
      await nuxt.callHook('restart')
  })

  options.app.head.style = [{ innerHTML: LAYER_ORDER, tagPriority: 'critical' }, ...(options.app.head.style ?? [])]
  extendPostcss(nuxt, plugins => {
    plugins.unshift(resetInLayer)
    plugins.push(sharedNames)
  })
}
