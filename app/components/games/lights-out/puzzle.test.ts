import * as fc from 'fast-check'
import { expect, it } from 'vitest'
import { type Board, boardFrom, LEVELS, newPuzzle, press, solve } from './puzzle.ts'

const lit = (board: Board) => board.flatMap((isOn, cell) => (isOn ? [cell] : []))

it('switches a light and its neighbours, and does not wrap round an edge', () => {
  expect([12, 0, 9].map(cell => lit(boardFrom([cell])))).toEqual([
    [7, 11, 12, 13, 17],
    [0, 1, 5],
    [4, 8, 9, 14],
  ])
})

it('knows that all lights on takes 15 presses, and that one corner light cannot be solved', () => {
  expect(solve(boardFrom([]).map(() => true))).toHaveLength(15)
  expect(solve(boardFrom([]).map((_, cell) => cell === 0))).toBeUndefined()
})

it('solves any board that play can reach, in no more presses than made it', async () => {
  await fc.assert(
    fc.property(fc.array(fc.nat(24), { maxLength: 30 }), presses => {
      const solution = solve(boardFrom(presses))!
      expect(lit(solution.reduce(press, boardFrom(presses)))).toEqual([])
      expect(solution.length).toBeLessThanOrEqual(presses.length)
    }),
    { seed: 5 },
  )
})

it.each(Object.entries(LEVELS))('makes %s puzzles that hints solve in exactly %d presses', (_, fewest) => {
  let seed = 5
  const random = () => (seed = (seed * 48271) % 2147483647) / 2147483647
  for (let round = 0; round < 10; round++) {
    let board = newPuzzle(fewest, random)
    for (let hint = 0; hint < fewest; hint++) {
      expect(board).toContain(true)
      board = press(board, solve(board)![0]!)
    }
    expect(lit(board)).toEqual([])
  }
})
