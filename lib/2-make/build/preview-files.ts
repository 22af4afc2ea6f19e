import { posix } from 'node:path'
import { feedFile, pageFile } from '../../1-read/catalog/old-paths.ts'
import { besidePage } from '../../1-read/catalog/paths.ts'
import type { Entry } from '../../1-read/catalog/types.ts'
import type { Page } from '../content/page-types.ts'
import { type Body, textNeedsVue } from '../content/types.ts'
import type { Cache } from '../files/cache.ts'
import type { OutputFile } from '../files/output.ts'
import { preparePictures } from '../images/pictures.ts'
import { feedFiles, listingFeed, siteFeeds } from '../outputs/feeds.ts'
import { llmsFiles, twinFiles } from '../outputs/llms.ts'
import { redirectFiles } from '../outputs/redirects.ts'
import { robotsFile } from '../outputs/robots.ts'
import { REPLIES_SCRIPT, repliesFiles } from '../replies/script-file.ts'
import { bodyOf as storedBody } from './bodies.ts'
import type { PreparedPages } from './pages.ts'
import type { Plan } from './plan.ts'
import type { Store } from './store.ts'

export interface Preview {
  plan: Plan
  prepared: PreparedPages
  store: Store
  cache: Cache
  /** Has the renderer make a page, which stores the text of its view. */
  render: (entry: Entry) => Promise<unknown>
}

/** For the dev server: the one file of a build that is at this path, made when it is asked for. */
export async function previewFile(
  { plan, prepared, store, cache, render }: Preview,
  path: string,
): Promise<OutputFile | undefined> {
  const { site, files, entries, pages, feeds, redirects } = plan
  if (files.has(`public${path}`)) return undefined
  const attachment = prepared.attachments.find(other => other.path === path)
  if (attachment) return { path, contents: await (await attachment.prepare())() }

  const at =
    (wanted: string) =>
    (file: OutputFile): boolean =>
      file.path === wanted
  const showsPortrait = (other: Page): boolean =>
    other.kind === 'entry' && other.entry.authors.some(author => author.portrait === path)
  const page =
    pages.find(showsPortrait) ?? pages.find(other => besidePage(other.path) === posix.join(posix.dirname(path), '/'))
  const listed = entries.filter(entry => entry.status === 'published' && !entry.noindex)
  async function bodyOf(entry: Entry): Promise<Body | undefined> {
    if (textNeedsVue(entry)) await render(entry)
    return storedBody(entry, prepared, store)()
  }

  if (page && /\.(?:png|jpg|webp)$/.test(path)) {
    const sets = await preparePictures(site, [page], files, cache)
    return (await Promise.all(sets.map(read => read()))).flatMap(set => set.files).find(at(path))
  }
  if (site.outputs.twins && page?.kind === 'entry' && /\/(?:index\.md|llms\.txt)$/.test(path))
    return twinFiles(site, page.entry, await bodyOf(page.entry)).find(at(path))
  if (site.outputs.llms && /^\/llms(?:-full)?\.txt$/.test(path))
    return (await llmsFiles(site, listed, bodyOf)).find(at(path))
  if (site.outputs.feeds && siteFeeds(site).some(feed => feed.path === feedFile(path)))
    return (await feedFiles(site, listed, bodyOf, redirects)).find(at(feedFile(path)))
  const feed = feeds.find(other => other.path === path)
  if (feed) return (await listingFeed(site, feed)()).files[0]
  if (path === REPLIES_SCRIPT) return (await repliesFiles(site))[0]
  if (site.outputs.robots && path === '/robots.txt') return robotsFile(site)
  const redirect = redirects.find(({ from }) => pageFile(from) === pageFile(path))
  return redirect && redirectFiles(site, entries, [redirect]).find(at(pageFile(path)))
}
