import { defineEventHandler, setResponseHeader } from 'h3'
import { storeDir } from '#pushpost/store'
import { openStore } from '../../lib/2-make/build/store.ts'
import { diskFiles } from '../../lib/1-read/catalog/files.ts'
import { publicFile } from '../../lib/1-read/catalog/paths.ts'
import { contentType } from '../../lib/0-base/text/content-type.ts'

const files = diskFiles(openStore(storeDir).read('site')!.root)

/**
 * The renderer has no files of its own, so `useFetch('/data/units.json')` would get a 404:
 * https://github.com/nuxt/nuxt/issues/15742
 */
export default defineEventHandler(event => {
  const file = publicFile(event.path)
  if (!file.startsWith('public/') || file === 'public/404.html' || !files.has(file)) return undefined
  setResponseHeader(event, 'Content-Type', contentType(file))
  return files.read(file)
})
