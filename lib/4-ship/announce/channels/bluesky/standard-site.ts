/** Keeps a publication record, and a document for each published article, on the owner's account. */
import {
  DOCUMENT,
  documentAddress,
  publicationAddress,
  type RecordAddress,
} from '../../../../1-read/catalog/atproto.ts'
import { logoPath } from '../../../../1-read/catalog/picture-names.ts'
import type { Entry, Site } from '../../../../1-read/catalog/types.ts'
import { urlOf } from '../../../../1-read/catalog/url.ts'
import type { Surroundings, SyncResult, WhyNotLive } from '../channel.ts'
import { type Card, fetchCard } from '../http/card.ts'
import { ChannelFailure, ignoreFailure } from '../http/failure.ts'
import type { Repository, Stored, StrongRef } from './repository.ts'
import { documentOf, publicationOf, publicationUrl, type Wanted } from './standard-records.ts'

/** An account may write about 1,600 new records an hour, and upload 1,000 pictures a day. */
const MOST_WRITES = 500
/** What is left of the server's allowance for posts, and for the owner's own use. */
const RESERVE = 200

type Picture = [field: string, read: () => Promise<Card | undefined>]

export interface StandardSite {
  /** Writes the publication and this entry's document, for its post to refer to. Undefined where it has no document. */
  refsFor: (key: string, card: () => Promise<Card | undefined>) => Promise<StrongRef[] | undefined>
  sync: (whyNotLive: WhyNotLive) => Promise<SyncResult>
}

/** The record under our key is somebody else's. */
class Taken extends ChannelFailure {}

const isCurrent = (stored: Stored | undefined, wanted: Wanted): boolean =>
  !!stored &&
  Object.entries(wanted).every(([field, value]) =>
    field === 'pushpost'
      ? (stored.value as Partial<Wanted>).pushpost?.source === wanted.pushpost.source
      : JSON.stringify(stored.value[field]) === JSON.stringify(value),
  )

/** Fields that another app has added stay. */
async function write(
  repository: Repository,
  address: RecordAddress,
  stored: Stored | undefined,
  wanted: Wanted,
  [field, read]: Picture,
): Promise<StrongRef> {
  if (stored && !stored.value.pushpost)
    throw new Taken(
      `${address.uri} was not made by Pushpost, so it is left alone. Give atproto a name in site.config.ts.`,
    )
  if (stored && isCurrent(stored, wanted)) return { uri: stored.uri, cid: stored.cid }
  const picture = await read()
  const record = { ...stored?.value, ...wanted, ...(picture && { [field]: await repository.upload(picture) }) }
  const written = await repository.put(address, record, stored?.cid ?? null)
  if (!written) throw new ChannelFailure(`${address.uri} was changed while this run wrote it.`, { temporary: true })
  return written
}

export function standardSite(
  { entries = [], publishedAs }: Surroundings,
  site: Site,
  login: () => Promise<Repository>,
): StandardSite {
  const atproto = site.atproto!
  const home = publicationAddress(atproto)
  const articles = entries.flatMap(entry => {
    const address = documentAddress(atproto, entry)
    return address ? [{ entry, address }] : []
  })

  async function writePublication(repository: Repository): Promise<StrongRef> {
    const stored = await repository.get(home)
    const url = stored?.value.url
    if (stored?.value.pushpost && url !== publicationUrl(site) && url !== publishedAs) {
      throw new Taken(
        `This account has a publication for ${repository.api.printable(url)} already. ` +
          `If that is another site, give atproto a name in site.config.ts. If this site was there, delete ${home.uri}.`,
      )
    }
    return write(repository, home, stored, publicationOf(site), [
      'icon',
      () => fetchCard(urlOf(site, logoPath(site))).catch(ignoreFailure),
    ])
  }

  const coverOf = ({ cardUrl }: Entry): Picture => ['coverImage', () => fetchCard(cardUrl)]

  /** Newest first, and then the removals. Each gives why it must wait, if it must. */
  async function changesIn(
    repository: Repository,
    whyNotLive: WhyNotLive,
  ): Promise<(() => Promise<string | undefined>)[]> {
    const stored = new Map((await repository.list(DOCUMENT)).map(record => [record.uri, record]))
    const wantedUris = new Set(articles.map(({ address }) => address.uri))
    const writes = articles.flatMap(({ entry, address }) => {
      const wanted = documentOf(site, entry, home.uri)
      if (isCurrent(stored.get(address.uri), wanted)) return []
      return async () => {
        const reason = await whyNotLive(entry)
        if (!reason) await write(repository, address, stored.get(address.uri), wanted, coverOf(entry))
        return reason
      }
    })
    const stale = [...stored.values()].filter(
      ({ uri, value }) => value.pushpost && value.site === home.uri && !wantedUris.has(uri),
    )
    return [...writes, ...stale.map(record => () => repository.remove(record).then(() => undefined))]
  }

  return {
    async refsFor(key, card) {
      const article = articles.find(({ entry }) => entry.key === key)
      if (!article) return undefined
      const { entry, address } = article
      const repository = await login()
      try {
        const publication = await writePublication(repository)
        return [
          await write(repository, address, await repository.get(address), documentOf(site, entry, home.uri), [
            'coverImage',
            card,
          ]),
          publication,
        ]
      } catch (error) {
        // The post can do without, and `sync` reports it.
        if (error instanceof Taken) return undefined
        throw error
      }
    },
    async sync(whyNotLive) {
      const result: SyncResult = { changed: 0, left: 0, problems: [] }
      try {
        const repository = await login()
        await writePublication(repository)
        result.publishedAs = publicationUrl(site)
        const changes = await changesIn(repository, whyNotLive)
        result.left = changes.length
        for (const change of changes.slice(0, MOST_WRITES)) {
          if (repository.allowance() < RESERVE) break
          const reason = await change().catch((error: unknown) => {
            if (!(error instanceof Taken)) throw error
            result.problems.push(error.message)
            return error.message
          })
          if (reason) result.waitsFor ??= reason
          else Object.assign(result, { changed: result.changed + 1, left: result.left - 1 })
        }
      } catch (error) {
        if (!(error instanceof ChannelFailure)) throw error
        if (error.facts.rateLimited) result.waitsFor = 'the server asks for a pause'
        else result.problems.push(error.message)
      }
      return result
    },
  }
}
