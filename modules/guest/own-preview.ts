import type { Nitro } from 'nitropack'
import { addDevServerHandler } from 'nuxt/kit'
import type { Nuxt } from 'nuxt/schema'
import { storeOwnTexts } from '../../lib/2-make/build/own-texts.ts'
import { splitAddress, withoutSubPath } from '../../lib/2-make/content/links.ts'
import type { Pipeline } from '../wiring/pipeline.ts'
import { wirePreview } from '../wiring/preview.ts'
import { hasRoute } from './own-routes.ts'
import { factsFiles, type PageFacts } from './page-facts.ts'

/** The dev server of a site with its own pages. */
export function wireOwnPreview(nuxt: Nuxt, pipeline: Pipeline, facts: PageFacts): void {
  let nitro: Nitro | undefined
  nuxt.hook('nitro:init', started => void (nitro = started))
  wirePreview(nuxt, pipeline, {
    prepare: facts.prepare,
    readPage: (entry, html) => void storeOwnTexts(pipeline.plan, [entry], () => html, pipeline.store),
    answers: path => !!nitro && hasRoute(nitro, path),
  })
  addDevServerHandler({
    handler({ node: { req: request, res: response } }) {
      const { path } = splitAddress(withoutSubPath(request.originalUrl ?? request.url!, pipeline.plan.site.url))
      const file = path.endsWith('/index.json') && factsFiles(facts).find(other => other.path === path)
      if (file) response.writeHead(200, { 'Content-Type': 'application/json' }).end(file.contents)
    },
  })
}
