import type { Payload } from '../../pending/payload.ts'
import { codeUnits, type Escape, fit, type Measure, oneLine, plain } from './fit.ts'
import type { Style } from './style.ts'

const LONGEST_TITLE = 1000
/** Hashtags give way before a title is cut shorter than this. */
const SHORTEST_TITLE = 100
/** A shorter stump of a description says nothing. */
const SHORTEST_DESCRIPTION = 20
const GAP = '\n\n'

const PLACEHOLDER = /\{(title|description|url|hashtags|label)\}/

export interface Format {
  limit: number
  escape?: Escape
  /** For `announce.text` and a template's own words, where it differs. */
  escapeOwn?: Escape
  emphasise?: Escape
  measure?: Measure
  /** The entry's URL as it is written in the post. Default: escaped like the rest. */
  link?: string
  /** The post has a card that leads to the entry, so a template without `{url}` gets none added. */
  hasCard?: boolean
}

/** What stands for each placeholder, escaped. */
type Values = Record<string, string>

function paragraphs(...texts: string[]): string {
  return texts.filter(Boolean).join(GAP)
}

function ownMessage(text: string, url: string, { limit, escapeOwn, measure, link }: Required<Format>): string {
  const hasLink = text.split(/\s+/).includes(url)
  if (hasLink && measure(escapeOwn(text)) <= limit) return escapeOwn(text)
  const words = text
    .split(/(\s+)/)
    .filter(word => word !== url)
    .join('')
    .trim()
  return paragraphs(fit(words, limit - measure(GAP + link), escapeOwn, measure), link)
}

/** A network ends a link or a hashtag only at a space, so each gets one on both sides. */
function templateOf({ template, emoji }: Style, hasCard: boolean): string {
  if (!template) return paragraphs(`${emoji} {label}: {title}`, '{description}', '{url}', '{hashtags}')
  const spaced = template.replace(/(?<=\S)\{(?:url|hashtags)\}/g, ' $&').replace(/\{(?:url|hashtags)\}(?=\S)/g, '$& ')
  return hasCard || template.includes('{url}') ? spaced : paragraphs(spaced, '{url}')
}

/** In one pass, so that a title which holds `{url}` stays as it is. A line that comes out empty is left out. */
function filled(template: string, values: Values, escape: Escape): string {
  const fillLine = (line: string): string =>
    line
      .split(PLACEHOLDER)
      .map((part, index) => (index % 2 ? values[part] : escape(part)))
      .join('')
      .trim()
  const fillParagraph = (paragraph: string): string => paragraph.split('\n').map(fillLine).filter(Boolean).join('\n')
  return paragraphs(...template.split(/\n{2,}/).map(fillParagraph))
}

function templateMessage(entry: Payload, style: Style, format: Required<Format>): string {
  const { limit, escape, escapeOwn, emphasise, measure, link, hasCard } = format
  const template = templateOf(style, hasCard)
  const [title, description] = [oneLine(entry.title), oneLine(entry.description)]
  const values: Values = { label: escape(style.label), url: link, hashtags: escapeOwn(style.hashtags), description: '' }

  /** With a letter in its place, since an empty line would go. */
  function roomFor(name: string, letter = 'x'): number {
    const uses = template.split(`{${name}}`).length - 1
    const taken = measure(filled(template, { ...values, [name]: letter }, escapeOwn))
    return Math.floor((limit - taken) / Math.max(uses, 1)) + 1
  }

  if (roomFor('title') < Math.min(measure(escape(title)), SHORTEST_TITLE)) values.hashtags = ''
  values.title = emphasise(fit(title, Math.min(LONGEST_TITLE, roomFor('title', emphasise('x'))), escape, measure))
  const room = roomFor('description')
  const fitted = fit(description, room, escape, measure)
  values.description = room < SHORTEST_DESCRIPTION && fitted.endsWith('…') ? '' : fitted

  const message = filled(template, values, escapeOwn)
  if (!style.template || measure(message) <= limit) return message
  // The template's own words are too long for this network.
  const words = filled(template, { title, description, label: style.label, url: entry.url, hashtags: '' }, plain)
  return ownMessage(words, entry.url, format)
}

/** The text of a post. The description gives way first, then the hashtags, then the title. The URL stays whole. */
export function compose(entry: Payload, style: Style, format: Format): string {
  const { escape = plain } = format
  const usual = {
    escape,
    escapeOwn: escape,
    emphasise: plain,
    measure: codeUnits,
    link: escape(entry.url),
    hasCard: false,
  }
  const whole = { ...usual, ...format }
  return style.text ? ownMessage(style.text, entry.url, whole) : templateMessage(entry, style, whole)
}
