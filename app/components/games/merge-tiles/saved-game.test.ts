import { expect, it } from 'vitest'
import { gameFrom } from './game.ts'
import { deserialize, serialize } from './saved-game.ts'

const SAVED = { game: gameFrom([2, 0, 1024], 36), best: 80 }
const damaged = (from: string, to: string) => serialize(SAVED).replace(from, to)

it('brings a game back as it was', () => {
  expect(deserialize(serialize(SAVED))).toEqual(SAVED)
})

it.each([
  null,
  '',
  '{',
  'null',
  '{}',
  damaged('1024', '1000'),
  damaged('1024', '"4"'),
  damaged('2,0,', ''),
  damaged('2,0,1024', '0,0,0'),
  damaged('36', '-1'),
])('ignores %j', text => {
  expect(deserialize(text)).toBeUndefined()
})
