import { setImmediate } from 'node:timers/promises'
import { reportProblems } from '../catalog/load.ts'
import type { Entry } from '../catalog/types.ts'
import { progress } from '../cli/progress.ts'
import { markdownBody, readMarkdown } from '../content/markdown.ts'
import type { Body } from '../content/types.ts'
import { frameOf } from '../pages/plan.ts'
import type { Cache } from './cache.ts'
import type { Plan } from './plan.ts'
import type { Store } from './store.ts'

async function bodyOf({ files, site }: Plan, { body: file, url, title }: Entry, cache: Cache): Promise<Body | undefined> {
  if (!file) return undefined
  const { source, warnings } = readMarkdown(files.read(file))
  reportProblems(warnings.map(message => ({ severity: 'warning', file, place: [], message })))
  const place = { siteUrl: site.url, pageUrl: url, title }
  const read = await cache.keep(['body', source, JSON.stringify(place)], () => markdownBody(source, place))
  return read()
}

/** Renders each Markdown body and hands every page to the renderer. */
export async function storePages(plan: Plan, store: Store, cache: Cache): Promise<void> {
  const { site, entries, pages } = plan
  store.write('site', '', { site, frame: frameOf(site, entries), interactivePaths: pages.filter(page => page.interactive).map(page => page.path) })
  const done = progress('Texts', pages.length)
  for (const page of pages) {
    store.write('page', page.path, page.kind === 'entry' ? { ...page, body: await bodyOf(plan, page.entry, cache) } : page)
    done()
    // Lets the bundler and the pictures go on between two texts.
    await setImmediate()
  }
}
