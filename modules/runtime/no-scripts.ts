import { defineNitroPlugin, getRouteRules } from 'nitropack/runtime'
import { storeDir } from '#pushpost/store'
import { openStore } from '../../lib/build/store.ts'
import { hrefOf } from '../../lib/catalog/url.ts'

/**
 * Gives every page that is not interactive Nuxt's `noScripts` rule. As configured route rules, the
 * list of pages would be in the browser's bundle. Also keeps each failure's reason for the build's report.
 */
export default defineNitroPlugin((nitro) => {
  const store = openStore(storeDir)
  const { site, interactivePaths } = store.read('site')!
  const interactive = new Set(interactivePaths.map(path => decodeURI(hrefOf(site, path))))
  nitro.hooks.hook('request', (event) => {
    event.context.route = decodeURI(event.path.split('?')[0]!)
    getRouteRules(event).noScripts = !interactive.has(event.context.route)
  })
  nitro.hooks.hook('error', (error, { event }) => {
    if (event?.context.route) store.write('renderError', event.context.route, error.message)
  })
})
