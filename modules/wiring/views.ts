import { posix } from 'node:path'
import { addTemplate, addVitePlugin } from 'nuxt/kit'
import type { Nuxt } from 'nuxt/schema'
import type { Plan } from '../../lib/2-make/build/plan.ts'
import type { Store } from '../../lib/2-make/build/store.ts'
import { interactiveViewsOf, viewsOf } from '../../lib/2-make/rebuild/snapshot.ts'

export const VIEWS_TEMPLATE = 'pushpost/views.ts'

/**
 * The renderer imports views through a generated list. The browser never gets that list: each
 * interactive view is built as a chunk of its own, and only its page is told the address. So no page
 * loads or names another's code, and editing one view changes no other page. Gives each such view's chunk, once it is
 * bundled.
 */
export function wireViews(nuxt: Nuxt, current: { plan: Plan }, store: Store): Map<string, string> {
  const fileOf = (view: string): string => posix.join(nuxt.options.rootDir, view)
  addTemplate({
    filename: VIEWS_TEMPLATE,
    write: true,
    getContents: () =>
      `export const views: Record<string, () => Promise<{ default: object }>> = {\n${viewsOf(current.plan)
        .map(view => `  ${JSON.stringify(view)}: () => import(${JSON.stringify(fileOf(view))}),\n`)
        .join('')}}\n`,
  })
  const chunkFiles = new Map<string, string>()
  if (nuxt.options.dev) return chunkFiles

  const interactive = interactiveViewsOf(current.plan)
  const chunkIds = new Map<string, string>()
  addVitePlugin(
    {
      name: 'pushpost:views',
      apply: 'build',
      buildStart() {
        for (const view of interactive)
          chunkIds.set(view, this.emitFile({ type: 'chunk', id: fileOf(view), preserveSignature: 'strict' }))
      },
      generateBundle() {
        for (const [view, id] of chunkIds) chunkFiles.set(view, this.getFileName(id))
      },
    },
    { server: false },
  )

  nuxt.hook('build:manifest', manifest => {
    store.write('viewScripts', '', Object.fromEntries(chunkFiles))
    const viewFiles = new Set([...chunkFiles.values()].map(file => posix.basename(file)))
    for (const chunk of Object.values(manifest)) {
      chunk.prefetch = false
      // With the text font there before the first layout, nothing shifts when it arrives.
      if (chunk.file.startsWith('inter-latin-wght')) chunk.preload = true
      // Nuxt puts every entry chunk in every page.
      if (viewFiles.has(chunk.file)) Object.assign(chunk, { isEntry: false, isDynamicEntry: true })
    }
  })
  return chunkFiles
}
