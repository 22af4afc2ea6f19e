import { existsSync } from 'node:fs'
import { posix } from 'node:path'
import { addDevServerHandler, updateTemplates } from 'nuxt/kit'
import type { Nuxt } from 'nuxt/schema'
import pLimit from 'p-limit'
import type { ViteDevServer } from 'vite'
import { messageOf } from '../../lib/0-base/cli/errors.ts'
import { contentType } from '../../lib/0-base/text/content-type.ts'
import { diskFiles } from '../../lib/1-read/catalog/files.ts'
import { loadCatalog, reportProblems } from '../../lib/1-read/catalog/load.ts'
import type { Entry } from '../../lib/1-read/catalog/types.ts'
import { hrefOf } from '../../lib/1-read/catalog/url.ts'
import { COMPONENTS_FOLDER } from '../../lib/1-read/markdown/component-names.ts'
import { type PreparedPages, preparePages, storePages, storeShared } from '../../lib/2-make/build/pages.ts'
import { type Plan, planBuild } from '../../lib/2-make/build/plan.ts'
import { errorsByPage, NO_PAGE } from '../../lib/2-make/build/preview-errors.ts'
import { previewFile } from '../../lib/2-make/build/preview-files.ts'
import { splitAddress, withoutSubPath } from '../../lib/2-make/content/links.ts'
import type { Pipeline } from './pipeline.ts'
import { wireSharePreview } from './share-preview.ts'
import { VIEWS_TEMPLATE } from './views.ts'

const RETRY_MS = 1000

/** Files and folders whose change the browser can't apply by itself. */
function watched({ sources, folders, entries }: Plan): string[] {
  const own = entries.flatMap(({ body, isFile, component, interactive }) => [
    isFile ? undefined : body,
    interactive ? undefined : component,
  ])
  return ['utils', COMPONENTS_FOLDER, ...sources, ...folders, ...own.filter(file => file !== undefined)]
}

/** What differs where the pages are the owner's. */
export interface OwnPreview {
  /** Takes the place of storing our pages. */
  prepare: (plan: Plan, prepared: PreparedPages) => Promise<void>
  readPage: (entry: Entry, html: string) => void
  /** Whether the site answers this path itself. */
  answers: (path: string) => boolean
}

/**
 * The dev server: pages follow the registries and the bodies, and a mistake shows in the browser until it is mended.
 */
