import { type Node as JsonNode, type ParseError, parseTree, printParseErrorCode } from 'jsonc-parser'
import { error, type Finding, type Place, quote, warning } from '../findings.ts'
import type { PlaceAt } from './lines.ts'

const DEEPEST = 100

const ESCAPE_FIX = 'Write the block with JSON.stringify, which escapes quotes, backslashes and line breaks.'
const SYNTAX: Record<string, [problem: string, fix: string]> = {
  CommaExpected: ['a comma is missing', 'Put a comma after the value before this place.'],
  ColonExpected: ['a colon is missing', 'Put a colon between the key and its value.'],
  PropertyNameExpected: [
    'a key in double quotes is expected',
    'Remove a comma before the closing brace, or add the key.',
  ],
  ValueExpected: ['a value is expected', 'Remove a comma before the closing bracket, or add the value.'],
  CloseBraceExpected: ['a closing brace is missing', 'Close the object with }.'],
  CloseBracketExpected: ['a closing bracket is missing', 'Close the array with ].'],
  EndOfFileExpected: ['text follows the end of the JSON', 'Remove it, or put several nodes in one array.'],
  InvalidCommentToken: ['JSON has no comments', 'Remove the comment.'],
  InvalidSymbol: [
    'this text is not in straight double quotes',
    'Put keys and text in straight double quotes, and write a quote within text as \\".',
  ],
  UnexpectedEndOfString: ['a string is not closed on its line', `${ESCAPE_FIX} Write </script> as \\u003c/script>.`],
  InvalidCharacter: ['a string holds a raw control character', ESCAPE_FIX],
  InvalidEscapeCharacter: ['a string holds a backslash that escapes nothing', ESCAPE_FIX],
}

/** Runs before the parser, which recurses. */
function offsetPastDeepest(text: string): number | undefined {
  if ((text.match(/[[{]/g)?.length ?? 0) <= DEEPEST) return undefined
  let depth = 0
  let inString = false
  for (let offset = 0; offset < text.length; offset++) {
    const character = text[offset]
    if (character === '"') inString = !inString
    else if (inString) offset += character === '\\' ? 1 : 0
    else if (character === '}' || character === ']') depth = Math.max(0, depth - 1)
    else if ((character === '{' || character === '[') && ++depth > DEEPEST) return offset
  }
}

function* repeatedKeys(json: JsonNode, placeAt: PlaceAt): Generator<Finding> {
  const seen = new Set<string>()
  for (const child of json.children ?? []) {
    const [key, value] = json.type === 'object' ? child.children! : [undefined, child]
    if (key && seen.has(key.value)) {
      const place = placeAt(key.offset)
      yield error(
        'json-syntax',
        place,
        `Duplicate key ${quote(key.value)} at line ${place.line}, column ${place.column}: only its last value is read.`,
        'Keep one, or give the key an array of values.',
      )
    }
    seen.add(key?.value)
    if (value!.children) yield* repeatedKeys(value!, placeAt)
  }
}

export function leftToScript(place: Place): Finding {
  const message =
    'The JSON-LD block is empty. If a script fills it, only crawlers that run scripts see it, and it was not audited.'
  return warning('json-syntax', place, message, 'Write the markup into the page, or remove the block.')
}

/** Parses one block. There is no `json` after a syntax error, as a search engine drops the whole block. */
export function readJson(text: string, placeAt: PlaceAt): { json?: JsonNode; findings: Finding[] } {
  const refuse = (offset: number, problem: string, fix: string): { findings: Finding[] } => {
    const place = placeAt(offset)
    return {
      findings: [
        error('json-syntax', place, `Unreadable JSON at line ${place.line}, column ${place.column}: ${problem}.`, fix),
      ],
    }
  }
  if (!text.trim()) return refuse(0, 'the block is empty', 'Fill the block or remove it.')
  const tooDeep = offsetPastDeepest(text)
  if (tooDeep !== undefined) {
    return refuse(
      tooDeep,
      `it is nested more than ${DEEPEST} levels deep`,
      'Put the nodes side by side in @graph and link them by @id.',
    )
  }

  const errors: ParseError[] = []
  let json: JsonNode | undefined
  try {
    json = parseTree(text, errors, { disallowComments: true })
  } catch (thrown) {
    // Recovery from an error can lose track of strings and recurse without bound. Only the first error is used.
    if (!errors[0]) throw thrown
  }
  if (!errors[0]) return { json, findings: [...repeatedKeys(json!, placeAt)] }
  const { error: code, offset } = errors[0]
  if (text.startsWith('&quot;', offset)) {
    return refuse(
      offset,
      'its quotes are written as HTML entities',
      "Turn off the template's HTML escaping for this block.",
    )
  }
  return refuse(offset, ...(SYNTAX[printParseErrorCode(code)] ?? ['a number or an escape is malformed', ESCAPE_FIX]))
}
