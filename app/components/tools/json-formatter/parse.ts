import { printParseErrorCode, visit } from 'jsonc-parser'

/** Numbers, strings and keys keep their source text, so no digit or escape changes. */
export type JsonValue = string | { brackets: '{}' | '[]'; members: JsonMember[] }

export interface JsonMember {
  key?: { source: string; name: string }
  value: JsonValue
}

export interface Remark {
  /** Index into the text. */
  offset: number
  message: string
}

export type Parsed = { value: JsonValue; repeatedKey?: Remark } | { error: Remark }

const DEEPEST = 500

const EXPECTED: Record<string, string> = {
  CommaExpected: 'A comma is missing before this.',
  ColonExpected: 'A colon must follow the key.',
  PropertyNameExpected: 'A key in double quotes should come here.',
  ValueExpected: 'A value should come here.',
  CloseBraceExpected: 'An object is not closed. Add }.',
  CloseBracketExpected: 'An array is not closed. Add ].',
  EndOfFileExpected: 'The JSON has already ended. Remove this, or put the values in an array.',
}

class Stop extends Error {
  remark: Remark
  constructor(remark: Remark) {
    super(remark.message)
    this.remark = remark
  }
}

/** The parser blames a whole string. This finds the character. */
function faultInString(text: string, start: number): Remark {
  for (let offset = start + 1; offset < text.length && !'\r\n'.includes(text[offset]!); offset++) {
    if (text[offset]! < ' ')
      return { offset, message: 'A string cannot hold a raw tab or control character. Write a tab as \\t.' }
    if (text[offset] !== '\\') continue
    if (!/^(?:["\\/bfnrt]|u[\da-fA-F]{4})/.test(text.slice(offset + 1, offset + 6)))
      return { offset, message: 'This is not an escape that JSON has. Write a backslash as \\\\.' }
    offset++
  }
  return { offset: start, message: 'This string is not closed on its line. Add ", or write a line break as \\n.' }
}

function explain(code: string, text: string, offset: number, token: string): Remark {
  const at = (message: string, place = offset): Remark => ({ offset: place, message })
  const before = text.slice(0, offset).trimEnd()
  if (code.includes('Comment')) return at('JSON has no comments.')
  if (code in EXPECTED) {
    if (/^[\]}]$/.test(token) && before.endsWith(','))
      return at('JSON allows no comma after the last item.', before.length - 1)
    if (/^\d/.test(token) && text[offset - 1] === '0')
      return at('A number cannot start with an extra zero. Put it in quotes to keep the zero.', offset - 1)
    if (/^[\]}]$/.test(token) && code === 'CommaExpected')
      return at(`This should be ${token === '}' ? ']' : '}'}, to match its opening bracket.`)
    return at(EXPECTED[code]!)
  }
  if (token.startsWith('"')) return faultInString(text, offset)
  if (/^['`‘’“”]/.test(token)) return at('JSON needs straight double quotes: ".')
  if (/^[-+.\d]/.test(token)) return at('This is not a JSON number. Write it like -12, 0.5 or 1e9.')
  if (/^[\s\p{C}]/u.test(token))
    return at(`Remove the invisible character U+${token.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0')}.`)
  return at('Put text and keys in double quotes. The only bare words are true, false and null.')
}

export function parseJson(text: string): Parsed {
  const root: JsonMember[] = []
  const open = [{ members: root, names: new Set<string>() }]
  let key: JsonMember['key']
  let repeatedKey: Remark | undefined

  function add(value: JsonValue): void {
    open.at(-1)!.members.push({ key, value })
    key = undefined
  }
  function begin(brackets: '{}' | '[]', offset: number): void {
    if (open.length > DEEPEST)
      throw new Stop({
        offset,
        message: `This is nested more than ${DEEPEST} levels deep, which is more than this tool can show.`,
      })
    const members: JsonMember[] = []
    add({ brackets, members })
    open.push({ members, names: new Set() })
  }

  try {
    // A byte-order mark becomes a space, which keeps every offset.
    visit(
      text.replace(/^\uFEFF/, ' '),
      {
        onObjectBegin: offset => begin('{}', offset),
        onArrayBegin: offset => begin('[]', offset),
        onObjectEnd: () => void open.pop(),
        onArrayEnd: () => void open.pop(),
        onLiteralValue: (_, offset, length) => add(text.slice(offset, offset + length)),
        onObjectProperty(name, offset, length) {
          key = { source: text.slice(offset, offset + length), name }
          const { names } = open.at(-1)!
          if (names.has(name))
            repeatedKey ??= {
              offset,
              message: `The key ${key.source} is repeated. Most programs read only its last value.`,
            }
          names.add(name)
        },
        onError(code, offset, length) {
          throw new Stop(explain(printParseErrorCode(code), text, offset, text.slice(offset, offset + length)))
        },
      },
      { disallowComments: true },
    )
  } catch (error) {
    if (error instanceof Stop) return { error: error.remark }
    throw error
  }
  return { value: root[0]!.value, repeatedKey }
}

/** Both count from 1, and a column counts characters, so an emoji is one. */
export function lineAndColumn(text: string, offset: number): { line: number; column: number } {
  const lines = text.slice(0, offset).split(/\r\n?|\n/)
  return { line: lines.length, column: [...lines.at(-1)!].length + 1 }
}
