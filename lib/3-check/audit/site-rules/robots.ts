import { isWebUrl } from '../address.ts'
import { counted, error, type Finding, quote, warning } from '../findings.ts'
import { groupBy } from '../group-by.ts'
import { type Robots, sitemapsIn } from '../site/robots.ts'
import { type ReadSite, shortUrl } from './site-rule.ts'

interface Blocked {
  what: 'page' | 'sitemap' | 'script' | 'style sheet' | 'picture'
  url: string
  line: number
}

/**
 * What the site offers to Google. A page that is blocked and left out of the sitemap is blocked on purpose, and so is
 * what it loads.
 */
function* offered({ pages, sitemap, source, unread }: ReadSite, robots: Robots): Generator<[Blocked['what'], string]> {
  for (const file of sitemap.files) yield ['sitemap', source.publicUrl(file)]
  const listed = new Set(sitemap.entries.map(({ file }) => file))
  const home = source.locate(source.url)
  for (const file of unread) if (listed.has(file) || file === home) yield ['page', source.publicUrl(file)]
  for (const { file, isIndexable, links, images } of pages.values()) {
    if (!isIndexable) continue
    const url = source.publicUrl(file)
    if (listed.has(file) || file === home) yield ['page', url]
    if (robots.blockingLine(url)) continue
    for (const { kind, target } of links) {
      if (kind === 'script' || kind === 'style') yield [kind === 'script' ? kind : 'style sheet', target.url]
    }
    for (const { target } of images) yield ['picture', target.url]
  }
}

function blockedIn(site: ReadSite, robots: Robots): Blocked[] {
  const seen = new Set<string>()
  const blocked: Blocked[] = []
  for (const [what, url] of offered(site, robots)) {
    if (seen.has(url)) continue
    seen.add(url)
    const line = robots.blockingLine(url, what === 'picture' ? 'Googlebot-Image' : undefined)
    if (line) blocked.push({ what, url, line })
  }
  return blocked
}

/** One finding for each line at fault, about the worst that it does. */
function findingOf({ source }: ReadSite, { file, text, blockingLine }: Robots, blocked: Blocked[]): Finding {
  const { what, line } = blocked.find(({ what }) => what === 'page') ?? blocked[0]!
  const same = blocked.filter(item => item.what === what)
  const rule = quote(text.split(/\r\n|\r|\n/)[line - 1]!.trim())
  // No site has a page of this name, so only a line that closes everything matches it.
  if (what === 'page' && blockingLine(source.url) === line && blockingLine(`${source.url}any-page-at-all`) === line) {
    return error(
      'robots',
      { file, line },
      `${rule} keeps Google from the whole site.`,
      'Remove the line, unless the site is meant to stay out of search.',
    )
  }
  const subject = `${rule} keeps Google from ${counted(same.length, what)}, such as ${quote(shortUrl(same[0]!.url))}`
  if (what === 'page') {
    return error(
      'robots',
      { file, line },
      `${subject}, that the site offers for search.`,
      'Remove the line, or mark those pages noindex and leave them out of the sitemap.',
    )
  }
  return warning(
    'robots',
    { file, line },
    `${subject}, that it needs to read the site.`,
    'Remove the line, or add an Allow line for those files.',
  )
}

export function* checkRobots(site: ReadSite): Generator<Finding> {
  const { robots } = site
  if (!robots) return
  const { file, failure, text } = robots
  if (failure)
    yield warning(
      'robots',
      { file },
      `robots.txt ${failure}, and Google crawls nothing while it does.`,
      'Serve the file, or answer 404.',
    )
  for (const blocked of groupBy(blockedIn(site, robots), ({ line }) => line).values())
    yield findingOf(site, robots, blocked)
  for (const url of sitemapsIn(text).filter(url => !isWebUrl(url))) {
    yield warning(
      'robots',
      { file },
      `robots.txt names the sitemap ${quote(url)}, which is not an absolute URL.`,
      'Write the whole URL, starting with https://.',
    )
  }
}
