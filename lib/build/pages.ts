import { setImmediate } from 'node:timers/promises'
import { reportProblems } from '../catalog/load.ts'
import type { Entry, Problem } from '../catalog/types.ts'
import { progress } from '../cli/progress.ts'
import { siteLink } from '../content/links.ts'
import { markdownBody } from '../content/markdown.ts'
import type { Body, FindTarget } from '../content/types.ts'
import { measureCover } from '../images/cover.ts'
import { CARD, picturePath } from '../images/names.ts'
import { layoutOf } from '../markdown/layout.ts'
import { parseMarkdown } from '../markdown/parser.ts'
import { readMarkdown } from '../markdown/read.ts'
import { frameOf } from '../pages/plan.ts'
import type { EntryPage } from '../pages/types.ts'
import { type Attachment, type Attachments, attachmentsOf } from './attachments.ts'
import type { Cache } from './cache.ts'
import type { Plan } from './plan.ts'
import type { Store } from './store.ts'
import { findTargets } from './targets.ts'

interface Text {
  body?: Body
  /** The files that it shows as pictures. */
  shown: string[]
  problems: Problem[]
}

async function textOf({ files, site, paths }: Plan, entry: Entry, attachments: Attachments, cache: Cache): Promise<Text> {
  const file = entry.body
  const read = file && readMarkdown(files.read(file), entry.lang)
  // The plan has refused a body that cannot be read.
  if (!read || 'problem' in read) return { shown: [], problems: [] }

  const { source } = read
  const readAddresses = await cache.keep(['addresses', source], async () => layoutOf(parseMarkdown(source)).addresses)
  const { byAddress, shown, warnings } = await findTargets(await readAddresses(), entry, paths, attachments)
  const find: FindTarget = (address, use) => byAddress[`${use} ${address}`] ?? byAddress[`picture ${address}`] ?? { href: siteLink(address, site.url) }
  const place = { siteUrl: site.url, pageUrl: entry.url, title: entry.title }
  const readBody = await cache.keep(['body', source, JSON.stringify([place, byAddress])], () => markdownBody(source, place, find))
  const rendered = await readBody()
  const problems = [...read.warnings, ...rendered.warnings, ...warnings]
    .map(({ line, message }): Problem => ({ severity: 'warning', file, place: [`line ${line}`], message }))
  return { body: rendered.body, shown, problems }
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
  const { site, entries, pages, files } = plan
  const interactivePaths = pages.filter(page => page.interactive).map(page => page.path)
  store.write('site', '', { site, root: files.root, frame: frameOf(site, entries), interactivePaths })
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
