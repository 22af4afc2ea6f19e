/**
 * Where a site's standard.site records are. The build names them before `announce` has made them, so both work it out
 * here.
 */
import { createHash } from 'node:crypto'

export const PUBLICATION = 'site.standard.publication'
export const DOCUMENT = 'site.standard.document'
/** Serves the publication's address, which proves that the record speaks for this site. */
export const VERIFICATION_PATH = `/.well-known/${PUBLICATION}`

const KEYS_END = Date.UTC(2024, 0, 1)
const KEYS_SPAN_MS = 4 * 365 * 86_400_000

export interface Atproto {
  did: string
  /** Keeps two sites on one account apart. */
  name?: string
}

export interface RecordAddress {
  collection: string
  rkey: string
  uri: string
}

/**
 * A record's key must be a TID: a time in microseconds and ten more bits. This one is a moment in the span before
 * `end`, chosen by a hash.
 */
export function tidOf(seed: string, end: number, spanMs: number): string {
  const hash = createHash('sha256').update(seed).digest()
  const microseconds = BigInt(end) * 1000n - (hash.readBigUInt64BE(0) % (BigInt(spanMs) * 1000n))
  const digits = (microseconds * 1024n + (hash.readBigUInt64BE(8) % 1024n)).toString(32).padStart(13, '0')
  return [...digits].map(digit => '234567abcdefghijklmnopqrstuvwxyz'[Number.parseInt(digit, 32)]).join('')
}

/** Neither the site's URL nor a date goes into a key, so it outlasts both. */
function addressOf({ did, name = '' }: Atproto, collection: string, id: string): RecordAddress {
  const rkey = tidOf(`${collection}\n${name}\n${id}`, KEYS_END, KEYS_SPAN_MS)
  return { collection, rkey, uri: `at://${did}/${collection}/${rkey}` }
}

export function publicationAddress(atproto: Atproto): RecordAddress {
  return addressOf(atproto, PUBLICATION, '')
}

/** Undefined for an entry that has no document. */
export function documentAddress(
  atproto: Atproto,
  entry: { type: string; id: string; status: string; noindex: boolean },
): RecordAddress | undefined {
  return entry.type === 'articles' && entry.status === 'published' && !entry.noindex
    ? addressOf(atproto, DOCUMENT, entry.id)
    : undefined
}

/** The `<link>` tags of a page. */
export function recordLinks(
  atproto: Atproto | undefined,
  entry?: Parameters<typeof documentAddress>[1],
): { rel: string; href: string }[] {
  const addresses = atproto ? [publicationAddress(atproto), entry && documentAddress(atproto, entry)] : []
  return addresses
    .filter(address => address !== undefined)
    .map(({ collection, uri }) => ({ rel: collection, href: uri }))
}
