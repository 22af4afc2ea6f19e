/**
 * In a first build, a second process renders the texts and makes the pictures, while Nuxt has the main thread. It only
 * fills the cache. The build then does all its work as ever, so whatever the helper leaves undone costs only time.
 */
import { fork } from 'node:child_process'
import { availableParallelism } from 'node:os'
import { createInterface } from 'node:readline'
import { fileURLToPath } from 'node:url'
import { type Cache, openCache } from '../files/cache.ts'
import { preparePictures } from '../images/pictures.ts'
import { preparePages } from './pages.ts'
import { type Plan, planBuild } from './plan.ts'

/** With fewer entries, starting it would take longer than its work. */
const FEWEST_ENTRIES = 40
const PROGRESS = /^\w+: \d+ of \d+$/
/** Rendering makes much garbage and keeps little. These save a process about 170 MB, and cost it no time. */
export const SMALL_HEAP = ['--max-semi-space-size=16', '--heap-growing-percent=50']

export interface CachePlace {
  folder: string
  fingerprint: string
}

/** Each resolves when that part is in the cache, or the helper has ended. */
export interface Helper {
  texts: Promise<unknown>
  pictures: Promise<unknown>
}

/** Undefined where it would not pay: on one core, for a small site, or when an earlier build has filled the cache. */
export function startHelper({ files, site, entries }: Plan, cache: Cache, place: CachePlace): Helper | undefined {
  const mark = cache.slot<true>('filled')
  const isFilled = mark.read()
  if (!isFilled) mark.write(true)
  if (isFilled || entries.length < FEWEST_ENTRIES || availableParallelism() < 2) return undefined

  const child = fork(fileURLToPath(new URL('../../../bin/fill-cache.mjs', import.meta.url)), [JSON.stringify(place)], {
    cwd: files.root,
    env: { MALLOC_ARENA_MAX: '2', ...process.env, NUXT_SITE_URL: site.url },
    execArgv: SMALL_HEAP,
    stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
  })
  // The build gives each warning and error itself.
  createInterface(child.stderr!).on('line', line => PROGRESS.test(line) && process.stderr.write(`${line}\n`))
  const ended = new Promise(resolve => child.on('exit', resolve).on('error', resolve))
  return { texts: Promise.race([ended, new Promise(resolve => child.on('message', resolve))]), pictures: ended }
}

/** What the helper does. The texts come first, since no page can be rendered without them. */
export async function fillCache({ folder, fingerprint }: CachePlace): Promise<void> {
  process.on('disconnect', () => process.exit())
  const plan = await planBuild(process.cwd().replaceAll('\\', '/'), new Date(), false)
  const cache = openCache(folder, fingerprint)
  const { site, pages, files } = plan
  const { covered = [], drawn = [] } = Object.groupBy(pages, page =>
    page.kind === 'entry' && page.entry.image ? 'covered' : 'drawn',
  )
  // A cover is cut while it is decoded for its text.
  const work: Promise<unknown>[] = [Promise.allSettled([preparePictures(site, covered, files, cache)])]
  await preparePages(plan, cache, ({ prepare }) => work.push(Promise.allSettled([prepare()])))
  process.send!('texts')
  await Promise.all([...work, preparePictures(site, drawn, files, cache)])
}
