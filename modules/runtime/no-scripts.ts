import { defineNitroPlugin, getRouteRules } from 'nitropack/runtime'
import { storeDir } from '#pushpost/store'
import { openStore } from '../../lib/2-make/build/store.ts'
import { routeOf } from '../../lib/1-read/catalog/url.ts'
import { splitAddress } from '../../lib/2-make/content/links.ts'
import { lightScriptsOf } from '../../lib/2-make/pages/light-scripts.ts'

/**
 * Gives every page that needs no Nuxt its `noScripts` rule. As configured route rules, the list of pages would be in
 * the browser's bundle.
 */
export default defineNitroPlugin(nitro => {
  const store = openStore(storeDir)
  const { site, interactivePaths } = store.read('site')!
  const light = store.read('lightScripts')
  const interactive = new Map(interactivePaths.map(path => [routeOf(site, path), path]))
  nitro.hooks.hook('request', event => {
    const path = interactive.get(splitAddress(event.path).path)
    const page = path ? store.read('page', path) : undefined
    getRouteRules(event).noScripts = !page?.interactive || !!lightScriptsOf(page, light)
  })
})
