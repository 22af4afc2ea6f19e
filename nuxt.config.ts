import { fileURLToPath } from 'node:url'
import { stripEngineTypes } from './bin/strip-types.mjs'

stripEngineTypes()

// As a layer this file lives under node_modules, where `~` and relative paths would mean the owner's site.
const here = (path: string): string => fileURLToPath(new URL(path, import.meta.url))

/** The engine's wiring. An owner's settings are in `site.config.ts`. */
export default defineNuxtConfig({
  // Nuxt's default is random, and would change every page on every build.
  buildId: 'pushpost',
  modules: [here('modules/wiring/nuxt-version.ts'), here('modules/pushpost.ts'), '@nuxtjs/sitemap'],
  // The files of app/ import through this, so that a copy of one works in a site.
  alias: { '#pushpost/lib': here('lib') },
  imports: { dirs: [here('composables')] },
  devtools: { enabled: false },
  css: [here('app/assets/css/site.css')],
  sourcemap: false,
  // The stylesheet is one cached file. A view's own styles are inlined in its page.
  features: { inlineStyles: id => !!id?.includes('.vue') },
  experimental: {
    appManifest: false,
    early404: false,
    // A page whose script is missing stays as it is. Nuxt would reload it for a crawler.
    emitRouteChunkError: false,
    // With this map a script keeps its hashed name while its bytes change: https://github.com/nuxt/nuxt/issues/36136
    entryImportMap: false,
    prerenderErrorPages: true,
    speculationRules: false,
    staticRoutes: true,
  },
  compatibilityDate: '2026-12-01',
  nitro: { static: true, prerender: { crawlLinks: false, failOnError: true, retry: 0, ignore: ['/200.html'] } },
  vite: {
    build: {
      // Vite's advice for a large chunk is to load it lazily, as every view is already.
      chunkSizeWarningLimit: 3000,
      // A browser that can't preload a module loads it a moment later.
      modulePreload: { polyfill: false },
    },
  },
  typescript: {
    tsConfig: { include: ['../site.config.ts', '../utils/**/*'], exclude: ['../app/**/*.test.ts', '../tests'] },
  },
  // Vite's own minifier does both jobs, and these two take a second to load.
  postcss: { plugins: { autoprefixer: false, cssnano: false } },
  telemetry: false,
})
