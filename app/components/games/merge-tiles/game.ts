export const SIZE = 4
export const GOAL = 2048

export type Direction = 'left' | 'up' | 'down' | 'right'
export const DIRECTIONS: Direction[] = ['left', 'up', 'down', 'right']

export interface Tile {
  /** Lasts as long as the tile, so that the view can slide it. */
  id: number
  /** Counted row by row, from 0. */
  cell: number
  value: number
}

export interface Game {
  tiles: Tile[]
  score: number
}

export interface Turn {
  game: Game
  /** The tiles that merged, at the cell that they slid to. */
  absorbed: Tile[]
  added: Tile
}

const STEPS = Array.from({ length: SIZE }, (_, step) => step)
const CELLS = Array.from({ length: SIZE * SIZE }, (_, cell) => cell)
const SHORTEST_SWIPE = 24

export function placeOf(cell: number): { row: number; column: number } {
  return { row: Math.floor(cell / SIZE), column: cell % SIZE }
}

/** `values` holds each cell's value, and 0 for an empty one. */
export function gameFrom(values: number[], score: number): Game {
  return { tiles: values.flatMap((value, cell) => (value ? { id: cell, cell, value } : [])), score }
}

export function valuesOf({ tiles }: Game): number[] {
  return CELLS.map(cell => tiles.find(tile => tile.cell === cell)?.value ?? 0)
}

/** Each row or column, starting at the wall that its tiles slide to. */
function linesTowards(direction: Direction): number[][] {
  const steps = direction === 'left' || direction === 'up' ? STEPS : [...STEPS].reverse()
  return STEPS.map(line =>
    steps.map(step => (direction === 'left' || direction === 'right' ? line * SIZE + step : step * SIZE + line)),
  )
}

function nextId(tiles: Tile[]): number {
  return Math.max(-1, ...tiles.map(tile => tile.id)) + 1
}

function randomTile(tiles: Tile[], id: number, random: () => number): Tile {
  const empty = CELLS.filter(cell => !tiles.some(tile => tile.cell === cell))
  return { id, cell: empty[Math.floor(random() * empty.length)]!, value: random() < 0.9 ? 2 : 4 }
}

export function newGame(random: () => number): Game {
  const first = randomTile([], 0, random)
  return { tiles: [first, randomTile([first], 1, random)], score: 0 }
}

/** Slides, merges each pair once, and adds a tile. Undefined when nothing can move that way. */
export function move(game: Game, direction: Direction, random: () => number): Turn | undefined {
  const tiles: Tile[] = []
  const absorbed: Tile[] = []
  let id = nextId(game.tiles)
  let { score } = game
  for (const line of linesTowards(direction)) {
    const waiting = line.flatMap(cell => game.tiles.filter(tile => tile.cell === cell))
    for (const cell of line) {
      const tile = waiting.shift()
      if (!tile) break
      if (waiting[0]?.value === tile.value) {
        absorbed.push({ ...tile, cell }, { ...waiting.shift()!, cell })
        tiles.push({ id: id++, cell, value: tile.value * 2 })
        score += tile.value * 2
      } else {
        tiles.push({ ...tile, cell })
      }
    }
  }
  if (tiles.every(tile => game.tiles.some(before => before.id === tile.id && before.cell === tile.cell)))
    return undefined
  const added = randomTile(tiles, id, random)
  return { game: { tiles: [...tiles, added], score }, absorbed, added }
}

export function isOver(game: Game): boolean {
  return DIRECTIONS.every(direction => !move(game, direction, () => 0))
}

export function highestTile({ tiles }: Game): number {
  return Math.max(...tiles.map(tile => tile.value))
}

/** From how far a finger moved, in pixels. Undefined for a tap. */
export function swipeDirection(right: number, down: number): Direction | undefined {
  if (Math.hypot(right, down) < SHORTEST_SWIPE) return undefined
  if (Math.abs(right) > Math.abs(down)) return right > 0 ? 'right' : 'left'
  return down > 0 ? 'down' : 'up'
}
