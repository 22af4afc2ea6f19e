/** Every rule, with what it looks for. */
export const RULES = {
  'file': 'A target or file that cannot be audited',
  'json-syntax': 'JSON that does not parse, or repeats a key',
  'context': 'A missing or wrong @context',
  'unknown-type': 'A type that schema.org does not have',
  'unknown-property': 'A property that schema.org does not have',
  'property-domain': 'A property on the wrong type',
  'value-type': 'A value of the wrong type',
  'superseded': 'A term that schema.org has replaced',
  'date': 'Dates and durations',
  'url': 'URLs in structured data',
  'required': 'What Google needs for a rich result',
  'recommended': 'What Google recommends',
  'breadcrumb': 'Breadcrumb items and their order',
  'faq': 'Questions and answers',
  'duplicate-entity': 'One thing described twice, in conflict',
  'dangling-id': 'A reference to nothing',
  'visible-text': 'Markup that differs from what a visitor sees',
  'rating': 'Ratings',
  'mixed-formats': 'JSON-LD beside Microdata or RDFa',
  'image': 'Images that are missing, small or without alt text',
  'link': 'Broken links and fragments',
  'sitemap': 'The sitemap against the indexable pages',
  'head': 'Title, description, canonical, h1 and Open Graph tags',
} as const

export const SEVERITIES = ['error', 'warning', 'info'] as const

export type Rule = keyof typeof RULES
export type Severity = typeof SEVERITIES[number]

export interface Place {
  file: string
  line?: number
  column?: number
  /** Within a JSON-LD block: `@graph[2].author.name`. */
  path?: string
}

export interface Finding extends Place {
  rule: Rule
  severity: Severity
  /** Values of the page stand in double quotes, and terms stand bare: reports group on that. */
  message: string
  fix: string
}

export interface Report {
  pages: number
  /** The share of indexable pages that have structured data, from 0 to 1. */
  coverage: number
  findings: Finding[]
  /** File to the rich results that it is eligible for. */
  richResults: Record<string, string[]>
}

type MakeFinding = (rule: Rule, place: Place, message: string, fix: string) => Finding

function findingOf(severity: Severity): MakeFinding {
  return (rule, { file, line, column, path }, message, fix) => ({ file, rule, severity, message, line, column, path: path || undefined, fix })
}

export const error = findingOf('error')
export const warning = findingOf('warning')
export const info = findingOf('info')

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
