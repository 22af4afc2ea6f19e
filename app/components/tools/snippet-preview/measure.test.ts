import * as fc from 'fast-check'
import { expect, it } from 'vitest'
import { fit, TITLE_SLOT } from './measure.ts'

it('goes by width, not by the number of characters', () => {
  expect(fit('i'.repeat(100), TITLE_SLOT)).toMatchObject({ isCut: false, width: 444 })
  expect(fit('W'.repeat(40), TITLE_SLOT)).toMatchObject({ isCut: true, width: 755 })
})

it('collapses white space, and counts an accented letter or a joined emoji once', () => {
  expect(fit('  e\u0301 \n 👩‍👩‍👧 ', TITLE_SLOT)).toMatchObject({ shown: 'e\u0301 👩‍👩‍👧', characters: 3, width: 37 })
})

it('cuts between words, or between characters where there are no spaces', () => {
  expect(fit('wonderful '.repeat(12), TITLE_SLOT).shown).toBe(`${'wonderful '.repeat(6)}…`)
  expect(fit(`A ${'天'.repeat(40)}`, TITLE_SLOT).shown).toBe(`A ${'天'.repeat(27)} …`)
})

it('always shows something that fits', async () => {
  await fc.assert(
    fc.property(fc.string({ unit: fc.constantFrom(...'Wi é天😀.'), maxLength: 200, size: 'max' }), text => {
      expect(fit(fit(text, TITLE_SLOT).shown, TITLE_SLOT).isCut).toBe(false)
    }),
    { seed: 5 },
  )
})
