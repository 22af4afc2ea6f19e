import { defineNitroPlugin } from 'nitropack/runtime'
import { storeDir } from '#pushpost/store'
import { openStore } from '../../lib/2-make/build/store.ts'

/** Hands `@nuxtjs/sitemap` its URLs from the store. In its options, they would be in the bundle. */
export default defineNitroPlugin(nitro => {
  nitro.hooks.hook('sitemap:input', input => {
    const part = Number(/^part(\d+)/.exec(input.sitemapName)?.[1] ?? 1)
    input.urls = openStore(storeDir).read('sitemaps')![part - 1] ?? []
  })
  // It takes a slug such as `vue.js` for a file's name, and drops the closing slash of its URL.
  nitro.hooks.hook('sitemap:resolved', ({ urls }) => {
    for (const url of urls) url.loc = url.loc.replace(/\/?$/, '/')
  })
})
