import { SaxesParser } from 'saxes'

export interface Feed {
  /** Completes "The feed …". A reader shows nothing of a feed with a problem. */
  problem?: string
  line?: number
  /** The pages of its items. */
  links: { url: string; line?: number }[]
}

function readJsonFeed(text: string): Feed {
  try {
    const { items } = JSON.parse(text) as { items?: { url?: unknown }[] }
    if (!Array.isArray(items)) return { problem: 'has no items, so it is no JSON Feed', links: [] }
    return { links: items.flatMap(item => (typeof item?.url === 'string' ? { url: item.url } : [])) }
  } catch {
    return { problem: 'is not valid JSON', links: [] }
  }
}

/** Feed readers parse strictly, so this does too. */
function readXmlFeed(text: string): Feed {
  const feed: Feed = { links: [] }
  const parser = new SaxesParser()
  const open: string[] = []
  let content = ''
  const isItemLink = (): boolean => open.at(-1) === 'link' && ['item', 'entry'].includes(open.at(-2)!)
  const addText = (piece: string): unknown => isItemLink() && (content += piece)
  const endLink = (): void => {
    if (content.trim()) feed.links.push({ url: content.trim(), line: parser.line })
    content = ''
  }
  parser.on('opentag', ({ name, attributes: { href, rel = 'alternate' } }) => {
    if (!open.length && !/^(?:rss|(?:\w+:)?(?:feed|RDF))$/.test(name)) throw new Error(`it opens with <${name}>`)
    open.push(name)
    if (isItemLink() && href && rel === 'alternate') content = href
  })
  parser.on('text', addText)
  parser.on('cdata', addText)
  parser.on('closetag', () => {
    endLink()
    open.pop()
  })
  try {
    parser.write(text).close()
  } catch (error) {
    feed.problem = `does not parse as RSS or Atom: ${(error as Error).message.replace(/^\d+:\d+: |\.$/g, '')}`
    feed.line = parser.line
  }
  return feed
}

export function readFeed(text: string): Feed {
  return /^\s*\{/.test(text) ? readJsonFeed(text) : readXmlFeed(text)
}
