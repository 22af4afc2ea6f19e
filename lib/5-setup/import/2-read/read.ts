import { OwnerError } from '../../../0-base/cli/errors.ts'
import { checkPageCount } from '../1-open/limits.ts'
import { isUrl, openServed, openSource, type Surroundings } from '../1-open/open.ts'
import { type Served, servedFolder } from '../1-open/served.ts'
import type { Source } from '../1-open/source.ts'
import type { Reading } from '../types.ts'
import { readExport } from './exports/read.ts'
import { detectLanguage } from './language.ts'
import { withPublished } from './match.ts'
import { readPublished } from './published/read.ts'
import { addRedirectRules } from './redirect-rules.ts'
import { isBuiltSite } from './source/blog.ts'
import { readSourceBlog, type SourceOptions } from './source/read.ts'

export interface ReadOptions extends SourceOptions {
  /** The old site's built folder or URL. */
  published?: string
}

async function readOwn(source: Source, options: ReadOptions, { limits }: Surroundings): Promise<Reading> {
  const isBuilt = options.posts === undefined && isBuiltSite(source)
  const reading =
    (await readExport(source, limits)) ??
    (isBuilt ? await readPublished(servedFolder(source), limits) : readSourceBlog(source, options))
  addRedirectRules(reading, source)
  return reading
}

function requirePosts(reading: Reading): Reading {
  if (reading.items.some(item => item.type === 'articles') || reading.published?.isUndated) return reading
  const { engine, blog, skipped, source } = reading
  const reasons = skipped
    .slice(0, 5)
    .map(({ source, reason }) => `\n  ${source}: ${reason}`)
    .join('')
  const remedy =
    engine === 'published'
      ? 'No feed names one, and no page shows a date. ' +
        "If scripts make the pages, import the blog's source or its export."
      : reading.isExport
        ? 'Check that it is the whole blog.'
        : "Name the posts' folder with --posts, or import the published site: its URL or its built folder."
  throw new OwnerError(
    `No post was found in ${blog.postFolders.join(', ') || source.name} (read as ${engine}). ${remedy}${reasons}`,
  )
}

/** Many themes say English whatever their owner writes. */
async function settleLanguage({ blog: { about }, items }: Reading): Promise<void> {
  const stated = about.language
  const detected = !stated || stated.startsWith('en') ? await detectLanguage(items, !!stated) : undefined
  if (!detected || detected === 'en') return
  about.language = detected
  for (const { facts } of items) if (facts.lang === stated) facts.lang = undefined
  const name = new Intl.DisplayNames('en', { type: 'language' }).of(detected)
  const message =
    `The old blog states ${stated ? 'English' : 'no language'}, and its posts read as ${name}. ` +
    'Check "language" in site.config.ts.'
  items[0]!.notes.push({ kind: 'fact', file: items[0]!.doc.file, line: 1, message })
}

/** Reads whatever the owner named: a URL, a built site, an export or a source. */
export async function readOldBlog(written: string, options: ReadOptions, surroundings: Surroundings): Promise<Reading> {
  const fromSite = async (served: Promise<Served>): Promise<Reading> =>
    requirePosts(await readPublished(await served, surroundings.limits))
  const own = isUrl(written)
    ? await fromSite(openServed(written, surroundings))
    : await readOwn(await openSource(written, surroundings), options, surroundings)
  checkPageCount(own.items.length, surroundings.limits)
  if (own.published && (options.published || options.permalink)) {
    throw new OwnerError(
      `${written} is the published site, which knows its own addresses. ` +
        `Leave out --published and --permalink, or name the blog's source first.`,
    )
  }
  const reading = options.published
    ? withPublished(own, await fromSite(openServed(options.published, surroundings)))
    : requirePosts(own)
  await settleLanguage(reading)
  return reading
}
