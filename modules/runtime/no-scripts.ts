import { defineNitroPlugin, getRouteRules } from 'nitropack/runtime'
import { storeDir } from '#pushpost/store'
import { openStore } from '../../lib/2-make/build/store.ts'
import { routeOf } from '../../lib/1-read/catalog/url.ts'
import { splitAddress } from '../../lib/2-make/content/links.ts'

/** Gives every page that is not interactive Nuxt's `noScripts` rule. As configured route rules, the list of pages would be in the browser's bundle. */
export default defineNitroPlugin((nitro) => {
  const { site, interactivePaths } = openStore(storeDir).read('site')!
  const interactive = new Set(interactivePaths.map(path => routeOf(site, path)))
  nitro.hooks.hook('request', (event) => {
    getRouteRules(event).noScripts = !interactive.has(splitAddress(event.path).path)
  })
})
