import { defineNitroPlugin } from 'nitropack/runtime'
import { storeDir } from '#pushpost/store'
import { openStore } from '../../lib/2-make/build/store.ts'
import { splitAddress } from '../../lib/2-make/content/links.ts'

/** Keeps each failure's reason for the build's report. */
export default defineNitroPlugin(nitro => {
  nitro.hooks.hook('request', event => {
    event.context.route = splitAddress(event.path).path
  })
  nitro.hooks.hook('error', (error, { event }) => {
    if (event?.context.route) openStore(storeDir).write('renderError', event.context.route, error.message)
  })
})