export function wirePreview(nuxt: Nuxt, current: Pipeline, own?: OwnPreview): void {
  const { store } = current
  const cache = current.openCache()
  const { rootDir, buildDir } = nuxt.options
  let prepared: PreparedPages
  /** What the store is known to hold, whole. */
  let stored: PreparedPages | undefined
  let errors = new Map<string, string>()
  function storeErrors(latest: Map<string, string>): void {
    if (latest.size && latest.get(NO_PAGE) !== errors.get(NO_PAGE)) console.error(latest.get(NO_PAGE))
    for (const path of errors.keys()) if (!latest.has(path)) store.remove('problems', path)
    for (const [path, text] of latest) store.write('problems', path, text)
    errors = latest
  }

  async function storePlan(plan: Plan): Promise<void> {
    const before = stored
    stored = undefined
    await storeShared(plan, store)
    prepared = await preparePages(plan, cache)
    await (own ? own.prepare(plan, prepared) : storePages(prepared, store, before))
    stored = prepared
    const { error = [], warning = [] } = Object.groupBy(prepared.warnings, ({ severity }) => severity)
    reportProblems(warning)
    storeErrors(errorsByPage(plan.entries, [...plan.errors, ...error]))
  }
  nuxt.hook('build:before', async () => {
    store.clear()
    await storePlan(current.plan)
  })

  wireSharePreview(nuxt, current, store)
  addDevServerHandler({
    async handler({ node: { req: request, res: response } }) {
      const { plan } = current
      const { path } = splitAddress(withoutSubPath(request.originalUrl ?? request.url!, plan.site.url))
      if (own?.answers(path)) return
      async function render(entry: Entry): Promise<void> {
        const html = await (await fetch(new URL(hrefOf(plan.site, entry.path), nuxt.options.devServer.url))).text()
        own?.readPage(entry, html)
      }
      const file = await previewFile({ plan, prepared, store, cache, render }, path)
      if (file)
        response
          .writeHead(200, { 'Content-Type': contentType(file.path), 'Cache-Control': 'no-cache' })
          .end(file.contents)
    },
  })

  nuxt.hook('vite:serverCreated', (server: ViteDevServer, { isClient }) => {
    if (!isClient) return
    const inTurn = pLimit(1)
    const absolute = (files: string[]): string[] => files.map(file => posix.join(rootDir, file))

    let retry: NodeJS.Timeout | undefined
    let lastSeen: string | undefined
    nuxt.hook('close', () => clearTimeout(retry))

    function refreshSoon(): void {
      if (!inTurn.pendingCount) void inTurn(refresh)
    }

    /** The watcher misses a folder that is made later, if the one above it is new too. */
    function waitForFolders(missing = absolute(current.plan.folders).filter(folder => !existsSync(folder))): void {
      if (missing.some(existsSync)) refreshSoon()
      else if (missing.length) retry = setTimeout(waitForFolders, RETRY_MS, missing).unref()
    }

    /**
     * The mend may be a new file anywhere, which no plan knows and so nothing watches:
     * https://github.com/vitejs/vite/issues/10663
     */
    function waitForMend(): void {
      retry = setTimeout(async () => {
        const own = retry
        // Unlike a plan, this prints nothing. The first look has nothing to compare with, so it plans once more.
        const now = await loadCatalog({ files: diskFiles(rootDir), now: new Date() }).then(
          ({ problems }) => JSON.stringify(problems),
          messageOf,
        )
        if (retry !== own) return
        if (now === lastSeen) return waitForMend()
        lastSeen = now
        refreshSoon()
      }, RETRY_MS).unref()
    }

    const watchForMore = (): void => (errors.size ? waitForMend() : waitForFolders())

    async function refresh(): Promise<void> {
      clearTimeout(retry)
      retry = undefined
      try {
        const plan = await planBuild(rootDir, new Date(), true)
        if (plan.site.url !== current.plan.site.url) return await nuxt.callHook('restart')
        const paths = new Set(plan.pages.map(page => page.path))
        await storePlan(plan)
        for (const { path } of current.plan.pages.filter(page => !paths.has(page.path))) store.remove('page', path)
        current.plan = plan
        store.remove('problems', '')
        if (!errors.size) lastSeen = undefined
        server.watcher.add(absolute(watched(plan)))
        watchForMore()
        await updateTemplates({ filter: ({ filename }) => filename === VIEWS_TEMPLATE })
      } catch (error) {
        waitForMend()
        if (store.read('problems') === messageOf(error)) return
        store.write('problems', '', messageOf(error))
        console.error(messageOf(error))
      }
      server.ws.send({ type: 'full-reload' })
    }

    server.watcher.add(absolute(['public', ...watched(current.plan)]))
    watchForMore()
    server.watcher.on('all', (_event, path) => {
      const file = path.replaceAll('\\', '/')
      // Obsidian saves its window's layout every few seconds.
      if (/\/\.obsidian\/workspace[^/]*$/.test(file)) return
      const matters =
        absolute(watched(current.plan)).some(own => `${file}/`.startsWith(`${own}/`)) ||
        ((errors.size > 0 || !!store.read('problems')) && !file.startsWith(buildDir))
      // A text may name a picture before it is there, and its size is in the page.
      const isPicture = /\.(?:png|jpe?g|gif|webp|avif|svg|tiff?|hei[cf])$/i.test(file) && !file.startsWith(buildDir)
      if (matters || isPicture) refreshSoon()
    })
  })
}
