import type { ProjectFiles } from '../../1-read/catalog/files.ts'
import { homeBody, homeFile } from '../../1-read/catalog/home.ts'
import { coverFile, SITE_CONFIG } from '../../1-read/catalog/paths.ts'
import type { Entry, Problem } from '../../1-read/catalog/types.ts'
import type { HomePage, Picture } from '../content/page-types.ts'
import type { Cache } from '../files/cache.ts'
import { namedAsDamaged, scaleTo } from '../images/crop.ts'
import { type Attachment, type Attachments, attachmentsOf } from './attachments.ts'
import { attachWhole, type Say, warnIfPublicHasLocation } from './own-files.ts'
import type { Plan } from './plan.ts'
import { textOf, withIslands } from './texts.ts'

/** No entry can have this path, and at the root the owner's `logo.png` would meet ours. */
const FOLDER = '/home/'
/** Twice the width at which each is shown. */
const PORTRAIT = 400
const LANDSCAPE = 880

export interface PreparedHomes {
  /** What each home page gains, by its path. */
  additions: Map<string, Partial<Pick<HomePage, 'html' | 'picture' | 'islands' | 'interactive'>>>
  attachments: Attachment[]
  problems: Problem[]
}

async function homePicture(
  { site, files }: Plan,
  attachments: Attachments,
  cache: Cache,
  say: Say,
): Promise<Picture | undefined> {
  const { image } = site.home
  if (!image) return undefined
  const file = coverFile(image.src)
  const { measures, fault } = await attachments.examine(file)
  if (fault) say(`${file} ${fault.message}`, measures ? 'warning' : 'error')
  if (!measures) return undefined
  await warnIfPublicHasLocation(file, attachments, say)

  const alt = image.alt ?? ''
  if (measures.isAnimated || measures.format === 'svg') {
    const path = await attachWhole(file, attachments, say)
    return path ? { path, width: measures.width, height: measures.height, alt } : undefined
  }
  const width = Math.min(measures.width, measures.width > measures.height * 1.25 ? LANDSCAPE : PORTRAIT)
  // Attachments keep clear of this name.
  const path = `${FOLDER}thumbnail.webp`
  const bytes = files.read(file)
  attachments.list.push({
    path,
    prepare: () => cache.keep(['copy', String(width), bytes], () => scaleTo(bytes, width).catch(namedAsDamaged(file))),
  })
  return { path, width, height: Math.max(1, Math.round((measures.height * width) / measures.width)), alt }
}

/** The owner's words are rendered as an entry's are, with its links, pictures and warnings. */
async function homeText(
  plan: Plan,
  page: HomePage,
  attachments: Attachments,
  cache: Cache,
): Promise<{ html?: string; islands?: string[]; problems: Problem[] }> {
  const written = homeBody(plan.site, page.lang)
  if (!written) return { problems: [] }
  const file = homeFile(written, plan.files)
  const inSettings: ProjectFiles = {
    ...plan.files,
    read: path => (path === SITE_CONFIG ? Buffer.from(written) : plan.files.read(path)),
  }
  const { path, url, title, lang } = page
  const entry = {
    path,
    url,
    title,
    lang,
    body: file ?? SITE_CONFIG,
    status: 'published',
    deadLinks: [],
    seo: {},
  } as unknown as Entry
  const { body, islands, problems } = await textOf(
    file ? plan : { ...plan, files: inSettings },
    entry,
    attachments,
    cache,
  )
  return {
    html: (await body())?.html,
    islands,
    problems: file ? problems : problems.map(problem => ({ ...problem, place: ['home', 'body'] })),
  }
}

/** The owner's words and picture, for the home page of each language. */
export async function prepareHomes(plan: Plan, cache: Cache): Promise<PreparedHomes> {
  const attachments = attachmentsOf(FOLDER, plan.files, cache)
  const prepared: PreparedHomes = { additions: new Map(), attachments: attachments.list, problems: [] }
  const picture = await homePicture(plan, attachments, cache, (message, severity = 'warning') => {
    prepared.problems.push({ severity, file: SITE_CONFIG, place: ['home', 'image'], message })
  })
  for (const page of plan.pages.filter(page => page.kind === 'home')) {
    const { html, islands, problems } = await homeText(plan, page, attachments, cache)
    prepared.additions.set(page.path, { html, picture, ...withIslands(islands) })
    prepared.problems.push(...problems)
  }
  return prepared
}
