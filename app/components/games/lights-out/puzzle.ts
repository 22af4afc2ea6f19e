export const SIZE = 5

/** Whether each light is on, row by row. */
export type Board = readonly boolean[]

/** The fewest presses that solve a puzzle of each level. No 5 × 5 puzzle needs more than 15. */
export const LEVELS = { Easy: 4, Medium: 8, Hard: 12 }

const CELLS = Array.from({ length: SIZE * SIZE }, (_, cell) => cell)
const DARK: Board = CELLS.map(() => false)

export function placeOf(cell: number): { row: number; column: number } {
  return { row: Math.floor(cell / SIZE), column: cell % SIZE }
}

/** Switches a light and its neighbours above, below and to each side. */
export function press(board: Board, pressed: number): Board {
  const centre = placeOf(pressed)
  return board.map((isOn, cell) => {
    const { row, column } = placeOf(cell)
    return Math.abs(row - centre.row) + Math.abs(column - centre.column) <= 1 ? !isOn : isOn
  })
}

/** A press undoes itself, so a board made by pressing can always be solved. */
export function boardFrom(presses: number[]): Board {
  return presses.reduce(press, DARK)
}

/**
 * The fewest cells to press, in any order. Once the presses in the top row are chosen, the rest are forced:
 * a light left on can only be put out from below. So trying every top row finds every solution.
 */
export function solve(start: Board): number[] | undefined {
  let shortest: number[] | undefined
  for (let topRow = 0; topRow < 2 ** SIZE; topRow++) {
    let board = start
    const presses: number[] = []
    for (const cell of CELLS) {
      if (cell < SIZE ? !((topRow >> cell) & 1) : !board[cell - SIZE]) continue
      board = press(board, cell)
      presses.push(cell)
    }
    if (!board.includes(true) && presses.length < (shortest?.length ?? Infinity)) shortest = presses
  }
  return shortest
}

/** A board whose shortest solution has exactly this many presses. */
export function newPuzzle(fewestPresses: number, random: () => number): Board {
  while (true) {
    const unused = [...CELLS]
    const board = boardFrom(
      Array.from({ length: fewestPresses }, () => unused.splice(Math.floor(random() * unused.length), 1)[0]!),
    )
    if (solve(board)!.length === fewestPresses) return board
  }
}
