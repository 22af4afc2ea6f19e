/** The one place that gives an entry its path. */
import { didYouMean } from '../../0-base/text/suggest.ts'
import { readOldPath } from './old-paths.ts'
import { quote, type Report } from './problems.ts'
import { defaultPath, GENERATED_BESIDE_PAGE, KEPT_AT_ROOT } from './slugs.ts'
import type { Entry, Section, Site, Topic } from './types.ts'

const TOKEN = /:([a-z]+)/gi
const TOKENS = ['slug', 'year', 'month', 'day', 'category']
const SAFE_NAME = /^[\p{L}\p{N}_][\p{L}\p{M}\p{N}._~-]*(?<!\.)$/u

/** What a pattern is filled from. */
export interface AddressFacts {
  slug: string
  published?: string
  category?: Pick<Topic, 'path'>
}

export function hasDate(pattern: string): boolean {
  return /:(?:year|month|day)/.test(pattern)
}

/** The day is the one that the page shows. Without a category, its part of the path is left out. */
export function expandPattern(pattern: string, { slug, published, category }: AddressFacts): string {
  // Only a draft can lack its date.
  const [year, month, day] = (published ?? '0000-00-00').slice(0, 10).split('-')
  const values: Record<string, string | undefined> = {
    slug,
    year,
    month,
    day,
    category: category?.path.split('/').at(-2),
  }
  return pattern.replace(TOKEN, (_, name: string) => values[name] ?? '').replace(/\/{2,}/g, '/')
}

/** Why a path or a pattern cannot be an address, with the fix. It completes a sentence that starts with the value. */
export function patternProblem(pattern: string): string | undefined {
  const unknown = [...pattern.matchAll(TOKEN)].find(([, name]) => !TOKENS.includes(name!))?.[1]
  if (unknown) {
    return `has :${unknown}, which is not one of ${TOKENS.map(name => `:${name}`).join(', ')}.${didYouMean(unknown, TOKENS)}`
  }
  const names = pattern.replace(TOKEN, 'x').split('/').filter(Boolean)
  if (!names.every(name => SAFE_NAME.test(name))) {
    return 'is not safe as a URL and a folder name. Use letters, digits and hyphens between the slashes.'
  }
}

/** Why a site with our pages cannot have one of the owner's at this path. */
export function keptPathProblem(path: string): string | undefined {
  const [first = '', ...inner] = path.toLowerCase().split('/').filter(Boolean)
  if (KEPT_AT_ROOT.includes(first) || first.startsWith('_')) return `collides with the site's own /${first}.`
  const file = inner.find(name => GENERATED_BESIDE_PAGE.test(name))
  return file && `collides with the ${file} that the build puts beside a page.`
}

/** An entry's own `permalink` as a pattern from the site's root. */
function ownPattern(written: string, site: Site, report: Report): string | undefined {
  const read = readOldPath(written, site.url)
  const problem = 'path' in read ? patternProblem(read.path) : read.problem
  if (!('path' in read) || problem) return void report(['permalink'], `${quote(written)} ${problem}`)
  if (site.hasOwnPages) return read.path
  if (!/\.html?$/i.test(read.path)) return read.path.replace(/\/?$/, '/')
  report(
    ['permalink'],
    `${quote(written)} is a file's address, and each of our pages is a folder. ` +
      `Write ${read.path.replace(/\.html?$/i, '/')}, and put the old address in redirectFrom.`,
  )
}

/** Reports what keeps the entry from having an address. */
export function entryPath(
  section: Section,
  entry: AddressFacts & { permalink?: string; draft?: boolean },
  site: Site,
  report: Report,
): string {
  const pattern = (entry.permalink && ownPattern(entry.permalink, site, report)) || section.permalink
  // An article without a date has its own message.
  if (hasDate(pattern) && !entry.published && !entry.draft && section.type !== 'articles') {
    report(['published'], `Its address is ${pattern}, so it needs a date. Add one, like published: '2026-03-20'.`)
  }
  const path = expandPattern(pattern, entry).normalize()
  const problem = !site.hasOwnPages && path !== defaultPath(section.name, entry.slug) && keptPathProblem(path)
  if (problem)
    report(entry.permalink ? ['permalink'] : [], `Its address, ${path}, ${problem} Give it another permalink.`)
  return path
}

/** Where the section's pattern puts an entry under this slug. */
export function pathWithSlug(section: Section, entry: Entry, slug: string): string {
  return expandPattern(section.permalink, { ...entry, slug })
}
