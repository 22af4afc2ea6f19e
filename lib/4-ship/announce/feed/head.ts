/** A feed, in the place of the registries at a commit. */
import { relative, resolve } from 'node:path'
import { OwnerError, UsageError } from '../../../0-base/cli/errors.ts'
import { findCommit, requireRepository } from '../../../0-base/cli/git.ts'
import { diskFiles } from '../../../1-read/catalog/files.ts'
import { reportProblems } from '../../../1-read/catalog/load.ts'
import { type Fallback, readSettings } from '../../../1-read/catalog/settings.ts'
import type { Catalog, Site } from '../../../1-read/catalog/types.ts'
import { isPlaceholderUrl } from '../../../1-read/catalog/url.ts'
import type { Feed } from '../../../1-read/feed/parse.ts'
import { BadFeed } from '../../../1-read/feed/whole.ts'
import { type Known, knownFrom } from '../../../1-read/ledger/traits.ts'
import { isPrivate, NETWORK } from '../../../3-check/audit/external/request.ts'
import type { Context } from '../context.ts'
import type { Head } from '../pending/history.ts'
import { revisionFiles } from '../pending/revision-files.ts'
import { timelineOf } from '../pending/timeline.ts'
import { someOf } from '../reporting/outcome.ts'
import { linkOf, siteUrlOf } from './addresses.ts'
import { catalogOf, languageOf, plainLine } from './entries.ts'
import { type Fetch, guardedFetch } from './fetch.ts'
import { lookAtItems } from './look.ts'
import { feedIn, feedUrlOf, loadFeed } from './read.ts'

/** The site's settings count for the words and the languages. Replies and standard.site need pages that we make. */
async function siteOf({ root, env }: Context, ofFeed: Fallback): Promise<Site> {
  const { site, problems } = await readSettings(diskFiles(root), env, ofFeed)
  reportProblems(problems)
  const url = isPlaceholderUrl(site.url) ? ofFeed.url! : site.url
  return { ...site, url, outputs: { ...site.outputs, twins: true }, atproto: undefined, replies: undefined }
}

function knownAtCommit({ root, clock }: Context, source: string, site: Site, commit: string): Known {
  const files = revisionFiles(root, commit)
  const file = relative(root, resolve(root, source)).replaceAll('\\', '/')
  if (feedUrlOf(source) || !files.has(file))
    throw new UsageError("--base needs a feed's file that is committed there. Name the items to send with --only.")
  try {
    return knownFrom(catalogOf(feedIn(files.read(file)), site, clock.now()), files)
  } catch (error) {
    throw error instanceof BadFeed ? new OwnerError(`At --base, the feed ${error.message}. Give another.`) : error
  }
}

function noteLeftOut({ note }: Context, feed: Feed, { entries, unpublished }: Catalog): void {
  const count = feed.items.length + feed.unlinked
  const unlinked = count - feed.items.filter(item => linkOf(item, feed)).length
  const advice = "Have the site's engine write whole links, with https://."
  if (count && !entries.length && !unpublished.length) throw new OwnerError(`No item of the feed has a link. ${advice}`)
  if (unlinked) note(`Left out, for want of a link: ${unlinked} of the feed's ${count} items. ${advice}`)
  if (!count) note('The feed has no items.')
  if (unpublished.length) note(`Dated ahead, and waiting: ${someOf(unpublished.map(({ key }) => key))}.`)
}

export async function loadFeedHead(context: Context, source: string): Promise<Head> {
  const { root, clock } = context
  requireRepository(root)
  const feed = await loadFeed(root, source)
  const home = siteUrlOf(feed) ?? feedUrlOf(source)?.origin ?? 'http://localhost/'
  const fallback = { url: home, name: plainLine(feed.title) || home, language: languageOf(feed.language) }
  const site = await siteOf(context, fallback)
  const catalog = catalogOf(feed, site, clock.now())
  noteLeftOut(context, feed, catalog)

  const commit = findCommit(root, 'HEAD')
  let mayBePrivate: Promise<boolean> | undefined
  const fetch: Fetch = async (url, mostBytes) => {
    mayBePrivate ??= isPrivate((feedUrlOf(source) ?? new URL(home)).origin, NETWORK)
    return guardedFetch(await mayBePrivate)(url, mostBytes)
  }
  return {
    commit: commit ?? '',
    files: diskFiles(root),
    catalog,
    timeline: {
      commits: () => [],
      knownAt: async () => undefined,
      pauses: commit ? timelineOf(context, commit, fallback).pauses : async () => [],
    },
    newer: async () => undefined,
    feed: {
      look: lookAtItems(site, fetch),
      knownAt: base => knownAtCommit(context, source, site, base),
    },
  }
}
