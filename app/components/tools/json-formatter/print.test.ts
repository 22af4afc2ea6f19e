import * as fc from 'fast-check'
import { expect, it } from 'vitest'
import { parseJson } from './parse.ts'
import { printJson } from './print.ts'

function format(text: string, indent = '', sortKeys = false) {
  const parsed = parseJson(text)
  if ('error' in parsed) throw new Error(parsed.error.message)
  return printJson(parsed.value, { indent, sortKeys })
}

it('changes no digit and no escape', () => {
  expect(format('[ 12345678901234567890123, 1.10, -0, 1E+999, "\\u00e9\\/ a" ]')).toBe(
    '[12345678901234567890123,1.10,-0,1E+999,"\\u00e9\\/ a"]',
  )
})

it('keeps the order of keys, numeric ones too', () => {
  expect(format('{"b": 1, "2": 2, "1": 3, "__proto__": 4}')).toBe('{"b":1,"2":2,"1":3,"__proto__":4}')
})

it('sorts keys at every depth, and leaves arrays and repeated keys in their order', () => {
  expect(format('{"b": [3, {"z": 1, "y": 2}, 1], "a": 2, "a": 1}', '', true)).toBe(
    '{"a":2,"a":1,"b":[3,{"y":2,"z":1},1]}',
  )
})

it('lays out any value as JSON.stringify does', async () => {
  await fc.assert(
    fc.property(fc.jsonValue(), fc.constantFrom('', '  ', '\t'), (value, indent) => {
      expect(format(JSON.stringify(value, null, 3), indent)).toBe(JSON.stringify(value, null, indent))
    }),
    { seed: 5 },
  )
})
