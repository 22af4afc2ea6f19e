import { setImmediate } from 'node:timers/promises'
import pLimit from 'p-limit'
import { progress } from '../../0-base/cli/progress.ts'
import { hashOf } from '../../0-base/text/hash.ts'
import { besidePage, publicFile } from '../../1-read/catalog/paths.ts'
import type { Entry, Problem } from '../../1-read/catalog/types.ts'
import type { EntryPage, Page } from '../content/page-types.ts'
import type { Body } from '../content/types.ts'
import { type Cache, kept, type Kept } from '../files/cache.ts'
import { namedAsDamaged } from '../images/crop.ts'
import { themeThatHides } from '../images/logo.ts'
import { sitemapParts } from '../outputs/sitemap.ts'
import { entryList } from '../pages/entry-list.ts'
import { frameOf } from '../pages/frame.ts'
import { movedPaths } from '../pages/sections.ts'
import { type Attachment, attachmentsOf, type Begin } from './attachments.ts'
import { coverPicture } from './cover-picture.ts'
import { prepareHomes } from './home.ts'
import type { Plan } from './plan.ts'
import type { Store } from './store.ts'
import { textOf, withIslands } from './texts.ts'

/** What the renderer needs for every page. Gives a hash of the part that one page shows. */
export async function storeShared(
  { site, entries, pages, files, components }: Plan,
  store: Store,
): Promise<(page: Page) => string> {
  const { logo } = site.organization
  const logoHiddenIn = logo
    ? await themeThatHides(files.read(publicFile(logo))).catch(namedAsDamaged(publicFile(logo)))
    : undefined
  const languages = new Set([site.language, ...pages.map(page => page.lang)])
  const frames = Object.fromEntries(
    [...languages].map(lang => [lang, { ...frameOf(site, entries, lang, pages), logoHiddenIn }]),
  )
  store.write('site', '', {
    site,
    root: files.root,
    frames,
    otherLanguages: Object.fromEntries(
      pages.filter(page => page.lang !== site.language).map(page => [page.path, page.lang]),
    ),
    moved: movedPaths(site, entries),
    interactivePaths: pages.filter(page => page.interactive || components.paths.has(page.path)).map(page => page.path),
  })
  store.write('entries', '', entryList(entries))
  store.write('sitemaps', '', sitemapParts(site, pages))
  const hashes = new Map([...languages].map(lang => [lang, hashOf(JSON.stringify([site, frames[lang]]))]))
  return page => hashes.get(page.lang)!
}

/** While some texts wait for their pictures, another is rendered. */
const AT_ONCE = 4

export interface PreparedPages {
  /** Each page as the renderer takes it, by its path. */
  pages: Map<string, Kept<Page>>
  /** Each entry's Markdown and `seo.seoContent`, by its path. */
  bodies: Map<string, Kept<Body | undefined>>
  /** The files that the bodies use. */
  attachments: Attachment[]
  warnings: Problem[]
}

interface PreparedEntry extends Pick<EntryPage, 'picture' | 'islands'> {
  body: Kept<Body | undefined>
  attachments: Attachment[]
  problems: Problem[]
}

async function prepareEntry(plan: Plan, entry: Entry, cache: Cache, begin?: Begin): Promise<PreparedEntry> {
  // Lets the bundler and the pictures go on between two texts.
  await setImmediate()
  const attachments = attachmentsOf(besidePage(entry.path), plan.files, cache, begin)
  const { body, shown, islands, problems } = await textOf(plan, entry, attachments, cache)
  const cover = plan.site.hasOwnPages
    ? { picture: undefined, problems: [] }
    : await coverPicture(entry, plan.files, shown, attachments)
  return {
    body,
    islands,
    picture: cover.picture,
    attachments: attachments.list,
    problems: [...problems, ...cover.problems],
  }
}

/** Renders each Markdown body that is not in the cache. */
export async function preparePages(plan: Plan, cache: Cache, begin?: Begin): Promise<PreparedPages> {
  const homes = await prepareHomes(plan, cache)
  const prepared: PreparedPages = {
    pages: new Map(),
    bodies: new Map(),
    attachments: homes.attachments,
    warnings: homes.problems,
  }
  const done = progress('Texts', plan.entries.length)
  const texts = await pLimit(AT_ONCE).map(plan.entries, entry => prepareEntry(plan, entry, cache, begin).finally(done))
  const byPath = new Map(plan.entries.map(({ path }, index) => [path, texts[index]!]))
  for (const page of plan.pages) {
    if (page.kind === 'entry') {
      const { body, picture, islands, attachments, problems } = byPath.get(page.path)!
      const whole = { ...page, picture, ...withIslands(islands) }
      prepared.pages.set(
        page.path,
        kept(hashOf(JSON.stringify(whole), body.key), async () => ({ ...whole, body: await body() })),
      )
      prepared.bodies.set(page.path, body)
      prepared.attachments.push(...attachments)
      prepared.warnings.push(...problems)
    } else {
      const whole = { ...page, ...homes.additions.get(page.path) }
      prepared.pages.set(
        page.path,
        kept(hashOf(JSON.stringify(whole)), async () => whole),
      )
    }
  }
  // A scheduled entry's file is refused now, and not on the day when nobody is watching.
  for (const entry of plan.scheduled) {
    const { problems } = await prepareEntry(plan, entry, cache)
    prepared.warnings.push(...problems.filter(({ severity }) => severity === 'error'))
  }
  return prepared
}

/** Hands every page to the renderer, but for those that it has from `before`. */
export async function storePages({ pages }: PreparedPages, store: Store, before?: PreparedPages): Promise<void> {
  for (const [path, read] of pages) {
    if (read.key !== before?.pages.get(path)?.key) store.write('page', path, await read())
  }
}
