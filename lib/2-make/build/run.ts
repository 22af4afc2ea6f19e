import { hash } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { hashOf } from '../../0-base/text/hash.ts'
import { publicationAddress, VERIFICATION_PATH } from '../../1-read/catalog/atproto.ts'
import { reportProblems } from '../../1-read/catalog/load.ts'
import type { Entry, Problem } from '../../1-read/catalog/types.ts'
import { type Body, textNeedsVue } from '../content/types.ts'
import { type Cache, kept, type Kept } from '../files/cache.ts'
import { hashesOf } from '../files/hashes.ts'
import { type Output, type Part, pathsIn } from '../files/output.ts'
import { preparePictures } from '../images/pictures.ts'
import { buildIdFile } from '../outputs/build-id.ts'
import { feedFiles, listingFeed } from '../outputs/feeds.ts'
import { llmsFiles, twinFiles } from '../outputs/llms.ts'
import { redirectFiles, surroundingsOf } from '../outputs/redirects.ts'
import { robotsFile } from '../outputs/robots.ts'
import { VERSIONS_FILE, versionsFile, versionsOf } from '../outputs/versions.ts'
import { repliesFiles } from '../replies/script-file.ts'
import { prepareSearch } from '../search/index-files.ts'
import type { Attachment } from './attachments.ts'
import { bodyOf } from './bodies.ts'
import type { Helper } from './helper.ts'
import { type PreparedPages, preparePages } from './pages.ts'
import type { Plan } from './plan.ts'
import { scheduledNotice } from './scheduled.ts'
import type { Store } from './store.ts'

export interface RunningBuild {
  prepared: Promise<PreparedPages>
  /** Call once the pages are rendered: writes everything else that the site holds, but for `seal`. */
  finish: (output: Output) => Promise<void>
  /**
   * Last, because deploy takes a build without `robots.txt` for one that was cut short, and the build's id covers every
   * other file.
   */
  seal: (output: Output) => void
}

async function partOf({ path, prepare }: Attachment): Promise<Kept<Part>> {
  const read = await prepare()
  return kept(read.key + path, async () => ({ files: [{ path, contents: await read() }] }))
}

/** Starts all the work that needs no bundle, so that it runs beside the bundler and the renderer. */
export function startBuild(plan: Plan, store: Store, cache: Cache, helper?: Helper): RunningBuild {
  const { files, site, entries, pages, feeds, redirects } = plan
  if (plan.scheduled.length) console.log(scheduledNotice(site, plan.scheduled, files))
  const indexable = entries.filter(entry => !entry.noindex)
  // Before any text is rendered, so that an edit during the build cannot pass for what was built.
  const versions = versionsOf(indexable, files, cache)
  const rendered = Promise.withResolvers<undefined>()
  const bodies = new Map<Entry, Kept<Body | undefined>>()

  const [textsAreDue, picturesAreDue] = [Promise.resolve(helper?.texts), Promise.resolve(helper?.pictures)]
  const pictures = picturesAreDue.then(() => preparePictures(site, pages, files, cache))
  const begun = new Map<Attachment, Promise<Kept<Part>>>()
  function begin(attachment: Attachment): void {
    begun.set(attachment, partOf(attachment))
    void Promise.allSettled([begun.get(attachment)])
  }
  const prepared = textsAreDue.then(async () => {
    const result = await preparePages(plan, cache, helper ? undefined : begin)
    reportProblems(result.warnings)
    return result
  })
  async function bodiesOf(some: Entry[]): Promise<Kept<Body | undefined>[]> {
    const result = await prepared
    if (some.some(textNeedsVue)) await rendered.promise
    for (const entry of some.filter(entry => !bodies.has(entry))) bodies.set(entry, bodyOf(entry, result, store))
    return some.map(entry => bodies.get(entry)!)
  }
  const attachments = Promise.all([prepared, picturesAreDue]).then(([result]) =>
    Promise.all(result.attachments.map(one => begun.get(one) ?? partOf(one))),
  )
  // Not beside the helper: both cores are busy until it ends, and Pagefind's process would add its memory.
  const search = picturesAreDue.then(() => (site.hasOwnPages ? [] : prepareSearch(site, entries, bodiesOf, cache)))
  // A failure surfaces where the build awaits the work, and not as an unhandled rejection before that.
  void Promise.allSettled([pictures, prepared, attachments, search])

  async function twins(): Promise<Kept<Part>[]> {
    const settings = hashOf(JSON.stringify(site))
    const keptBodies = await bodiesOf(indexable)
    return (site.outputs.twins ? keptBodies : []).map((body, index) =>
      kept(settings + body.key, async () => ({ files: twinFiles(site, indexable[index]!, await body()) })),
    )
  }

  async function finish(output: Output): Promise<void> {
    rendered.resolve(undefined)
    const problems: Problem[] = []
    for (const part of [
      ...(await twins()),
      ...(await pictures),
      ...(await attachments),
      ...feeds.map(feed => listingFeed(site, feed)),
    ]) {
      const problem = await output.writePart(part)
      if (problem) problems.push(problem)
    }
    reportProblems(problems)
    const read = (entry: Entry): Promise<Body | undefined> => bodies.get(entry)!()
    const surroundings = surroundingsOf(
      site,
      files,
      [...pages.map(page => page.path), ...output.publicPaths],
      redirects,
    )
    const siteWideFiles = [
      ...(site.outputs.llms ? await llmsFiles(site, indexable, read) : []),
      ...(site.outputs.feeds ? await feedFiles(site, indexable, read, redirects) : []),
      ...redirectFiles(site, entries, redirects, surroundings),
      ...(await repliesFiles(site)),
    ]
    for (const file of siteWideFiles) output.write(file)
    for (const part of await search) await output.writePart(part)
    if (site.indexNowKey) output.write({ path: `/${site.indexNowKey}.txt`, contents: site.indexNowKey })
    if (site.atproto) output.write({ path: VERIFICATION_PATH, contents: publicationAddress(site.atproto).uri })
  }

  function seal(output: Output): void {
    if (site.outputs.robots) output.write(robotsFile(site))
    const hashes = hashesOf(output.folder, pathsIn(output.folder), cache)
    output.write(versionsFile(versions, hashes))
    hashes.set(VERSIONS_FILE, hash('sha256', readFileSync(join(output.folder, VERSIONS_FILE))))
    output.write(buildIdFile(hashes))
    output.close()
    cache.prune()
  }
  return { prepared, finish, seal }
}
