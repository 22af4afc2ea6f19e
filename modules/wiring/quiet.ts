import type { Nuxt } from 'nuxt/schema'
import { addRendererPlugin } from './add-plugins.ts'

/**
 * Ends the warnings of Nuxt's own toolchain that no owner can act on, so that the warnings left are about their site.
 */
export function wireQuiet(nuxt: Nuxt): void {
  // Pages are reached by ordinary links, so none needs its payload in a file. Set before this hook, that draws
  // NUXT_B7015.
  nuxt.hook('nitro:init', () => {
    nuxt.options.experimental.payloadExtraction = false
  })
  // On Windows, Nuxt names a file of its renderer by a URL, which Rollup leaves to Node with a warning.
  addRendererPlugin(nuxt, {
    name: 'pushpost:quiet',
    onLog: (_level, log) => !log.exporter?.endsWith('/cache-driver.mjs'),
  })
  nuxt.hook('vite:extendConfig', ({ css, build }) => {
    // Nuxt sets this option, which Vite has deprecated.
    delete css?.devSourcemap
    // The bundler's timings include the texts and pictures that are made beside it, and the shared script is grouped on
    // purpose.
    if (build?.rolldownOptions)
      build.rolldownOptions.checks = {
        ...build.rolldownOptions.checks,
        bundlerTimings: false,
        ineffectiveChunkOptimization: false,
      }
  })
}
