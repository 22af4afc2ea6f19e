import robotsParser from 'robots-parser'
import { charsetOf } from '../../../0-base/cli/crawler.ts'
import { OwnerError } from '../../../0-base/cli/errors.ts'
import { decodeText } from '../../../0-base/text/decode.ts'
import { decodePath } from '../../../1-read/catalog/url.ts'
import { Refusal } from './limits.ts'
import type { Source, SourceFile } from './source.ts'
import { USER_AGENT, type Web } from './web.ts'

export type Reply =
  /** `path` is where it was in the end, and `type` its Content-Type. */
  | { kind: 'file'; path: string; body: SourceFile; type?: string; charset?: string }
  | { kind: 'away'; url: string }
  | { kind: 'withheld'; reason: string }
  | { kind: 'missing' }

/**
 * The old site as its visitors had it, from a folder or over HTTP.
 * A path starts at the folder or the origin. It is encoded as in a URL, and may have a query.
 */
export interface Served {
  name: string
  /** Where a crawl starts. */
  start?: URL
  /** The paths that are known without following a link. */
  paths: string[]
  get: (path: string) => Promise<Reply>
}

const MOST_REDIRECTS = 8
const FAILURES_IN_A_ROW = 8

export const encodePath = (path: string): string => path.toWellFormed().split('/').map(encodeURIComponent).join('/')

export function servedFolder(source: Source): Served {
  const byName = new Map(source.files.map(file => [file.normalize(), file]))
  // Some tools save a page under its encoded name.
  for (const file of source.files)
    if (file.includes('%') && !byName.has(decodePath(file))) byName.set(decodePath(file), file)
  const pathOf = (file: string): string => encodePath(`/${decodePath(file)}`).replace(/\/index\.html?$/, '/')
  return {
    name: source.name,
    paths: source.files
      .filter(file =>
        /\.html?$|(?:rss|atom|feeds?|sitemap|index)[^/]*\.(?:xml|rss|atom)$|\.(?:rss|atom)$|feed\.json$/i.test(file),
      )
      .map(pathOf),
    async get(path) {
      const name = decodePath(path.replace(/\?.*/, '')).slice(1).normalize()
      const folder = name.replace(/(?<=[^/])$/, '/')
      const file = [
        name,
        `${folder}index.html`,
        `${folder}index.htm`,
        `${folder.slice(0, -1)}.html`,
        `${folder}index.xml`,
      ]
        .map(one => byName.get(one))
        .find(Boolean)
      if (!file) return { kind: 'missing' }
      const body = { size: () => source.size(file), read: () => source.read(file) }
      return { kind: 'file', path: file === `${folder}index.xml` ? encodePath(`/${folder}`) : pathOf(file), body }
    },
  }
}

/** Asks nothing of another origin, and nothing that robots.txt forbids. */
export async function servedOrigin(start: URL, web: Web): Promise<Served> {
  let failures = 0
  let isAllowed = (_url: URL): boolean => true

  async function get(path: string): Promise<Reply> {
    let url = new URL(start.origin + path)
    for (let redirects = 0; redirects <= MOST_REDIRECTS; redirects++) {
      if (!isAllowed(url)) return { kind: 'withheld', reason: 'robots.txt forbids it' }
      const { status, failure, location, body, type } = await web.get(url)
      failures = failure ? failures + 1 : 0
      if (failures >= FAILURES_IN_A_ROW) {
        throw new OwnerError(
          `${start.origin} has stopped answering (${failure}). ` +
            'Run the same command later, and it goes on where it was.',
        )
      }
      if (body)
        return {
          kind: 'file',
          path: url.pathname + url.search,
          body,
          type,
          charset: charsetOf(type),
        }
      const next = status >= 300 && status < 400 && location ? URL.parse(location, url) : undefined
      if (!next)
        return status === 404 || status === 410
          ? { kind: 'missing' }
          : { kind: 'withheld', reason: failure ?? `HTTP ${status}` }
      if (next.origin !== start.origin) return { kind: 'away', url: next.href }
      url = new URL(next.origin + next.pathname + next.search)
    }
    return { kind: 'withheld', reason: 'its redirects never end' }
  }

  const rules = await get('/robots.txt')
  if (rules.kind === 'file') {
    const robots = robotsParser(`${start.origin}/robots.txt`, decodeText(rules.body.read()))
    isAllowed = url => !robots.isDisallowed(url.href, USER_AGENT)
    web.slowDown(start.origin, (robots.getCrawlDelay(USER_AGENT) ?? 0) * 1000)
  }
  const home = await get(start.pathname)
  if (home.kind === 'away') {
    throw new Refusal(
      `${start.href} redirects to ${home.url}, which is another origin. The import stays on one. ` +
        'If the blog is there, name that address.',
    )
  }
  if (home.kind !== 'file') {
    const reason = home.kind === 'missing' ? 'there is no such page' : home.reason
    const remedy = isAllowed(start) ? 'Check the address' : `Allow ${USER_AGENT} there`
    throw new Refusal(`${start.href} cannot be read: ${reason}. ${remedy}, or name the built site's folder.`)
  }
  return { name: start.host, start: new URL(start.origin + home.path), paths: [], get }
}
