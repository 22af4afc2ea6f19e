import { mkdirSync, rmSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { pathToFileURL } from 'node:url'
import type { Site } from '../../1-read/catalog/types.ts'
import { hrefOf } from '../../1-read/catalog/url.ts'
import { type BuildSnapshot, movedTo, RENDERER_FOLDER } from './snapshot.ts'

export interface Renderer {
  /** `path` starts at the site's root. Throws unless the answer is a 200. */
  render: (path: string) => Promise<string>
  /** For any route. A redirect is an answer too, as it is to Nitro. */
  fetch: (path: string) => Promise<Response>
  close: () => Promise<void>
}

interface Prerenderer {
  localFetch: (url: string, init: RequestInit) => Promise<Response>
  closePrerenderer: () => Promise<void>
}

/** Runs the server bundle that Nitro made for the last full build. The store must be filled first. */
export async function openRenderer(snapshot: BuildSnapshot, root: string, site: Site): Promise<Renderer> {
  const folder = join(root, snapshot.buildDir, RENDERER_FOLDER)
  // Nitro keeps a cached route's answer in the second.
  for (const old of [folder, join(root, snapshot.buildDir, 'cache/nitro')])
    rmSync(old, { recursive: true, force: true })
  for (const [path, bytes] of Object.entries(snapshot.renderer)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true })
    writeFileSync(
      join(folder, path),
      root === snapshot.root ? bytes : movedTo(root, snapshot, Buffer.from(bytes).toString()),
    )
  }
  const { localFetch, closePrerenderer }: Prerenderer = await import(pathToFileURL(join(folder, 'index.mjs')).href)
  async function fetchRoute(route: string, path: string, statuses: number[]): Promise<Response> {
    const response = await localFetch(route, { headers: { 'x-nitro-prerender': route } })
    if (!statuses.includes(response.status)) throw new Error(`${path} answered ${response.status}`)
    return response
  }
  return {
    render: async path => (await fetchRoute(hrefOf(site, path), path, [200])).text(),
    fetch: path =>
      fetchRoute(new URL(site.url).pathname + encodeURI(path.slice(1)), path, [200, 301, 302, 303, 304, 307, 308]),
    close: closePrerenderer,
  }
}
