/** Reads a feed that nobody watches. The parser is lenient, and would take half a feed for one with fewer items. */
import { Parser } from 'htmlparser2'
import { type Feed, readFeed } from './parse.ts'

export const MOST_FEED_BYTES = 20_000_000
export const MOST_ITEMS = 10_000
export const MOST_DEPTH = 100

/** Its message completes "The feed …". */
export class BadFeed extends Error {}

const tooDeep = (most = MOST_DEPTH): BadFeed => new BadFeed(`is nested more than ${most} deep`)
const CUT_SHORT = 'is cut short or damaged'
const ROOT = /^(?:\w+:)?(?:rss|feed|RDF)$/

interface Outline {
  root?: string
  isClosed: boolean
  items: number
}

/** Throws as soon as it is too deep, since parsers slow down or overflow with depth. */
export function outlineOf(markup: string, xmlMode: boolean, mostDepth: number = MOST_DEPTH): Outline {
  const outline: Outline = { isClosed: false, items: 0 }
  let depth = 0
  const parser = new Parser(
    {
      onopentagname(name) {
        outline.root ??= name
        if (/^(?:\w+:)?(?:item|entry)$/.test(name)) outline.items++
        if (++depth > mostDepth) throw tooDeep(mostDepth)
      },
      onclosetag(_name, isImplied) {
        if (--depth === 0 && !isImplied) outline.isClosed = true
      },
      onprocessinginstruction(_name, data) {
        if (xmlMode && /!ENTITY/.test(data))
          throw new BadFeed('declares entities of its own, which can make it endless')
      },
    },
    { xmlMode, decodeEntities: false },
  )
  parser.end(markup)
  return outline
}

function checkJsonDepth(text: string): void {
  let depth = 0
  let isInString = false
  for (let at = 0; at < text.length; at++) {
    const character = text[at]!
    if (character === '\\') at++
    else if (character === '"') isInString = !isInString
    else if (!isInString && '[{'.includes(character) && ++depth > MOST_DEPTH) throw tooDeep()
    else if (!isInString && ']}'.includes(character)) depth--
  }
}

/** Each of these gives the number of items. */
function checkJson(text: string): number {
  checkJsonDepth(text)
  let items: unknown
  try {
    items = JSON.parse(text).items
  } catch {
    throw new BadFeed(CUT_SHORT)
  }
  if (!Array.isArray(items)) throw new BadFeed('is JSON without items, and so no JSON Feed')
  return items.length
}

function checkXml(text: string): number {
  if (/^<(?:!doctype\s+)?html/i.test(text)) throw new BadFeed('is a web page, and no feed')
  const { root = '', isClosed, items } = outlineOf(text, true)
  if (!ROOT.test(root)) throw new BadFeed('is not RSS, Atom or JSON Feed')
  if (!isClosed) throw new BadFeed(CUT_SHORT)
  return items
}

/** Throws a `BadFeed`. */
export function readWholeFeed(written: string): Feed {
  const text = written.trim()
  if (!text) throw new BadFeed('has no text at all')
  const count = text.startsWith('{') ? checkJson(text) : checkXml(text)
  if (count > MOST_ITEMS) throw new BadFeed(`has more than ${MOST_ITEMS.toLocaleString('en')} items`)
  const feed = readFeed(text)
  if (!feed && count) throw new BadFeed('is not RSS, Atom or JSON Feed that can be read')
  for (const { content = '', summary = '' } of feed?.items ?? [])
    [content, summary].forEach(html => outlineOf(html, false))
  return feed ?? { format: 'rss', items: [], unlinked: 0 }
}
