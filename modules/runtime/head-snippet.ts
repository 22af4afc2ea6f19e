import { defineNitroPlugin } from 'nitropack/runtime'
import { storeDir } from '#pushpost/store'
import { openStore } from '../../lib/2-make/build/store.ts'

/** The owner's `snippets.head`, which is HTML as it stands and so cannot go through `useHead`. */
export default defineNitroPlugin(nitro => {
  const read = (): string | undefined => openStore(storeDir).read('site')!.site.snippets.head
  const built = read()
  nitro.hooks.hook('render:html', ({ head }) => {
    const snippet = import.meta.dev ? read() : built
    if (snippet) head.push(snippet)
  })
})
