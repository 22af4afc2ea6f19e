import { randomUUID } from 'node:crypto'
import { Parser } from 'htmlparser2'
import { BOT_CHECK, BOT_CHECK_FIX, isBotCheck } from '../../../../0-base/cli/bot-check.ts'
import { networkFailure } from '../../../../0-base/cli/network-failure.ts'
import type { Entry } from '../../../../1-read/catalog/types.ts'
import { decodePath } from '../../../../1-read/catalog/url.ts'
import { nameOfAddress } from '../../../../1-read/ledger/names.ts'
import { ChannelFailure } from './failure.ts'

const TIMEOUT_MS = 20_000
const CARD_TAGS = ['og:title', 'og:description']

interface Served {
  status: number
  headers: Headers
  body: Buffer
}

export interface PageHead {
  canonical?: string
  /** The picture that it names for link cards. */
  card?: string
  title?: string
  description?: string
  isNoindex: boolean
  /** The words that a network puts on its link card. */
  cardWords: string
}

export function pageHeadOf(html: string | Buffer, pageUrl: string): PageHead {
  const head: PageHead = { isNoindex: false, cardWords: '' }
  new Parser({
    onopentag(tag, { rel = '', href, name, property = '', content = '' }) {
      if (tag === 'meta' && CARD_TAGS.includes(property)) head.cardWords += `${content}\n`
      const field = tag === 'meta' && content && /^(?:og|twitter):(\w+)$/.exec(property || name!)?.[1]
      if (field === 'image') head.card ??= URL.parse(content, pageUrl)?.href
      if (field === 'title' || field === 'description') head[field] ??= content
      if (tag === 'meta' && name === 'robots' && /\bnoindex\b/i.test(content)) head.isNoindex = true
      if (tag === 'link' && href && /(?:^|\s)canonical(?:\s|$)/i.test(rel))
        head.canonical ??= URL.parse(href, pageUrl)?.href
    },
  }).end(html.toString())
  return head
}

async function get(url: string): Promise<Served> {
  const response = await fetch(url, {
    headers: { 'Cache-Control': 'no-cache', 'User-Agent': 'Pushpost' },
    signal: AbortSignal.timeout(TIMEOUT_MS),
  })
  return { status: response.status, headers: response.headers, body: Buffer.from(await response.arrayBuffer()) }
}

/** Most caches that ignore `no-cache` keep each query apart. An address that has a query may be signed, and stays. */
function pastCaches(url: string): string {
  return /[?#]/.test(url) ? url : `${url}?at=${randomUUID()}`
}

function refusalOf({ status, headers }: Served): string {
  return isBotCheck(headers) ? `${BOT_CHECK}. ${BOT_CHECK_FIX}` : `answers ${status}`
}

/** A file of the live site that a post needs. `what` names it for the owner. */
export async function download(url: string, what: string): Promise<Buffer> {
  const fresh = await get(pastCaches(url)).catch(() => undefined)
  if (fresh?.status === 200) return fresh.body
  // Another host's picture may take no query.
  const served = await get(url).catch((error: unknown) => {
    throw new ChannelFailure(`${what} ${url} cannot be reached (${networkFailure(error)}).`, { temporary: true })
  })
  const { status, headers, body } = served
  if (status === 200) return body
  const fix = isBotCheck(headers) ? '' : '. Deploy the site and run this again.'
  throw new ChannelFailure(`${what} ${url} ${refusalOf(served)}${fix}`, { temporary: status >= 500 })
}

export async function isNoindexPage(url: string): Promise<boolean> {
  return pageHeadOf(await download(url, 'The page'), url).isNoindex
}

/** The picture that a page of the owner's names for link cards. */
export async function cardOfPage(url: string): Promise<string | undefined> {
  return pageHeadOf(await download(url, 'The page'), url).card
}

/** A page of the owner's may name no canonical URL, or spell it otherwise. */
export function isAnotherPage(stated: string | undefined, url: string): boolean {
  const pathOf = (address: string): string => nameOfAddress(decodePath(new URL(address).pathname))
  return !!stated && pathOf(stated) !== pathOf(url)
}

/** A network reads the page through the site's cache, and keeps the card that it draws from it. */
async function isStale(url: string, { cardWords }: PageHead): Promise<boolean> {
  if (!cardWords) return false
  const fresh = await get(pastCaches(url))
  const words = fresh.status === 200 && pageHeadOf(fresh.body, url).cardWords
  return !!words && words !== cardWords
}

/**
 * Why a post about this page would be a dead link just now; undefined once it would not be. Many hosts answer every
 * path with a 200, so the page must name itself as canonical (or its original), and the card must not be a page.
 */
export async function whyNotServed(
  { url, cardUrl, canonical = url }: Entry,
  isOwnPage = false,
): Promise<string | undefined> {
  let asked = url
  try {
    const page = await get(url)
    if (page.status !== 200) return `${url} ${refusalOf(page)}`
    const head = pageHeadOf(page.body, url)
    if (isOwnPage ? isAnotherPage(head.canonical, canonical) : head.canonical !== new URL(canonical).href)
      return `${url} serves another page (its canonical is ${head.canonical ?? 'missing'})`
    if (await isStale(url, head)) return `a cache still serves ${url} with an earlier title or description`

    // Such a page may name a card that is broken, which is no reason never to post it.
    if (isOwnPage) return undefined
    asked = cardUrl
    const card = await get(cardUrl)
    if (card.status !== 200) return `the card ${cardUrl} ${refusalOf(card)}`
    const type = card.headers.get('content-type') ?? ''
    const isPage = type.startsWith('text/') || card.body.toString('utf8', 0, 64).trimStart().startsWith('<')
    const isImage = card.body.length && (type.startsWith('image/') || !isPage)
    return isImage ? undefined : `the card ${cardUrl} is not an image`
  } catch (error) {
    return `${asked} cannot be reached (${networkFailure(error)})`
  }
}
