import * as fc from 'fast-check'
import { expect, it } from 'vitest'
import { lineAndColumn, parseJson } from './parse.ts'

it.each([
  ['{\n  "a": 1,\n}', 2, 9, 'no comma after the last'],
  ['[1, 2,]', 1, 6, 'no comma after the last'],
  ['{\r\n"a": 1\r\n"b": 2}', 3, 1, 'comma is missing'],
  ['{"a" 1}', 1, 6, 'colon'],
  ["{'a': 1}", 1, 2, 'straight double quotes'],
  ['{“a”: 1}', 1, 2, 'straight double quotes'],
  ['{a: 1}', 1, 2, 'in double quotes'],
  ['["😀", True]', 1, 7, 'true, false and null'],
  ['["C:\\\\ok\\Users"]', 1, 9, 'not an escape'],
  ['["a\tb"]', 1, 4, 'raw tab'],
  ['["open\n]', 1, 2, 'not closed on its line'],
  ['[007]', 1, 2, 'extra zero'],
  ['[1.]', 1, 2, 'not a JSON number'],
  ['[1] // one', 1, 5, 'no comments'],
  ['[\u00A01]', 1, 2, 'U+00A0'],
  ['{"a": [1}', 1, 9, 'should be ]'],
  ['{"a": 1', 1, 8, 'Add }'],
  ['{} {}', 1, 4, 'already ended'],
  ['['.repeat(100_000), 1, 501, 'levels deep'],
])('places and explains fault %#', (text, line, column, message) => {
  const parsed = parseJson(text)
  if (!('error' in parsed)) throw new Error('It was accepted')
  expect({ ...lineAndColumn(text, parsed.error.offset), message: parsed.error.message }).toEqual({
    line,
    column,
    message: expect.stringContaining(message),
  })
})

it('points out a repeated key, but not the same key in another object', () => {
  expect(parseJson('{"a": {"a": 1}, "\\u0061": 2}')).toMatchObject({ repeatedKey: { offset: 16 } })
})

it('ignores a byte-order mark', () => {
  expect(parseJson('\uFEFF1')).toEqual({ value: '1' })
})

it('accepts exactly what JSON.parse accepts', async () => {
  const piece = fc.constantFrom(...'{}[],:"\\ \n\t-+.019eEu/', '"a"', 'true', 'null', '\u2028', '\v', '')
  const damaged = fc
    .tuple(fc.json({ maxDepth: 2 }), fc.nat(), piece)
    .map(([text, at, insert]) => text.slice(0, at % text.length) + insert + text.slice((at % text.length) + 1))
  await fc.assert(
    fc.property(fc.oneof(damaged, fc.string({ unit: piece, maxLength: 6 })), text => {
      if ('error' in parseJson(text)) expect(() => JSON.parse(text)).toThrow()
      else expect(() => JSON.parse(text)).not.toThrow()
    }),
    { seed: 5, numRuns: 3000 },
  )
})
