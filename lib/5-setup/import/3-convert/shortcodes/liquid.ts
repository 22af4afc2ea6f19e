import { posix } from 'node:path'
import { asText, type Data, valueAt } from '../../2-read/source/data.ts'
import { unquote } from './tags.ts'
import type { Call, Converter } from './write.ts'

/** These turn a path into the old site's address, or change nothing that Markdown would show. */
const PASSING_FILTERS = /^(?:relative_url|absolute_url|url|htmlBaseUrl|absoluteUrl|markdownify|escape|safe|strip|raw|prepend:\s*site\.(?:base)?url)$/
/** Links count from the new site's root. */
const SITE_ADDRESS = /^(?:site\.(?:url|baseurl|github\.url|base_url)|base_?path|root_url|metadata\.url)$/i

/** The value of a literal, a setting, front matter or a variable, through the filters that only join texts. */
function evaluate({ variables, blog, doc }: Call, expression: string): string | undefined {
  const term = (written: string): string | undefined => {
    if (/^["']/.test(written)) return unquote(written)
    const known: Data = { ...doc.data, site: blog.variables, config: blog.variables, metadata: blog.variables, page: doc.data, ...variables }
    return SITE_ADDRESS.test(written) ? '' : rawText(valueAt(known, written.toLowerCase()))
  }
  const [first = '', ...filters] = expression.match(/(?:"[^"]*"|'[^']*'|[^|])+/g)?.map(part => part.trim()) ?? []
  let value = term(first)
  for (const filter of filters) {
    const [, name, written = ''] = /^(\w+):\s*(.*)$/.exec(filter) ?? []
    const other = term(written)
    if (name === 'default') value ||= other
    else if (value === undefined) continue
    else if (PASSING_FILTERS.test(filter)) value = /url$/i.test(filter) && !/^(?:https?:|\/)/.test(value) ? `/${value}` : value
    else if (name === 'append' && other !== undefined) value += other
    else value = name === 'prepend' && other !== undefined ? other + value : undefined
  }
  return value
}

function rawText(value: unknown): string | undefined {
  return typeof value === 'string' ? value : asText(value)
}

const output: Converter = (call) => {
  const { tag, variables, note } = call
  const value = evaluate(call, tag.words) ?? (variables.include && tag.words.startsWith('include.') ? '' : undefined)
  if (value !== undefined) return value.includes('\n') ? { block: value } : value
  note(`${tag.written} has no value that the import can know, so it stays as text. Write its value there.`)
  return tag.written
}

const assign: Converter = (call) => {
  const [, name, expression] = /^(\w+)\s*=\s*([^]+)$/.exec(call.tag.words) ?? []
  const value = expression && evaluate(call, expression)
  if (value === undefined) return undefined
  call.variables[name!.toLowerCase()] = value
  return ''
}

const capture: Converter = ({ tag, variables, content }) => {
  variables[tag.words.toLowerCase()] = content()
  return ''
}

/** An included file that only fills in values is put in its place. One with logic is left to the converter of its name. */
const include: Converter = (call) => {
  const { tag, source, blog, doc, variables } = call
  const folders = tag.name === 'include_relative' ? [posix.dirname(doc.file)] : [`${blog.pageFolders[0]}_includes`, '_includes']
  const file = folders.map(folder => posix.join(folder, tag.args[0] ?? '')).find(source.has)
  const template = file && source.text(file)
  if (!template || /\{%-?\s*(?:if|unless|for|case|include)|<script/.test(template)) return undefined
  const isQuoted = (name: string): boolean => new RegExp(`${name}\\s?=\\s?["']`, 'i').test(tag.words)
  const values = Object.entries(tag.named).map(([name, value]) => [name, isQuoted(name) ? value : evaluate(call, value) ?? value])
  const text = call.convert(template.trim(), { ...variables, include: Object.fromEntries(values) })
  return text.includes('\n') || /^<(?:div|figure|iframe|table|p)\b/.test(text) ? { block: text } : text
}

export const LIQUID_CONVERTERS: [RegExp, Converter][] = [
  [/^\{\{$/, output],
  [/^(?:assign|set)$/, assign],
  [/^capture$/, capture],
  [/^include(?:_relative)?$/, include],
]
