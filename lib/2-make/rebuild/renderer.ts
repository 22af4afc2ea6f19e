import { mkdirSync, rmSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { pathToFileURL } from 'node:url'
import type { Site } from '../../1-read/catalog/types.ts'
import { hrefOf } from '../../1-read/catalog/url.ts'
import { type Kit, RENDERER_FOLDER } from './kit.ts'

export interface Renderer {
  /** `path` starts at the site's root. Throws unless the answer is a 200. */
  render: (path: string) => Promise<string>
  close: () => Promise<void>
}

interface Prerenderer {
  localFetch: (url: string, init: RequestInit) => Promise<Response>
  closePrerenderer: () => Promise<void>
}

/** A restored cache may be in another folder than the one that it was made in. */
function moved(code: string, from: string, to: string): string {
  return code.replaceAll(`${pathToFileURL(from).href}/`, () => `${pathToFileURL(to).href}/`).replaceAll(`"${from}/`, () => `"${to}/`)
}

/** Runs the server bundle that Nitro made for the last full build. The store must be filled first. */
export async function openRenderer(kit: Kit, root: string, site: Site): Promise<Renderer> {
  const folder = join(root, kit.buildDir, RENDERER_FOLDER)
  rmSync(folder, { recursive: true, force: true })
  for (const [path, bytes] of Object.entries(kit.renderer)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true })
    writeFileSync(join(folder, path), root === kit.root ? bytes : moved(Buffer.from(bytes).toString(), kit.root, root))
  }
  const { localFetch, closePrerenderer }: Prerenderer = await import(pathToFileURL(join(folder, 'index.mjs')).href)
  return {
    async render(path) {
      const route = hrefOf(site, path)
      const response = await localFetch(route, { headers: { 'x-nitro-prerender': route } })
      if (response.status !== 200) throw new Error(`${path} answered ${response.status}`)
      return response.text()
    },
    close: closePrerenderer,
  }
}
