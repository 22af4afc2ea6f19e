/** Whether the live site has the very version of an entry that this run would post. */
import { BOT_CHECK, BOT_CHECK_FIX, isBotCheck } from '../../../0-base/cli/bot-check.ts'
import { besidePage } from '../../../1-read/catalog/paths.ts'
import type { Entry } from '../../../1-read/catalog/types.ts'
import { urlOf } from '../../../1-read/catalog/url.ts'
import { isListedTwin, type Listed, parseVersions, versionOf, VERSIONS_FILE } from '../../../2-make/outputs/versions.ts'
import { fetchFromSite } from '../../deploy/live-site.ts'
import { liveWidth } from '../channels/buttondown/pictures.ts'
import { fetchCard } from '../channels/http/card.ts'
import { ChannelFailure, ignoreFailure } from '../channels/http/failure.ts'
import { cardOfPage, isNoindexPage, whyNotServed } from '../channels/http/live-site.ts'
import type { Run } from '../run.ts'
import type { SiteLook } from './site-look.ts'

const TIMEOUT_MS = 20_000
/** Object stores answer 403 for a file that they lack. */
const MISSING = [403, 404, 410]
const FRONT_MATTER = /^---\r?\n.*?\n---\r?\n/s
const POSTED_FIELDS = /^(?:title|description|tags): .*/gm

/** Its message completes "waiting, because …". */
class NotLive extends Error {}

/** What a twin says, without what releases write differently: spaces, escapes and most of the front matter. */
function substanceOf(twin: string): string {
  const fields = FRONT_MATTER.exec(twin)?.[0].match(POSTED_FIELDS) ?? []
  return [...fields, twin.replace(FRONT_MATTER, '')].join('').replace(/[\s\\]/g, '')
}

const warned = new WeakSet<Run['context']>()

export function lookAtSite({ context, options, head: { catalog, files, feed } }: Run): SiteLook {
  const { site } = catalog
  if (feed) return feed.look
  const listUrl = urlOf(site, `/${VERSIONS_FILE}`)

  /** Past any cache. Undefined where the site has no such file, and says so or answers with a page. */
  async function read(path: string): Promise<string | undefined> {
    const answer = await fetchFromSite(site, path, TIMEOUT_MS)
    const url = urlOf(site, `/${path}`)
    if ('failure' in answer) throw new NotLive(`${url} cannot be reached (${answer.failure})`)
    const { status, headers, text } = answer
    if (isBotCheck(headers)) throw new NotLive(`${url} ${BOT_CHECK}. ${BOT_CHECK_FIX}`)
    if (status === 200) return text.trimStart().startsWith('<') ? undefined : text
    if (MISSING.includes(status)) return undefined
    throw new NotLive(`${url} answers ${status}`)
  }
  const readTwin = ({ path }: Entry): Promise<string | undefined> => read(besidePage(path, 'index.md').slice(1))

  let list: Promise<Map<string, Listed> | undefined> | undefined
  const readList = (): NonNullable<typeof list> =>
    (list ??= read(VERSIONS_FILE).then(text => parseVersions(text ?? '')))

  /** A site from before the list has only its twins to go by. */
  async function checkByTwin(entry: Entry): Promise<string | undefined> {
    const twin = await readTwin(entry)
    if (twin?.includes(`\nurl: ${JSON.stringify(entry.url)}`)) {
      const { localTwin } = await import('./local-twin.ts')
      const own = await localTwin(context, entry.key, versionOf(entry, files))
      if (own && substanceOf(own) === substanceOf(twin)) return twin
      throw new NotLive(`${listUrl} is missing, and the twin of ${entry.url} is not known to be of this version`)
    }
    // No release gives such a page a twin.
    if (twin === undefined && (await isNoindexPage(entry.url).catch(ignoreFailure)))
      throw new NotLive(`${entry.url} is live in an earlier version, with noindex`)
    if (!warned.has(context)) {
      context.note(
        `The site serves neither ${listUrl} nor the build's twins, so it is unknown which version of a page is live. ` +
          'Deploy the whole build.',
      )
    }
    warned.add(context)
    return twin
  }

  /** Throws `NotLive`. Gives the twin, if that is wanted and served. */
  async function checkVersion(entry: Entry, withTwin: boolean): Promise<string | undefined> {
    const versions = await readList()
    if (!versions && site.hasOwnPages) throw new NotLive(`${listUrl} is missing, so no build with the module is live`)
    if (!versions) return checkByTwin(entry)
    const listed = versions.get(entry.key)
    if (!listed) throw new NotLive(`${listUrl} does not list ${entry.key}`)
    if (listed.source !== versionOf(entry, files)) throw new NotLive(`${entry.url} is live in another version`)
    const twin = withTwin ? await readTwin(entry) : undefined
    if (twin === undefined || isListedTwin(twin, listed)) return twin
    throw new NotLive(
      `${besidePage(entry.url, 'index.md')} is not the file that was built, so a cache may hold an earlier one`,
    )
  }

  return {
    async whyNotLive(entry, withTwin = false) {
      try {
        const reason = await whyNotServed(entry, site.hasOwnPages)
        if (!reason) await checkVersion(entry, withTwin)
        return reason
      } catch (error) {
        if (error instanceof NotLive) return error.message
        throw error
      }
    },
    factsOf: async ({ url, cardUrl }) => ({
      image: (site.hasOwnPages && (await cardOfPage(url).catch(ignoreFailure))) || cardUrl,
    }),
    widthOf: liveWidth,
    // With `--no-wait`, a post may go without its card.
    readCard: url =>
      options.waitMs === undefined || site.hasOwnPages ? fetchCard(url).catch(ignoreFailure) : fetchCard(url),
    async twinOf(entry) {
      const twin = await checkVersion(entry, true).catch((error: unknown) => {
        if (!(error instanceof NotLive)) throw error
        const message = `The text of this version is not live: ${error.message.replace(/\.$/, '')}.`
        throw new ChannelFailure(message, { temporary: true })
      })
      if (twin !== undefined) return twin
      throw new ChannelFailure(
        `The host does not serve ${besidePage(entry.url, 'index.md')} as Markdown. Deploy the whole build.`,
      )
    },
  }
}
