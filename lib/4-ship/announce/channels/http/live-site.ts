import { Parser } from 'htmlparser2'
import { networkFailure } from '../../../../0-base/cli/network-failure.ts'
import { ChannelFailure } from './failure.ts'

const TIMEOUT_MS = 20_000

function canonicalOf(html: string, pageUrl: string): string | undefined {
  let canonical: string | undefined
  new Parser({
    onopentag(name, { rel = '', href }) {
      if (name !== 'link' || !href || !/(?:^|\s)canonical(?:\s|$)/i.test(rel)) return
      if (URL.canParse(href, pageUrl)) canonical ??= new URL(href, pageUrl).href
    },
  }).end(html)
  return canonical
}

async function get(url: string): Promise<{ status: number; type: string; body: Buffer }> {
  const response = await fetch(url, {
    headers: { 'Cache-Control': 'no-cache', 'User-Agent': 'Pushpost' },
    signal: AbortSignal.timeout(TIMEOUT_MS),
  })
  return {
    status: response.status,
    type: response.headers.get('content-type') ?? '',
    body: Buffer.from(await response.arrayBuffer()),
  }
}

/** A file of the live site that a post needs. `what` names it for the owner. */
export async function download(url: string, what: string): Promise<Buffer> {
  const { status, body } = await get(url).catch((error: unknown) => {
    throw new ChannelFailure(`${what} ${url} cannot be reached (${networkFailure(error)}).`, { temporary: true })
  })
  if (status === 200) return body
  throw new ChannelFailure(`${what} ${url} answers ${status}. Deploy the site and run this again.`, {
    temporary: status >= 500,
  })
}

/**
 * Why a post about this page would be a dead link just now; undefined once it would not be. Many hosts answer every
 * path with a 200, so the page must name itself as canonical (or its `original`), and the card must not be a page.
 */
export async function whyNotLive(
  { url, image }: { url: string; image: string },
  original = url,
): Promise<string | undefined> {
  let asked = url
  try {
    const page = await get(url)
    if (page.status !== 200) return `${url} answers ${page.status}`
    const canonical = canonicalOf(page.body.toString(), url)
    if (canonical !== new URL(original).href)
      return `${url} serves another page (its canonical is ${canonical ?? 'missing'})`

    asked = image
    const { status, type, body } = await get(image)
    if (status !== 200) return `the card ${image} answers ${status}`
    const isPage = type.startsWith('text/') || body.toString('utf8', 0, 64).trimStart().startsWith('<')
    return body.length && (type.startsWith('image/') || !isPage) ? undefined : `the card ${image} is not an image`
  } catch (error) {
    return `${asked} cannot be reached (${networkFailure(error)})`
  }
}
