import * as fc from 'fast-check'
import { expect, it } from 'vitest'
import { DIRECTIONS, type Game, gameFrom, isOver, move, newGame, swipeDirection, valuesOf } from './game.ts'

/** Puts a 4 in the last empty cell. */
const last = () => 0.99
const total = (game: Game) => valuesOf(game).reduce((sum, value) => sum + value)

it.each([
  [[0, 2, 0, 4], [2, 4, 0, 0], 0],
  [[2, 0, 0, 2], [4, 0, 0, 0], 4],
  [[2, 2, 2, 0], [4, 2, 0, 0], 4],
  [[2, 2, 2, 2], [4, 4, 0, 0], 8],
  [[4, 4, 8, 0], [8, 8, 0, 0], 8],
  [[0, 2, 4, 2], [2, 4, 2, 0], 0],
])('slides %j left to %j and scores %d', (row, after, score) => {
  const { game } = move(gameFrom(row, 0), 'left', last)!
  expect([valuesOf(game).slice(0, 4), game.score]).toEqual([after, score])
})

it.each([
  ['left', 4],
  ['up', 1],
  ['down', 13],
  ['right', 7],
] as const)('slides a tile %s to the wall', (direction, cell) => {
  expect(move(gameFrom([0, 0, 0, 0, 0, 8], 0), direction, last)!.game.tiles).toEqual([
    { id: 5, cell, value: 8 },
    { id: 6, cell: 15, value: 4 },
  ])
})

it('adds no tile when nothing moves', () => {
  expect(move(gameFrom([2, 4], 0), 'left', last)).toBeUndefined()
})

it('is over only when the board is full and no neighbours match', () => {
  const full = [2, 4, 2, 4, 4, 2, 4, 2, 2, 4, 2, 4, 4, 2, 4]
  expect([2, 4, 0].map(corner => isOver(gameFrom([...full, corner], 0)))).toEqual([true, false, false])
})

it('never loses a value, stacks tiles or shares an id, however it is played', async () => {
  const turns = fc.array(fc.tuple(fc.constantFrom(...DIRECTIONS), fc.nat(99)), { maxLength: 150, size: 'max' })
  await fc.assert(
    fc.property(turns, plays => {
      let game = newGame(last)
      for (const [direction, chance] of plays) {
        const turn = move(game, direction, () => chance / 100)
        if (!turn) continue
        const drawn = [...turn.game.tiles, ...turn.absorbed]
        expect(total(turn.game)).toBe(total(game) + turn.added.value)
        expect(new Set(drawn.map(tile => tile.id)).size).toBe(drawn.length)
        game = turn.game
      }
    }),
    { seed: 5, numRuns: 30 },
  )
})

it("tells a swipe's direction, and a swipe from a tap", () => {
  expect([
    swipeDirection(-60, 20),
    swipeDirection(5, -40),
    swipeDirection(30, 90),
    swipeDirection(40, 0),
    swipeDirection(6, 6),
  ]).toEqual([...DIRECTIONS, undefined])
})
