import { parse as parseJson, type ParseError, visit as visitJson } from 'jsonc-parser'
import { parse as parseToml, TomlDate, TomlError } from 'smol-toml'
import { isMap, isScalar, isSeq, parseDocument, type Document, type ScalarTag } from 'yaml'
import { messageOf } from '../../../0-base/cli/errors.ts'
import type { FrontMatter } from '../../markdown/front-matter.ts'
import { parseDate } from '../dates.ts'
import { isPlainObject } from '../fields.ts'
import { TOO_DEEP, tooDeepField } from '../nesting.ts'
import { NUMBER, readPlainYaml, unquotedValue } from './plain-yaml.ts'

export type Data = Record<string, unknown>
export interface Unreadable {
  problem: string
  line: number
}

export interface ReadOptions {
  /**
   * Take what other engines' readers take: a repeated name, a tab as an indent, a title with a colon, an unknown tag.
   * For an import, whose files were right where they came from.
   */
  lenient?: boolean
}

type Reading = { value: unknown } | Unreadable

const PLAIN_VALUES: ScalarTag[] = Object.entries({
  null: /^(?:~|null)?$/,
  bool: /^(?:true|false)$/,
  float: NUMBER,
}).map(([name, test]) => ({ tag: `tag:yaml.org,2002:${name}`, default: true, test, resolve: unquotedValue }))

const TWICE = 'This field is written twice. Remove one of the two.'
const YAML_FIXES: Record<string, string> = {
  DUPLICATE_KEY: TWICE,
  TAB_AS_INDENT: 'YAML does not allow a tab as an indent. Use spaces.',
}
const YAML_FIX =
  'The front matter cannot be read here. Write each field as name: ' +
  'value, and put a value in quotes if it holds a colon ' +
  'or starts with a sign, like title: "Vue: a start".'

function lineAt(text: string, offset: number): number {
  return text.slice(0, offset).split('\n').length
}

function yamlDocument(written: string, { lenient }: ReadOptions = {}): Document.Parsed {
  // Phones and Macs slip in no-break spaces, which YAML takes for letters.
  const text = written.replace(/(?<=^[ \u00A0]*(?:[\w-]+:|-)?)\u00A0/gm, ' ')
  return parseDocument(text, {
    schema: 'failsafe',
    customTags: lenient ? ['bool', 'null'] : PLAIN_VALUES,
    uniqueKeys: !lenient,
    merge: true,
    prettyErrors: false,
    logLevel: 'error',
  })
}

const TABS_AS_INDENT = /^\t+/gm
const UNQUOTED_SENTENCE = /^(title|description|summary|excerpt):[ \t]+([^\s"'[{>|].*)$/gim

function mendedYaml(written: string): string {
  return written
    .replace(TABS_AS_INDENT, tabs => '  '.repeat(tabs.length))
    .replace(UNQUOTED_SENTENCE, (_, name, value) => `${name}: ${JSON.stringify(value.trim())}`)
}

export function readYaml(written: string, options: ReadOptions = {}): Reading {
  const reading = readYamlAsWritten(written, options)
  return 'problem' in reading && options.lenient ? readYamlAsWritten(mendedYaml(written), options) : reading
}

function readYamlAsWritten(written: string, options: ReadOptions): Reading {
  const document = yamlDocument(written, options)
  // A value such as `!important` is a tag to YAML, which only warns and drops it.
  const unknownTag = options.lenient ? undefined : document.warnings.find(({ code }) => code === 'TAG_RESOLVE_FAILED')
  const error = document.errors[0] ?? unknownTag
  if (error)
    return {
      problem: YAML_FIXES[error.code] ?? YAML_FIX,
      line: lineAt(written, Math.min(error.pos[0], written.trimEnd().length)),
    }
  try {
    return { value: document.toJS() }
  } catch {
    // `*stars*` are an alias to YAML.
    return { problem: YAML_FIX, line: lineAt(written, Math.max(0, written.search(/(?<=[:,[-] *)\*/))) }
  }
}

function withDatesAsText(value: unknown): unknown {
  if (value instanceof TomlDate) return value.toISOString()
  if (Array.isArray(value)) return value.map(withDatesAsText)
  return isPlainObject(value)
    ? Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, withDatesAsText(inner)]))
    : value
}

/** As in YAML, a no-break space there was meant as a space. */
const SPACES_AROUND_NAME = /^[ \u00A0]*[\w-]+[ \u00A0]*=[ \u00A0]*/gm

