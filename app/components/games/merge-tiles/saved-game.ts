import { type Game, gameFrom, SIZE, valuesOf } from './game.ts'

/** The format's version is in the key, so no version of the game reads or overwrites another's. */
const STORAGE_KEY = 'merge-tiles:1'

export interface SavedGame {
  game: Game
  best: number
}

export function serialize({ game, best }: SavedGame): string {
  return JSON.stringify({ values: valuesOf(game), score: game.score, best })
}

const isScore = (value: unknown): boolean => Number.isSafeInteger(value) && (value as number) >= 0
const isCellValue = (value: number): boolean =>
  value === 0 || (isScore(value) && value > 1 && Number.isInteger(Math.log2(value)))

/** Undefined for anything but a saved game. */
export function deserialize(text: string | null): SavedGame | undefined {
  try {
    const { values, score, best } = JSON.parse(text ?? '')
    const isValid =
      values.length === SIZE * SIZE &&
      values.every(isCellValue) &&
      values.some(Boolean) &&
      isScore(score) &&
      isScore(best)
    return isValid ? { game: gameFrom(values, score), best } : undefined
  } catch {
    return undefined
  }
}

export function loadGame(): SavedGame | undefined {
  try {
    return deserialize(localStorage.getItem(STORAGE_KEY))
  } catch {
    // Storage is blocked, so there is nothing to bring back.
    return undefined
  }
}

export function saveGame(saved: SavedGame): void {
  try {
    localStorage.setItem(STORAGE_KEY, serialize(saved))
  } catch {
    // With storage blocked or full, the game lasts as long as the page.
  }
}
