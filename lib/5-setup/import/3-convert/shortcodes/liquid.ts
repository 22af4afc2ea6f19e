import { posix } from 'node:path'
import { asText, type Data, valueAt } from '../../2-read/source/data.ts'
import { MARKDOWN } from '../../2-read/source/folders.ts'
import { unquote } from './tags.ts'
import { argument, type Call, type Converter } from './write.ts'

/** These turn a path into the old site's address, or change nothing that Markdown would show. */
const PASSING_FILTERS =
  /^(?:relative_url|absolute_url|url|htmlBaseUrl|absoluteUrl|markdownify|markdown|toHtml|escape|safe|strip|raw|prepend:\s*site\.(?:base)?url)$/
/** Links count from the new site's root. */
const SITE_ADDRESS = /^(?:site\.(?:url|baseurl|github\.url|base_url)|base_?path|root_url|metadata\.url)$/i

/** The value of a literal, a setting, front matter or a variable, through the filters that only join texts. */
function evaluate({ variables, blog, doc }: Call, expression: string): string | undefined {
  const term = (written: string): string | undefined => {
    if (/^["']/.test(written)) return unquote(written)
    const known: Data = {
      ...doc.data,
      site: blog.variables,
      config: blog.variables,
      metadata: blog.variables,
      page: doc.data,
      ...variables,
    }
    return SITE_ADDRESS.test(written) ? '' : rawText(valueAt(known, written.toLowerCase()))
  }
  const [first = '', ...filters] = expression.match(/(?:"[^"]*"|'[^']*'|[^|])+/g)?.map(part => part.trim()) ?? []
  let value = term(first)
  for (const filter of filters) {
    const [, name, written = ''] = /^(\w+):\s*(.*)$/.exec(filter) ?? []
    const other = term(written)
    if (name === 'default') value ||= other
    else if (value === undefined) continue
    else if (PASSING_FILTERS.test(filter))
      value = /url$/i.test(filter) && !/^(?:https?:|\/)/.test(value) ? `/${value}` : value
    else if (name === 'append' && other !== undefined) value += other
    else value = name === 'prepend' && other !== undefined ? other + value : undefined
  }
  return value
}

function rawText(value: unknown): string | undefined {
  return typeof value === 'string' ? value : asText(value)
}

const output: Converter = call => {
  const { tag, variables, note } = call
  const value =
    evaluate(call, tag.words) ?? (variables.include && /^(?:include\.\w+|\w+$)/.test(tag.words) ? '' : undefined)
  if (value !== undefined) return value.includes('\n') ? { block: value } : value
  note(`${tag.written} has no value that the import can know, so it stays as text. Write its value there.`)
  return tag.written
}

const assign: Converter = call => {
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

/** Undefined for a condition that takes more than a value, or a comparison of two. */
function holds(call: Call, condition: string): boolean | undefined {
  const [, left, sign, right] =
    /^((?:include\.|page\.|site\.)?[\w-]+)(?:\s*([=!])=\s*("[^"]*"|'[^']*'|\w+))?$/.exec(condition.trim()) ?? []
  if (!left) return undefined
  const value =
    evaluate(call, left) ??
    (valueAt({ page: call.doc.data, site: call.blog.variables }, left.toLowerCase()) ? 'true' : undefined)
  if (!sign) return value !== undefined && value !== 'false'
  return ((value ?? '') === unquote(right!.replace(/^(?:nil|null|blank|empty)$/, ''))) === (sign === '=')
}

/** The template with each `if` and `unless` settled, from the inside out. One that cannot be settled stays. */
function withoutConditions(template: string, call: Call): string {
  const innermost =
    /\{%-?\s*(if|unless)\s([^%]*?)-?%\}((?:(?!\{%-?\s*(?:if|unless|elsif)\s)[^])*?)\{%-?\s*end\1\s*-?%\}/g
  const settled = template.replace(innermost, (whole, word, condition, inner: string) => {
    const isTrue = holds(call, condition)
    return isTrue === undefined
      ? whole
      : (inner.split(/\{%-?\s*else\s*-?%\}/)[Number(isTrue !== (word === 'if'))] ?? '')
  })
  return settled === template ? template : withoutConditions(settled, call)
}

const CODE = /^[ \t]*(```+|~~~+)[^]*?^[ \t]*\1|`[^`\n]+`|\{%-?\s*raw[^]*?endraw\s*-?%\}/gm

/** Whether a template only sets values, as Jekyll Bootstrap's `setup` does. */
function showsNothing(template: string): boolean {
  const withoutCaptures = template.replace(
    /\{%-?\s*capture\s(?:(?!\{%-?\s*capture\s)[^])*?\{%-?\s*endcapture\s*-?%\}/g,
    '',
  )
  return withoutCaptures === template
    ? !template.replace(/\{%-?\s*assign\s[^]*?%\}/g, '').trim()
    : showsNothing(withoutCaptures)
}

/**
 * An included file that fills in values is put in its place. One with loops or a script is left to the converter of its
 * name.
 */
const include: Converter = call => {
  const { tag, source, blog, doc, variables } = call
  const folders =
    tag.name === 'include_relative' ? [posix.dirname(doc.file)] : [`${blog.pageFolders[0]}_includes`, '_includes']
  const file = folders
    .flatMap(folder => ['', '.liquid', '.html'].map(ending => posix.join(folder, (tag.args[0] ?? '') + ending)))
    .find(source.has)
  if (!file || Number(variables.depth) > 8) return undefined
  const written = source.text(file)
  // Our own player and contents do better than a theme's.
  const isPlayer =
    /video|audio|youtube|vimeo/i.test(posix.basename(file)) &&
    written.includes('{') &&
    !!argument(tag, 'src', 'id', 'url')
  if (
    /\/toc\.\w+$/.test(file) ||
    (isPlayer && /\/(?:video|audio|youtube|vimeo)(?:-?(?:embed|player))?\.\w+$/i.test(file))
  )
    return undefined

  const isQuoted = (name: string): boolean => new RegExp(`${name}\\s?[=:]\\s?["']`, 'i').test(tag.words)
  const values = Object.fromEntries(
    Object.entries(tag.named).map(([name, value]) => [name, isQuoted(name) ? value : (evaluate(call, value) ?? value)]),
  )
  const inside = { ...variables, ...values, include: values, depth: Number(variables.depth ?? 0) + 1 }
  // An `assign` would change what a later condition finds.
  const template = /\{%-?\s*(?:assign|capture)/.test(written)
    ? written
    : withoutConditions(written, { ...call, variables: inside })
  if (!template.trim() || /\{%-?\s*(?:if|unless|for|case)\s|<script/.test(template.replace(CODE, '')))
    return written.trim() && showsNothing(template) ? '' : undefined
  // In HTML an indent means nothing, and here it would make code.
  const flush = MARKDOWN.test(file)
    ? template
    : template.replace(/<(pre|textarea)\b[^]*?<\/\1>|^[ \t]+/gm, found => found.trim() && found)
  const text = call.convert(flush.trim(), inside).trim()
  return text.includes('\n') || /^<(?:div|figure|iframe|table|p)\b/.test(text) ? { block: text } : text
}

export const LIQUID_CONVERTERS: [RegExp, Converter][] = [
  [/^\{\{$/, output],
  [/^(?:assign|set)$/, assign],
  [/^capture$/, capture],
  [/^(?:include(?:_relative)?|render)$/, include],
]
