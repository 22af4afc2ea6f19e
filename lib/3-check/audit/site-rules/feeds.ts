import { parseUrl } from '../address.ts'
import { LARGEST_FILE } from '../audit-file.ts'
import { type Finding, quote, warning, withCause } from '../findings.ts'
import { decodeMarkup } from '../read/decode.ts'
import { type Feed, readFeed } from '../read/feed.ts'
import { isOutOfReach, type SiteSource } from '../site/source.ts'
import { type ReadSite, shortUrl } from './site-rule.ts'

async function fetchFeed(source: SiteSource, file: string): Promise<Feed | undefined> {
  const resource = await source.read(file, LARGEST_FILE)
  if (!resource.found || resource.truncated || isOutOfReach(resource)) return undefined
  return structuredClone(readFeed(decodeMarkup(resource.bytes, resource.charset)))
}

/** The feeds that pages advertise. The link rule speaks for one that is missing. */
export async function checkFeeds(site: ReadSite): Promise<Finding[]> {
  const { pages, source, absent, forEachFile } = site
  const advertised = [...pages.values()].flatMap(({ links }) =>
    links.filter(({ kind }) => kind === 'feed').flatMap(({ target }) => target.file ?? []),
  )
  const feeds = await forEachFile('Feeds', new Set(advertised.filter(file => !absent.has(file))), file =>
    fetchFeed(source, file),
  )

  const findings: Finding[] = []
  const items = [...feeds].flatMap(([file, feed]) => {
    if (feed?.problem)
      findings.push(
        warning(
          'feed',
          { file, line: feed.line },
          `The feed ${feed.problem}.`,
          'Generate it again, or correct the link to it.',
        ),
      )
    return (feed?.links ?? []).flatMap(({ url: written, line }) => {
      const url = parseUrl(written, source.publicUrl(file))?.href
      const target = url && source.locate(url)
      return url && target !== undefined && !pages.has(target) ? { url, target, place: { file, line } } : []
    })
  })
  const answers = await forEachFile(
    'Feed items',
    new Set(items.map(({ target }) => target)),
    async file => absent.get(file) ?? (await source.read(file, 0)),
  )
  for (const { url, target, place } of items) {
    const answer = answers.get(target)!
    if (answer.found) continue
    findings.push(
      withCause(
        target,
        warning(
          'feed',
          place,
          `The feed names ${quote(shortUrl(url))}, which ${answer.reason}.`,
          'Generate the feed again, or restore the page.',
        ),
      ),
    )
  }
  return findings
}
