import { setImmediate } from 'node:timers/promises'
import { reportProblems } from '../../1-read/catalog/load.ts'
import { publicFile } from '../../1-read/catalog/paths.ts'
import type { Entry, Problem } from '../../1-read/catalog/types.ts'
import { progress } from '../../0-base/cli/progress.ts'
import { measureCover } from '../images/cover.ts'
import { themeThatHides } from '../images/logo.ts'
import { CARD, picturePath } from '../../1-read/catalog/picture-names.ts'
import { entryList } from '../pages/entry-list.ts'
import { frameOf } from '../pages/plan.ts'
import type { EntryPage } from '../content/page-types.ts'
import { type Attachment, type Attachments, attachmentsOf } from './attachments.ts'
import type { Cache } from '../files/cache.ts'
import type { Plan } from './plan.ts'
import type { Store } from './store.ts'
import { textOf } from './texts.ts'

/** What the renderer needs for every page. */
async function storeShared({ site, entries, pages, files }: Plan, store: Store): Promise<void> {
  const { logo } = site.organization
  const logoHiddenIn = logo ? await themeThatHides(files.read(publicFile(logo))) : undefined
  const languages = new Set([site.language, ...pages.map(page => page.lang)])
  store.write('site', '', {
    site,
    root: files.root,
    frames: Object.fromEntries([...languages].map(lang => [lang, { ...frameOf(site, entries, lang), logoHiddenIn }])),
    otherLanguages: Object.fromEntries(pages.filter(page => page.lang !== site.language).map(page => [page.path, page.lang])),
    interactivePaths: pages.filter(page => page.interactive).map(page => page.path),
  })
  store.write('entries', '', entryList(entries))
}

/** The page shows its own picture in the card's crop, unless the picture is small or the text shows it anyway. */
async function pictureOf({ files }: Plan, entry: Entry, shown: string[], attachments: Attachments): Promise<EntryPage['picture']> {
  const cover = await measureCover(entry, files)
  if (!cover || shown.includes(cover.file)) return undefined
  const { width, height } = cover.isSmall ? cover : CARD
  return { path: cover.isSmall ? attachments.whole(cover.file) : picturePath(entry, CARD), width, height, alt: entry.image!.alt }
}

/** Renders each Markdown body and hands every page to the renderer. Gives the files that the bodies use. */
export async function storePages(plan: Plan, store: Store, cache: Cache): Promise<Attachment[]> {
  const { pages, files } = plan
  await storeShared(plan, store)
  const all: Attachment[] = []
  const warnings: Problem[] = []
  const done = progress('Texts', pages.length)
  for (const page of pages) {
    if (page.kind === 'entry') {
      const attachments = attachmentsOf(page.path, files, cache)
      const { body, shown, problems } = await textOf(plan, page.entry, attachments, cache)
      store.write('page', page.path, { ...page, body, picture: await pictureOf(plan, page.entry, shown, attachments) })
      all.push(...attachments.list)
      warnings.push(...problems)
    }
    else {
      store.write('page', page.path, page)
    }
    done()
    // Lets the bundler and the pictures go on between two texts.
    await setImmediate()
  }
  reportProblems(warnings)
  return all
}
