import { getResponseHeader } from 'h3'
import { defineNitroPlugin } from 'nitropack/runtime'
import { storeDir } from '#pushpost/store'
import { decodePath } from '../../lib/1-read/catalog/url.ts'
import { openStore } from '../../lib/2-make/build/store.ts'

/**
 * Notes the routes that a page asks Nitro for, as `<NuxtImg>` does. A rebuild needs them for a page that it does not
 * render.
 */
export default defineNitroPlugin(nitro => {
  nitro.hooks.hook('beforeResponse', event => {
    const header = getResponseHeader(event, 'x-nitro-prerender')
    // By now `event.path` has lost the sub-path. `render-errors.ts` has kept the route.
    if (header) openStore(storeDir).write('askedFor', decodePath(event.context.route), String(header))
  })
})
