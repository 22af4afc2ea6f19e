import { writeFileSync } from 'node:fs'
import { posix } from 'node:path'
import { addVitePlugin } from 'nuxt/kit'
import type { Nuxt } from 'nuxt/schema'
import type { PreparedPages } from '../../lib/2-make/build/pages.ts'
import type { Plan } from '../../lib/2-make/build/plan.ts'
import type { Page } from '../../lib/2-make/content/page-types.ts'
import type { OutputFile } from '../../lib/2-make/files/output.ts'
import { forBrowser } from '../../lib/2-make/pages/for-browser.ts'
import { type Head, headOf, withEscapedAttributes } from '../../lib/2-make/pages/head.ts'
import { pathOfKey } from '../../lib/2-make/pages/key.ts'
import { movedPaths } from '../../lib/2-make/pages/sections.ts'
import { viewsOf } from '../../lib/2-make/rebuild/snapshot.ts'
import type { Pipeline } from '../wiring/pipeline.ts'
import { factsFile } from './runtime/facts-file.ts'

/** Hands `usePageSeo` its pages. A site that never calls it gets none of this in its bundles. */

export interface Facts {
  page: Page
  head: Head
}

export interface StoredFacts extends Facts {
  escapedHead: Head
}

export interface PageFacts {
  prepare: (plan: Plan, prepared: PreparedPages) => Promise<void>
  /** Ends the bundler's wait for pages that will never come. */
  fail: (error: unknown) => void
  /** Each page's facts, under every path that `usePageSeo` may make of its key or its address. */
  byPath: () => Map<string, StoredFacts>
  /** Whether any of the site's code imports `usePageSeo`. */
  isUsed: () => boolean
}

const [FACTS, VIEWS] = ['virtual:pushpost/facts', 'virtual:pushpost/views']
/** By this, a built page is known to have our head. */
export const GRAPH_ID = 'pushpost-graph'

async function factsOf({ site, entries }: Plan, prepared: PreparedPages): Promise<Map<string, StoredFacts>> {
  const all = new Map<string, StoredFacts>()
  for (const [path, read] of prepared.pages) {
    const page = await read()
    const plain = headOf(site, page)
    const head = { ...plain, script: plain.script.map(script => ({ ...script, id: GRAPH_ID })) }
    all.set(pathOfKey(path), { page: forBrowser(page), head, escapedHead: withEscapedAttributes(head) })
  }
  for (const [usual, path] of Object.entries(movedPaths(site, entries))) {
    if (all.has(pathOfKey(path)) && !all.has(usual)) all.set(usual, all.get(pathOfKey(path))!)
  }
  return all
}

export function wirePageFacts(nuxt: Nuxt, pipeline: Pipeline): PageFacts {
  const { rootDir, dev } = nuxt.options
  const file = posix.join(pipeline.storeDir, 'facts.json')
  const first = Promise.withResolvers<undefined>()
  let facts = new Map<string, StoredFacts>()
  let isUsed = false
  void Promise.allSettled([first.promise])

  /** A served site needs them in its server's bundle. The dev server reads them anew for each page. */
  async function factsModule(isForServer: boolean): Promise<string> {
    isUsed = true
    if (!isForServer) return 'export default () => undefined'
    if (dev)
      return `import { readFileSync } from 'node:fs'\nexport default path => JSON.parse(readFileSync(${JSON.stringify(file)}, 'utf8'))[path]`
    await first.promise
    const texts = [...facts].map(([path, one]) => [path, JSON.stringify(one)])
    // In Base64, since Nitro replaces words such as `process.env.X` in a bundle, also within a string.
    const packed = Buffer.from(JSON.stringify(Object.fromEntries(texts))).toString('base64')
    return `const all = JSON.parse(new TextDecoder().decode(Uint8Array.from(atob("${packed}"), byte => byte.charCodeAt(0))))
export default path => all[path] && JSON.parse(all[path])`
  }

  function viewsModule(): string {
    const lines = viewsOf(pipeline.plan).map(
      view => `${JSON.stringify(view)}: () => import(${JSON.stringify(posix.join(rootDir, view))}),`,
    )
    return `export default {\n${lines.join('\n')}\n}`
  }

  addVitePlugin(() => ({
    name: 'pushpost:facts',
    resolveId: id => (id === FACTS || id === VIEWS ? `\0${id}` : undefined),
    load(id, options) {
      if (id === `\0${FACTS}`) return factsModule(!!options?.ssr)
      return id === `\0${VIEWS}` ? viewsModule() : undefined
    },
  }))

  return {
    async prepare(plan, prepared) {
      facts = await factsOf(plan, prepared)
      if (dev) writeFileSync(file, JSON.stringify(Object.fromEntries(facts)))
      first.resolve(undefined)
    },
    fail: first.reject,
    byPath: () => facts,
    isUsed: () => isUsed,
  }
}

export function factsFiles(facts: PageFacts): OutputFile[] {
  return [...facts.byPath()].map(([path, { page, head }]) => ({
    path: factsFile(path),
    contents: JSON.stringify({ page, head }),
  }))
}
