/** Looks at the pages of a feed's items. The feed itself says which version is live. */
import render from 'dom-serializer'
import { parseDocument } from 'htmlparser2'
import { charsetOf } from '../../../0-base/cli/crawler.ts'
import type { Entry, Site } from '../../../1-read/catalog/types.ts'
import { isWebUrl } from '../../../1-read/catalog/values.ts'
import { BadFeed, outlineOf } from '../../../1-read/feed/whole.ts'
import { clean } from '../../../2-make/content/built-page/clean.ts'
import { knownText } from '../../../2-make/content/built-page/find-text.ts'
import { twinOf } from '../../../2-make/outputs/twin.ts'
import { decodeMarkup } from '../../../3-check/audit/read/decode.ts'
import { widthIn } from '../channels/buttondown/pictures.ts'
import { cardFrom } from '../channels/http/card.ts'
import { ignoreFailure } from '../channels/http/failure.ts'
import { isAnotherPage, type PageHead, pageHeadOf } from '../channels/http/live-site.ts'
import type { SiteLook } from '../sending/site-look.ts'
import { plainLine, withoutControls } from './entries.ts'
import { type Fetch, NotFetched } from './fetch.ts'
import { isWholeText, mentions } from './page-text.ts'

const MOST_PAGE_BYTES = 10_000_000
const MOST_PICTURE_BYTES = 20_000_000
/** A browser stops nesting here too. */
const DEEPEST_PAGE = 512

function unlessNotFetched(error: unknown): undefined {
  if (error instanceof NotFetched) return undefined
  throw error
}

async function twinOfItem(site: Site, entry: Entry): Promise<string> {
  const { markdownOf } = await import('../../../2-make/content/html-body.ts')
  const { html, text } = entry.item!
  const document = parseDocument(html)
  const known = knownText(text)
  for (const node of [...document.children]) clean(node, known)
  const markdown = markdownOf(render(document, { encodeEntities: 'utf8' }), entry.url)
  return withoutControls(twinOf(site, entry, { html, text, markdown, headings: [], words: 0 }))
}

export function lookAtItems(site: Site, fetch: Fetch): SiteLook {
  async function readPage({ url }: Entry): Promise<{ html: string; head: PageHead; url: string }> {
    const page = await fetch(url, MOST_PAGE_BYTES)
    const html = decodeMarkup(page.bytes, charsetOf(page.contentType))
    try {
      outlineOf(html, false, DEEPEST_PAGE)
    } catch (error) {
      throw error instanceof BadFeed ? new NotFetched(error.message) : error
    }
    return { html, head: pageHeadOf(html, page.url), url: page.url }
  }

  return {
    async whyNotLive(entry) {
      try {
        const { html, head, url } = await readPage(entry)
        // Many hosts answer every path with their home page, and many themes name that as every page's canonical.
        const isAnother = isAnotherPage(head.canonical ?? url, entry.url) && !mentions(html, entry)
        return isAnother ? `${entry.url} serves another page (${head.canonical ?? url})` : undefined
      } catch (error) {
        if (error instanceof NotFetched) return `${entry.url} ${error.message}`
        throw error
      }
    },
    async factsOf(entry) {
      const page = await readPage(entry).catch(unlessNotFetched)
      const { card = '', title, description } = page?.head ?? {}
      const { text, extent } = entry.item!
      return {
        image: isWebUrl(card) ? card : '',
        words: { title: plainLine(title) || entry.title, description: plainLine(description) || entry.description },
        isSummary: extent === 'unknown' && !(page && isWholeText(text, page.html)),
      }
    },
    async readCard(url) {
      const picture = await fetch(url, MOST_PICTURE_BYTES).catch(unlessNotFetched)
      return picture && cardFrom(picture.bytes, url).catch(ignoreFailure)
    },
    async widthOf(url) {
      const picture = await fetch(url, MOST_PICTURE_BYTES).catch(unlessNotFetched)
      return picture && widthIn(picture.bytes)
    },
    twinOf: entry => twinOfItem(site, entry),
  }
}
