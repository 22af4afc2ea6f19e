/** A build without Nuxt, from the bundles of the last full one. It gives the same bytes. */
import { existsSync, readFileSync, rmSync } from 'node:fs'
import { symlink } from 'node:fs/promises'
import { join } from 'node:path'
import { globMatcher } from '../../0-base/text/glob.ts'
import { progress } from '../../0-base/cli/progress.ts'
import { pageFile } from '../../1-read/catalog/old-paths.ts'
import { routeOf } from '../../1-read/catalog/url.ts'
import { storePages, storeShared } from '../build/pages.ts'
import type { Plan } from '../build/plan.ts'
import { startBuild } from '../build/run.ts'
import { openStore, type Store } from '../build/store.ts'
import type { Page } from '../content/page-types.ts'
import type { Cache } from '../files/cache.ts'
import { BUILD_FOLDER, openOutput, type Output, stampOf } from '../files/output.ts'
import { type BuildSnapshot, STORE_FOLDER } from './snapshot.ts'
import { hasViewText, type RenderedPages, renderedPages } from './rendered.ts'
import { openRenderer, type Renderer } from './renderer.ts'
import { fileOfRoute, pathsAskedFor, pictureSlot } from './routes.ts'

interface PageJob {
  pages: RenderedPages
  store: Store
  output: Output
  render: (page: Page) => Promise<string>
}

/** Gives whether the cache, or the last build's output, had the page. */
function reusePage({ pages, store, output }: PageJob, page: Page): boolean {
  const known = pages.find(page)
  if (!known) return false
  const { key, read } = known
  if (!hasViewText(page) && output.keep(key)) return true
  const found = read()
  if (!found) return false
  if (found.viewBody) store.write('viewBody', page.path, found.viewBody)
  if (!output.keep(key)) output.writeBase([{ path: pageFile(page.path), contents: found.html }], key)
  return true
}

async function renderPage({ pages, output, render }: PageJob, page: Page): Promise<void> {
  const html = await render(page)
  output.writeBase([{ path: pageFile(page.path), contents: html }], pages.save(page, html))
}

async function writeSitemaps(
  { sitemaps, id }: BuildSnapshot,
  renderer: Renderer,
  store: Store,
  output: Output,
  cache: Cache,
): Promise<void> {
  const read = await cache.keep(['sitemaps', id, JSON.stringify(store.read('sitemaps'))], async () => {
    const files = []
    for (const [route, path] of Object.entries(sitemaps)) files.push({ path, contents: await renderer.render(route) })
    return files
  })
  if (!output.keep(read.key)) output.writeBase(await read(), read.key)
}

async function writeRoutes(
  paths: string[],
  { site, files }: Plan,
  snapshot: BuildSnapshot,
  renderer: Renderer,
  output: Output,
  cache: Cache,
): Promise<void> {
  const wanted = new Set(paths)
  for (const path of wanted) {
    if (output.has(path) || output.has(pageFile(path)) || path.includes('?')) continue
    if (path.split('/').includes('..')) throw new Error(`${path} is outside the site`)
    const slot = snapshot.keepsPictures ? pictureSlot(path, files.root, snapshot.id, cache) : undefined
    if (slot && output.keep(slot.key)) continue
    let file = slot?.read()
    if (!file) {
      const response = await renderer.fetch(path)
      file = { path: fileOfRoute(path, response.headers.get('content-type') ?? ''), contents: await response.bytes() }
      if (file.path.endsWith('.html'))
        pathsAskedFor(site, response.headers.get('x-nitro-prerender') ?? '', path).forEach(more => wanted.add(more))
      slot?.write(file)
    }
    output.writeBase([file], slot?.key)
  }
}

/** As Nuxt does, this leaves a page or a bundle of the same name as it is. */
function copyPublic(root: string, ignored: string[], output: Output): void {
  const isIgnored = globMatcher(
    ignored.flatMap(glob => [glob, `${glob}/**`]),
    { dot: true },
  )
  for (const path of output.publicPaths) {
    if (output.has(path) || isIgnored(path.slice(1))) continue
    const file = join(root, 'public', path)
    const key = `${file} ${stampOf(file)}`
    if (!output.keep(key)) output.writeBase([{ path, contents: readFileSync(file) }], key)
  }
}

/**
 * `nuxt generate` leaves this link, and some hosts publish it. Like Nuxt, this goes without it on a drive that has no
 * links.
 */
async function linkDist(root: string): Promise<void> {
  if (!existsSync(join(root, 'dist')))
    await symlink(join(root, BUILD_FOLDER), join(root, 'dist'), 'junction').catch(() => {})
}

/** Gives the number of pages that it rendered. */
export async function rebuild(plan: Plan, snapshot: BuildSnapshot, cache: Cache): Promise<number> {
  const { root } = plan.files
  const store = openStore(join(root, snapshot.buildDir, STORE_FOLDER))
  store.clear()
  rmSync(join(root, BUILD_FOLDER, 'robots.txt'), { force: true })
  const build = startBuild(plan, store, cache)
  const prepared = await build.prepared
  const sharedHash = await storeShared(plan, store)
  store.write('viewScripts', '', snapshot.viewScripts)
  store.write('lightScripts', '', snapshot.lightScripts)
  store.write('volatile', '', snapshot.volatile)
  if (snapshot.readsOtherPages) await storePages(prepared, store)

  const renderer = await openRenderer(snapshot, root, plan.site)
  const output = openOutput(join(root, BUILD_FOLDER), join(root, 'public'), cache)
  const pages = renderedPages({
    plan,
    prepared,
    sharedHash,
    bundlesId: snapshot.id,
    isAllVolatile: snapshot.isAllVolatile,
    publicPaths: output.publicPaths,
    store,
    cache,
  })
  async function render({ path }: Page): Promise<string> {
    store.write('page', path, await prepared.pages.get(path)!())
    return renderer.render(path)
  }
  const job = { pages, store, output, render }
  let count = 0
  const done = progress('Pages', plan.pages.length)
  for (const page of plan.pages) {
    done()
    if (reusePage(job, page)) continue
    await renderPage(job, page)
    count++
  }
  output.writeBase([{ path: '/404.html', contents: await renderer.render('/404.html') }])
  await writeSitemaps(snapshot, renderer, store, output, cache)
  pages.close()
  const askedBy404 = pathsAskedFor(plan.site, store.read('askedFor', routeOf(plan.site, '/404.html')) ?? '', '/')
  await writeRoutes([...snapshot.routes, ...pages.askedFor(), ...askedBy404], plan, snapshot, renderer, output, cache)
  await renderer.close()

  if (!output.keep(snapshot.id))
    output.writeBase(
      Object.entries(snapshot.assets).map(([path, contents]) => ({ path, contents })),
      snapshot.id,
    )
  copyPublic(root, snapshot.ignored, output)
  await build.finish(output)
  output.removeStaleFiles()
  build.seal(output)
  await linkDist(root)
  return count
}
