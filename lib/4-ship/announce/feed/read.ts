/** Gets the feed that `--feed` names. */
import { readFileSync, statSync } from 'node:fs'
import { resolve } from 'node:path'
import { charsetOf } from '../../../0-base/cli/crawler.ts'
import { OwnerError } from '../../../0-base/cli/errors.ts'
import type { Feed } from '../../../1-read/feed/parse.ts'
import { BadFeed, MOST_FEED_BYTES, readWholeFeed } from '../../../1-read/feed/whole.ts'
import { isPrivate, NETWORK } from '../../../3-check/audit/external/request.ts'
import { decodeMarkup } from '../../../3-check/audit/read/decode.ts'
import { guardedFetch, NotFetched } from './fetch.ts'

export const feedUrlOf = (source: string): URL | undefined =>
  (/^https?:\/\//i.test(source) && URL.parse(source)) || undefined

/** A URL's query may be a secret. */
export function nameOfFeed(source: string): string {
  const url = feedUrlOf(source)
  return url ? url.origin + url.pathname : source
}

function readFile(path: string): Buffer {
  const stats = statSync(path, { throwIfNoEntry: false })
  if (!stats?.isFile()) throw new BadFeed("is no file. Build the site first, or give the feed's URL, with https://")
  if (stats.size > MOST_FEED_BYTES) throw new BadFeed(`is larger than ${MOST_FEED_BYTES / 1_000_000} MB`)
  return readFileSync(path)
}

export function feedIn(bytes: Uint8Array, charset?: string): Feed {
  return readWholeFeed(decodeMarkup(bytes, charset))
}

async function read(root: string, source: string): Promise<Feed> {
  const asked = feedUrlOf(source)
  if (!asked) return feedIn(readFile(resolve(root, source)))
  const fetch = guardedFetch(await isPrivate(asked.origin, NETWORK))
  const { url, bytes, contentType } = await fetch(asked.href, MOST_FEED_BYTES)
  const feed = feedIn(bytes, charsetOf(contentType))
  return { ...feed, base: URL.parse(feed.base ?? '', nameOfFeed(url))?.href }
}

export async function loadFeed(root: string, source: string): Promise<Feed> {
  try {
    return await read(root, source)
  } catch (error) {
    if (!(error instanceof BadFeed || error instanceof NotFetched)) throw error
    throw new OwnerError(
      `The feed ${nameOfFeed(source)} ${error.message}. ` +
        'Nothing was posted or recorded, so the next run that can read it goes on from here.',
    )
  }
}