function readToml(written: string): Reading {
  // The parser would turn 30 February into 2 March.
  for (const { 1: day, index } of written.matchAll(/^[\w-]+ *= *(\d{4}-\d\d-(?:29|3\d))/gm)) {
    const date = parseDate(day!, 'UTC')
    if ('problem' in date) return { problem: date.problem, line: lineAt(written, index) }
  }
  try {
    return {
      value: withDatesAsText(parseToml(written.replace(SPACES_AROUND_NAME, line => line.replaceAll('\u00A0', ' ')))),
    }
  } catch (error) {
    const reason = messageOf(error).split('\n')[0]!.replace('Invalid TOML document: ', '')
    const line = error instanceof TomlError ? error.line : 1
    return { problem: `The front matter cannot be read here: ${reason}. Write each field as name = "value".`, line }
  }
}

function readJson(written: string, { lenient }: ReadOptions): Reading {
  const errors: ParseError[] = []
  const value: unknown = parseJson(written, errors, { allowTrailingComma: true })
  const fix =
    'The front matter cannot be read here. Write each field as "name": "value" inside { }, with commas between them.'
  if (errors[0]) return { problem: fix, line: lineAt(written, errors[0].offset) }
  const seen = new Set<string>()
  let repeated: number | undefined
  visitJson(
    written,
    {
      onObjectProperty(name, offset, _length, _line, _column, around) {
        const place = JSON.stringify([...around(), name])
        if (seen.has(place)) repeated ??= offset
        seen.add(place)
      },
    },
    { allowTrailingComma: true },
  )
  return repeated && !lenient ? { problem: TWICE, line: lineAt(written, repeated) } : { value }
}

const READERS = { yaml: readYaml, toml: readToml, json: readJson }

/** The parsers call themselves for each level. */
function readNested(written: string, format: FrontMatter['format'], options: ReadOptions): Reading {
  try {
    return READERS[format](written, options)
  } catch (error) {
    if (error instanceof RangeError) return { problem: TOO_DEEP, line: 1 }
    throw error
  }
}

/** The names and values that a text holds. Dates are text. */
export function readValues(
  written: string,
  format: FrontMatter['format'],
  options: ReadOptions = {},
): { data: Data } | Unreadable {
  const plain = format === 'yaml' && !options.lenient && readPlainYaml(written)
  if (plain) return { data: plain }
  const read = readNested(written, format, options)
  if ('problem' in read) return read
  if (read.value === null) return { data: {} }
  if (!isPlainObject(read.value)) return { problem: YAML_FIX, line: lineAt(written, Math.max(0, written.search(/\S/))) }
  // To YAML, `tags: &a [*a]` is a list that holds itself.
  const tooDeep = tooDeepField(read.value)
  if (!tooDeep) return { data: read.value }
  const line = written.split('\n').findIndex(line => line.replace(/^\W+/, '').startsWith(tooDeep)) + 1
  return { problem: `${tooDeep}: ${TOO_DEEP}`, line: line || 1 }
}

const STARTS_A_FIELD = /^\s*(?:[^\s:=]+(?: [^\s:=]+){0,3} *[:=]|[{[])/m

/** The names and values of front matter. */
export function readData({ format, written, end }: FrontMatter, options?: ReadOptions): { data: Data } | Unreadable {
  // A text may open with a rule.
  if (!STARTS_A_FIELD.test(written)) return { data: {} }
  if (end === undefined) {
    const closing = { yaml: 'a line of ---', toml: 'a line of +++', json: '}' }[format]
    return { problem: `The front matter is never closed. End it with ${closing}.`, line: 1 }
  }
  return readValues(written, format, options)
}

function tomlLine(written: string, place: string[]): number {
  const lines = written.split('\n').map(line =>
    /^\s*\[*([^=\]]*)/
      .exec(line)![1]!
      .split('.')
      .map(name => name.trim().replace(/^["']|["']$/g, '')),
  )
  let found = 0
  for (const name of place)
    found = Math.max(
      found,
      lines.findIndex((names, index) => index >= found && names.includes(name)),
    )
  return found + 1
}

/** The line of a field, or of the nearest field around it that is written; else the first. */
export function lineOfField({ format, written }: FrontMatter, place: string[]): number {
  if (format === 'toml') return tomlLine(written, place)
  // JSON is YAML too.
  let node: unknown = yamlDocument(written).contents
  let offset = 0
  for (const name of place) {
    const pair = isMap(node) ? node.items.find(({ key }) => isScalar(key) && String(key.value) === name) : undefined
    node = pair ? pair.value : isSeq(node) ? node.items[Number(name)] : undefined
    offset = ((pair?.key ?? node) as { range?: number[] } | undefined)?.range?.[0] ?? offset
  }
  return lineAt(written, offset)
}
