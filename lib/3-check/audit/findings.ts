/** Every rule, with what it looks for. Reports list them in this order, which is that of how much they matter. */
export const RULES = {
  'file': 'A target or file that cannot be audited',
  'robots': 'What robots.txt keeps from Google',
  'host': 'Parts of the site that name different hosts',
  'crawl': 'Pages that a live audit did not reach',
  'link': 'Broken links and fragments',
  'sitemap': 'The sitemap against the indexable pages',
  'json-syntax': 'JSON that does not parse, or repeats a key',
  'context': 'A missing or wrong @context',
  'not-found': 'Copies of the 404 page',
  'misplaced': 'Head tags that stand outside the head',
  'address': 'Markup that names the wrong page, scheme or path',
  'external': 'Dead links to other sites',
  'orphan': 'Pages that no link leads to',
  'pagination': 'Later pages of a list that pass for the first',
  'mixed-content': 'Plain HTTP on a secure page',
  'feed': 'Feeds that do not parse, or that name missing pages',
  'hreflang': 'Language codes and return links',
  'required': 'What Google needs for a rich result',
  'visible-text': 'Markup that differs from what a visitor sees',
  'rating': 'Ratings',
  'head': 'Title, description, canonical, h1 and Open Graph tags',
  'escaping': 'Text that was escaped twice',
  'unknown-type': 'A type that schema.org does not have',
  'unknown-property': 'A property that schema.org does not have',
  'value-type': 'A value of the wrong type',
  'date': 'Dates and durations',
  'url': 'URLs in structured data',
  'breadcrumb': 'Breadcrumb items and their order',
  'faq': 'Questions and answers',
  'duplicate-entity': 'One thing described twice, in conflict',
  'repeated': 'One thing marked up twice on a page',
  'pros-cons': "A review's pros and cons",
  'code': 'Language, country and currency codes',
  'dangling-id': 'A reference to nothing',
  'image': 'Images that are missing, small or without alt text',
  'script-link': 'Links that only a script can follow',
  'title': 'Titles that a search result will cut',
  'property-domain': 'A property on the wrong type',
  'superseded': 'A term that schema.org has replaced',
  'mixed-formats': 'One thing in both JSON-LD and Microdata or RDFa',
  'recommended': 'What Google recommends',
  'basics': "The page's language, viewport and link texts",
  'support': 'Valid markup that earns no rich result',
} as const

export const SEVERITIES = ['error', 'warning', 'info'] as const

export type Rule = keyof typeof RULES
export type Severity = (typeof SEVERITIES)[number]

export interface Place {
  file: string
  line?: number
  column?: number
  /** Within a JSON-LD block: `@graph[2].author.name`. */
  path?: string
  /** Where the owner wrote it, if that is known: `app/content/articles/etag.md:12`. */
  source?: string
}

/** One more place of a finding. It has a message only where that differs from the finding's. */
export interface OtherPlace extends Place {
  message?: string
}

export interface Finding extends Place {
  rule: Rule
  severity: Severity
  /** Values of the page stand in double quotes, and terms stand bare: reports group on that. */
  message: string
  fix: string
  /** The other places that show the same cause. */
  also?: OtherPlace[]
  /** Findings with one cause become one in the report, which leaves out this field and those below. */
  cause?: string
  /** On fewer pages than this it is as likely to be several slips, each to be mended by itself. Default: 2. */
  leastPages?: number
  /**
   * On enough pages, findings that share this become one even though their causes differ. Without a cause, the JSON
   * path serves.
   */
  template?: string
  /** Where no other page shares their cause, a page's findings of this kind are one job, and become one. */
  isJobOfPage?: boolean
  /** Findings of two targets never become one. */
  target?: string
  /** Listed after the other findings of its rule. */
  isMinor?: boolean
  /** A warning that would be an error in JSON-LD. */
  isSoftened?: boolean
}

export interface Report {
  pages: number
  /** The share of indexable pages that have structured data, from 0 to 1. */
  coverage: number
  findings: Finding[]
  /** File to the rich results that it is eligible for. */
  richResults: Record<string, string[]>
  /** Set when an earlier report was given. `findings` then holds only what that one lacks. */
  baseline?: Comparison
}

export interface Comparison {
  /** How many of the earlier findings are gone. */
  mended: number
  /** How many places are gone of the findings that remain. */
  mendedPlaces: number
  /** The findings that both reports have. */
  known: Finding[]
  /** Earlier findings that this run could not judge. */
  unchecked: Finding[]
}

type MakeFinding = (rule: Rule, place: Place, message: string, fix: string) => Finding

function findingOf(severity: Severity): MakeFinding {
  return (rule, { file, line, column, path }, message, fix) => ({
    file,
    rule,
    severity,
    message,
    line,
    column,
    path: path || undefined,
    fix,
  })
}

export const error = findingOf('error')
export const warning = findingOf('warning')
export const info = findingOf('info')

export function withCause(cause: string, finding: Finding): Finding {
  return { ...finding, cause }
}

export function minor(finding: Finding): Finding {
  return { ...finding, isMinor: true }
}

/** Every place that a finding stands for, each as a finding of its own. */
export function placesOf({ also = [], ...finding }: Finding): Finding[] {
  const { rule, severity, message, fix } = finding
  return [finding, ...also.map(place => ({ rule, severity, message, fix, ...place }))]
}

/** The reverse of `placesOf`. It keeps only the fields that a report shows. */
export function joined([first, ...others]: Finding[]): Finding {
  const { file, rule, severity, message, line, column, path, source, fix } = first!
  const also = others.map(({ file, line, column, path, source, message: own }) => ({
    file,
    line,
    column,
    path,
    source,
    ...(own !== message && { message: own }),
  }))
  return { file, rule, severity, message, line, column, path, source, fix, ...(also.length && { also }) }
}

export const QUOTED = /"(?:[^"\\]|\\.)*"/g

/** A message without the page's own values and numbers. */
export function kindOf({ message }: Pick<Finding, 'message'>): string {
  return message.replace(QUOTED, '').replace(/\b\d[\d.x]*(?: ([a-z]+?)s?\b)?/g, '$1')
}

/** A JSON path without the positions, which differ from page to page and from edit to edit. */
export function spotOf(path: string): string {
  return path.replace(/^(?:@graph)?\[\d+\]\.?|\[\d+\]/g, '')
}

const LONGEST_QUOTE = 160

/** A value of the page, on one line and short enough for a message. */
export function quote(value: unknown): string {
  const text = String(value)
  return JSON.stringify(text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE).toWellFormed()}…` : text)
}

/** "A, B or C". */
export function either(words: string[]): string {
  return words.length > 1 ? `${words.slice(0, -1).join(', ')} or ${words.at(-1)}` : words.join('')
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`
}
