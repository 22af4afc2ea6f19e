import { defineNitroPlugin } from 'nitropack/runtime'

/** `@nuxtjs/sitemap` takes a slug such as `vue.js` for a file's name, and drops the closing slash of its URL. */
export default defineNitroPlugin((nitro) => {
  nitro.hooks.hook('sitemap:resolved', ({ urls }) => {
    for (const url of urls) url.loc = url.loc.replace(/\/?$/, '/')
  })
})
