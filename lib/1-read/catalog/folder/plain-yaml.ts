/**
 * Nearly all front matter is names with a line of text or a list. The YAML library takes longer over those than all
 * else in loading an entry, so they are read here. A test holds the two to the same result.
 */

const FIELD = /^([a-z][\w-]*):(?: +(.*))?$/i
const ITEM = /^( *)- +(.+)$/
const QUOTED = /^(?:"[^"\\]*"|'[^']*')$/
const UNQUOTED = /^(?!.*(?::(?: |$)| #))[\p{L}\p{N}/]/u
const INLINE_LIST = /^\[([^[\]{}:#]*)\]$/

export const NUMBER = /^-?\d+(?:\.\d+)?$/

/** Only what reads back as it was written is not text, so `1.10`, `007` and `No` stay what they say. */
export function unquotedValue(text: string): unknown {
  if (text === 'true' || text === 'false') return text === 'true'
  if (text === 'null' || text === '~' || text === '') return null
  return NUMBER.test(text) && String(Number(text)) === text ? Number(text) : text
}

function scalar(text: string): unknown {
  return QUOTED.test(text) ? text.slice(1, -1) : UNQUOTED.test(text) ? unquotedValue(text) : undefined
}

function value(text: string): unknown {
  const inner = INLINE_LIST.exec(text)?.[1]
  if (inner === undefined) return scalar(text)
  const items = inner.trim() ? inner.split(',').map(item => scalar(item.trim())) : []
  return items.includes(undefined) ? undefined : items
}

/** Undefined if anything in it needs the library. */
export function readPlainYaml(written: string): Record<string, unknown> | undefined {
  if (/[^\S \n]|[^\P{Cc}\n]/u.test(written)) return undefined
  const data: Record<string, unknown> = {}
  let list: { name: string; items: unknown[]; indent?: string } | undefined
  for (const line of written
    .split('\n')
    .map(line => line.trimEnd())
    .filter(Boolean)) {
    const [, name, text] = FIELD.exec(line) ?? []
    if (name) {
      if (name in data || unquotedValue(name) !== name) return undefined
      data[name] = text ? value(text) : null
      if (data[name] === undefined) return undefined
      list = text ? undefined : { name, items: [] }
      continue
    }
    const [, indent, itemText] = ITEM.exec(line) ?? []
    const item = itemText && scalar(itemText)
    if (!list || item === undefined || (list.indent ??= indent) !== indent) return undefined
    list.items.push(item)
    data[list.name] = list.items
  }
  return data
}
