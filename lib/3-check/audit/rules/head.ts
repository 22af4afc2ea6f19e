import { isWebUrl, looseAddress, parseUrl } from '../address.ts'
import { error, type Finding, minor, quote, warning } from '../findings.ts'
import type { Page } from '../page.ts'
import { type Html, metaContent } from '../read/html.ts'

const OPEN_GRAPH = ['og:title', 'og:description', 'og:type', 'og:url', 'og:image']

function* checkCanonical({ file, placeAt }: Page, { canonicals }: Html): Generator<Finding> {
  const [canonical] = canonicals
  const rival = canonicals.find(({ text }) => text !== canonical!.text)
  if (!canonical) {
    yield warning(
      'head',
      { file },
      'The page has no canonical link.',
      'Add <link rel="canonical"> with the page\'s absolute URL.',
    )
  } else if (rival) {
    yield error(
      'head',
      placeAt(rival.offset),
      `The page has two canonical links, ${quote(canonical.text)} and ${quote(rival.text)}.`,
      'Keep one.',
    )
  } else if (!isWebUrl(canonical.text)) {
    yield warning(
      'head',
      placeAt(canonical.offset),
      `The canonical link ${quote(canonical.text)} is not an absolute URL.`,
      'Write the whole URL, starting with https://.',
    )
  }
}

function* checkOpenGraph({ file, placeAt, url }: Page, html: Html): Generator<Finding> {
  const missing = OPEN_GRAPH.filter(key => !metaContent(html, key))
  if (missing.length)
    yield warning(
      'head',
      { file },
      `Open Graph tags are missing: ${missing.join(', ')}.`,
      'Add them, so that a shared link gets a card.',
    )
  for (const key of ['og:url', 'og:image', 'twitter:image']) {
    const tag = html.meta.get(key)?.[0]
    if (!tag?.text) continue
    if (!isWebUrl(tag.text)) {
      yield error(
        'head',
        placeAt(tag.offset),
        `${key} is ${quote(tag.text)}, which is not an absolute URL.`,
        'Write the whole URL, starting with https://.',
      )
    } else if (key === 'og:url' && url && html.canonicals[0] && looseAddress(tag.text) !== looseAddress(url)) {
      yield warning(
        'head',
        placeAt(tag.offset),
        `og:url is ${quote(tag.text)}, but the canonical URL is ${quote(url)}.`,
        'Give both the same URL.',
      )
    }
  }
}

export function* checkHead(page: Page): Generator<Finding> {
  const { file, html, placeAt } = page
  if (!html || page.isRedirect || (page.isAlone && !html.isWholePage)) return
  for (const { text, offset, className } of html.imagesWithoutAlt) {
    const finding = warning(
      'image',
      placeAt(offset),
      `The image ${quote(text)} has no alt text.`,
      'Describe it in alt, or write alt="" if it is decoration.',
    )
    yield {
      ...minor(finding),
      cause: parseUrl(text, page.servedAt)?.href ?? text,
      template: className,
      isJobOfPage: true,
    }
  }
  if (!html.titles[0]?.text.trim())
    yield (page.noindex ? warning : error)('head', { file }, 'The page has no title.', 'Add a <title>.')
  if (page.noindex) return

  if (!metaContent(html, 'description'))
    yield warning('head', { file }, 'The page has no meta description.', 'Add <meta name="description">.')
  if (!html.h1s.length) yield warning('head', { file }, 'The page has no h1.', 'Put its main heading in an <h1>.')
  for (const [name, tags] of [
    ['title', html.titles],
    ['meta description', html.meta.get('description') ?? []],
    ['h1', html.h1s],
  ] as const) {
    if (tags[1])
      yield warning('head', placeAt(tags[1].offset), `The page has ${tags.length} ${name} elements.`, 'Keep one.')
  }
  yield* checkCanonical(page, html)
  yield* checkOpenGraph(page, html)
}
