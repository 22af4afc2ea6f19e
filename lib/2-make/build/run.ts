import { join } from 'node:path'
import pLimit from 'p-limit'
import { reportProblems } from '../../1-read/catalog/load.ts'
import type { Entry, Problem } from '../../1-read/catalog/types.ts'
import { progress } from '../../0-base/cli/progress.ts'
import { textIsInView, type Body } from '../content/types.ts'
import { preparePictures } from '../images/pictures.ts'
import { feedFiles } from '../outputs/feeds.ts'
import { llmsFiles } from '../outputs/llms.ts'
import { redirectFiles } from '../outputs/redirects.ts'
import { robotsFile } from '../outputs/robots.ts'
import { prepareSearch } from '../search/index-files.ts'
import type { Attachment } from './attachments.ts'
import { storedBody } from './bodies.ts'
import type { Cache } from '../files/cache.ts'
import { outputWriter } from '../files/output.ts'
import { storePages } from './pages.ts'
import type { Plan } from './plan.ts'
import type { Store } from './store.ts'

export interface RunningBuild {
  /** The renderer may start. */
  pagesStored: Promise<void>
  /** Call once the pages are rendered: writes everything else that the site holds. */
  finish: (outputDir: string) => Promise<void>
}

/** sharp works on Node's thread pool, which has this many threads. */
const AT_ONCE = 4

function prepareAll(attachments: Attachment[]): Promise<{ path: string, read: () => Promise<Uint8Array> }[]> {
  const done = progress('Copies of pictures', attachments.length)
  return pLimit(AT_ONCE).map(attachments, async ({ path, prepare }) => ({ path, read: await prepare().finally(done) }))
}

/** Starts all the work that needs no bundle, so that it runs beside the bundler. */
export function startBuild(plan: Plan, store: Store, cache: Cache): RunningBuild {
  const { files, site, entries, pages, redirects } = plan
  const indexable = entries.filter(entry => !entry.noindex)
  const rendered = Promise.withResolvers<undefined>()
  const bodyOf = async (entry: Entry): Promise<Body | undefined> => storedBody(store, entry)

  const pictures = preparePictures(site, pages, files, cache)
  const attached = storePages(plan, store, cache)
  const pagesStored = attached.then(() => {})
  const attachments = attached.then(prepareAll)
  const search = prepareSearch(site, entries, bodyOf, shard => shard.some(textIsInView) ? rendered.promise : pagesStored, cache)
  // A failure surfaces where the build awaits the work, and not as an unhandled rejection before that.
  void Promise.allSettled([pictures, pagesStored, attachments, search])

  async function finish(outputDir: string): Promise<void> {
    rendered.resolve(undefined)
    const write = outputWriter(outputDir, join(files.root, 'public'))
    const problems: Problem[] = []
    for (const read of await pictures) {
      const { files, problem } = await read()
      files.forEach(write)
      if (problem) problems.push(problem)
    }
    reportProblems(problems)
    for (const { path, read } of await attachments) write({ path, contents: await read() })
    for await (const file of llmsFiles(site, indexable, bodyOf)) write(file)
    for (const file of [...await feedFiles(site, indexable, bodyOf), ...redirectFiles(site, entries, redirects)]) write(file)
    for (const read of await search) (await read()).forEach(write)
    if (site.indexNowKey) write({ path: `/${site.indexNowKey}.txt`, contents: site.indexNowKey })
    // Last, because deploy takes a build without it for one that was cut short.
    write(robotsFile(site))
    cache.prune()
  }
  return { pagesStored, finish }
}
