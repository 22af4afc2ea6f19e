<script setup lang="ts">
import { computed, onBeforeUnmount, onMounted, ref, shallowRef, useId, useTemplateRef } from 'vue'
import {
  type Direction,
  DIRECTIONS,
  type Game,
  gameFrom,
  GOAL,
  highestTile,
  isOver,
  move,
  newGame,
  placeOf,
  SIZE,
  swipeDirection,
  type Tile,
  type Turn,
  valuesOf,
} from './game.ts'
import { loadGame, saveGame } from './saved-game.ts'

/** Fixed, so that the server and the browser draw the same board. */
const FIRST_GAME = gameFrom([0, 0, 0, 0, 0, 2, 2], 0)
const KEYS: Record<string, Direction> = { ArrowLeft: 'left', ArrowUp: 'up', ArrowDown: 'down', ArrowRight: 'right' }
const MOST_UNDOS = 100

const id = useId()
const root = useTemplateRef('root')
const board = useTemplateRef('board')
const game = shallowRef(FIRST_GAME)
const lastTurn = shallowRef<Turn>()
const earlier = shallowRef<Game[]>([])
const best = ref(0)
const status = ref(`Merge equal tiles to reach ${GOAL}.`)
let swipeStart: PointerEvent | undefined

const over = computed(() => isOver(game.value))
const rows = computed(() =>
  Array.from({ length: SIZE }, (_, row) => valuesOf(game.value).slice(row * SIZE, (row + 1) * SIZE)),
)
// In a steady order, since a tile that moves in the document does not slide.
const drawn = computed(() => [...game.value.tiles, ...(lastTurn.value?.absorbed ?? [])].sort((a, b) => a.id - b.id))

function tileClass(tile: Tile): (string | false | undefined)[] {
  const { absorbed, added } = lastTurn.value ?? {}
  const isNew = tile === added || absorbed?.some(({ cell }) => cell === tile.cell)
  return [`value-${tile.value}`, tile.value > 1000 && 'long', absorbed?.includes(tile) ? 'absorbed' : isNew && 'new']
}

function tileStyle({ cell }: Tile): string {
  const { row, column } = placeOf(cell)
  return `transform: translate(${column * 100}%, ${row * 100}%)`
}

function show(next: Game, message: string, turn?: Turn): void {
  game.value = next
  lastTurn.value = turn
  status.value = isOver(next) ? `No moves left. You scored ${next.score}. Undo, or start a new game.` : message
  best.value = Math.max(best.value, next.score)
  takeStoredBest()
  saveGame({ game: next, best: best.value })
}

/** Another tab may have done better. */
function takeStoredBest(): void {
  best.value = Math.max(best.value, loadGame()?.best ?? 0)
}

function advance(next: Game, message: string, turn?: Turn): void {
  earlier.value = [...earlier.value, game.value].slice(-MOST_UNDOS)
  show(next, message, turn)
}

function play(direction: Direction): void {
  const turn = move(game.value, direction, Math.random)
  if (!turn) {
    if (!over.value) status.value = `Nothing can move ${direction}.`
    return
  }
  const points = turn.game.score - game.value.score
  const { row, column } = placeOf(turn.added.cell)
  const hasJustWon = highestTile(turn.game) >= GOAL && highestTile(game.value) < GOAL
  advance(
    turn.game,
    hasJustWon
      ? `You made ${GOAL} and won! Keep going for a higher score.`
      : `Moved ${direction}${points ? ` for ${points} points` : ''}. ` +
          `New ${turn.added.value} in row ${row + 1}, column ${column + 1}.`,
    turn,
  )
}

function undo(): void {
  const previous = earlier.value.at(-1)
  earlier.value = earlier.value.slice(0, -1)
  if (previous) show(previous, `Undone. The score is ${previous.score}.`)
  else status.value = 'Nothing to undo.'
}

/**
 * The arrows play while the game has the focus, or while nothing has and the board is in view. Otherwise they scroll.
 */
function onKey(event: KeyboardEvent): void {
  const direction = KEYS[event.key]
  if (!direction || event.altKey || event.ctrlKey || event.metaKey || event.shiftKey) return
  const { top, height } = board.value!.getBoundingClientRect()
  const isInView = top + height / 2 > 0 && top + height / 2 < window.innerHeight
  if (!root.value!.contains(event.target as Node) && !(event.target === document.body && isInView)) return
  event.preventDefault()
  play(direction)
}

function startSwipe(event: PointerEvent): void {
  swipeStart = event.isPrimary && event.button === 0 ? event : undefined
  // So that a swipe may end outside the board.
  if (swipeStart) board.value!.setPointerCapture(event.pointerId)
}

function endSwipe(event: PointerEvent): void {
  const direction = swipeStart && swipeDirection(event.clientX - swipeStart.clientX, event.clientY - swipeStart.clientY)
  swipeStart = undefined
  if (direction) play(direction)
}

onMounted(() => {
  window.addEventListener('keydown', onKey)
  window.addEventListener('storage', takeStoredBest)
  const saved = loadGame()
  if (saved) show(saved.game, 'Your game is as you left it.')
})
onBeforeUnmount(() => {
  window.removeEventListener('keydown', onKey)
  window.removeEventListener('storage', takeStoredBest)
})
</script>

<template>
  <div ref="root" class="merge-tiles">
    <div class="top">
      <dl>
        <div>
          <dt>Score</dt>
          <dd>{{ game.score }}</dd>
        </div>
        <div>
          <dt>Best</dt>
          <dd>{{ best }}</dd>
        </div>
      </dl>
      <button
        type="button"
        class="primary"
        @click="advance(newGame(Math.random), 'New game. Undo brings the last one back.')"
      >
        New game
      </button>
    </div>

    <div
      ref="board"
      class="board"
      role="group"
      aria-label="Board"
      :aria-describedby="`${id}-help`"
      tabindex="0"
      @pointerdown="startSwipe"
      @pointerup="endSwipe"
    >
      <div class="cells" aria-hidden="true">
        <div v-for="cell in SIZE * SIZE" :key="cell" class="cell"><span /></div>
        <div
          v-for="tile in drawn"
          :key="`tile-${tile.id}`"
          class="tile"
          :class="tileClass(tile)"
          :style="tileStyle(tile)"
        >
          <span>{{ tile.value }}</span>
        </div>
      </div>
      <p v-if="over" class="over" aria-hidden="true">No moves left</p>
      <div class="for-screen-readers">
        <table aria-label="Tiles">
          <tbody>
            <tr v-for="(row, index) in rows" :key="index">
              <td v-for="(value, column) in row" :key="column">{{ value || 'empty' }}</td>
            </tr>
          </tbody>
        </table>
      </div>
    </div>

    <div class="actions">
      <button
        v-for="direction in DIRECTIONS"
        :key="direction"
        type="button"
        :class="direction"
        :aria-label="`Move ${direction}`"
        @click="play(direction)"
      >
        <svg viewBox="0 0 24 24" width="20" height="20" aria-hidden="true"><path d="M12 20V5m-7 7 7-7 7 7" /></svg>
      </button>
      <button type="button" @click="undo">Undo</button>
    </div>

    <p class="status" role="status">{{ status }}</p>
    <p :id="`${id}-help`" class="help">
      Slide the tiles with the arrow keys, a swipe or the buttons. Two equal tiles that meet become one, worth their
      sum.
    </p>
  </div>
</template>

<style scoped>
.merge-tiles {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 0.75rem;
  max-width: 26rem;
}

p,
dl,
dd {
  margin: 0;
}

.top,
.actions,
dl {
  display: flex;
  align-items: center;
  justify-content: space-between;
  gap: 0.5rem;
}

dl > div {
  width: 5.5rem;
}

dt,
.help {
  color: var(--muted);
  font-size: 0.875rem;
  font-weight: 400;
}

dd {
  font-size: 1.25rem;
  white-space: nowrap;
  font-weight: 700;
  font-variant-numeric: tabular-nums;
  line-height: 1.1;
}

.board {
  position: relative;
  padding: 0.25rem;
  border: 1px solid var(--border);
  border-radius: calc(var(--radius) + 0.5rem);
  background: var(--surface);
  container-type: inline-size;
  touch-action: pinch-zoom;
  user-select: none;
}

.cells {
  position: relative;
  display: flex;
  flex-wrap: wrap;
}

.cell,
.tile {
  display: grid;
  box-sizing: border-box;
  width: 25%;
  padding: 0.25rem;
  aspect-ratio: 1;
}

.tile {
  position: absolute;
  top: 0;
  left: 0;
}

.cell span {
  border-radius: var(--radius);
  background: color-mix(in srgb, var(--border) 45%, var(--surface));
}

.tile span {
  display: grid;
  place-items: center;
  border: 1px solid transparent;
  border-radius: var(--radius);
  background: var(--text);
  color: var(--bg);
  font-size: 9cqi;
  font-weight: 700;
  line-height: 1;
}

.long span {
  font-size: 6cqi;
}
.value-2 span {
  border-color: var(--muted);
  background: var(--bg);
  color: var(--text);
}
.value-4 span {
  border-color: var(--accent);
  background: color-mix(in srgb, var(--accent) 12%, var(--bg));
  color: var(--text);
}
.value-8 span {
  border-color: var(--accent);
  background: color-mix(in srgb, var(--accent) 35%, var(--bg));
  color: var(--text);
}
.value-16 span {
  background: var(--accent);
  color: var(--on-accent);
}
.value-32 span {
  border-color: var(--success);
  background: color-mix(in srgb, var(--success) 30%, var(--bg));
  color: var(--text);
}
.value-64 span {
  background: var(--success);
}
.value-128 span {
  border-color: var(--warning);
  background: color-mix(in srgb, var(--warning) 30%, var(--bg));
  color: var(--text);
}
.value-256 span {
  background: var(--warning);
}
.value-512 span {
  border-color: var(--danger);
  background: color-mix(in srgb, var(--danger) 30%, var(--bg));
  color: var(--text);
}
.value-1024 span {
  background: var(--danger);
}

.absorbed {
  visibility: hidden;
}

.over {
  position: absolute;
  top: 50%;
  left: 50%;
  padding: 0.5rem 1.25rem;
  border: 2px solid var(--bg);
  border-radius: var(--radius);
  background: var(--text);
  color: var(--bg);
  font-weight: 700;
  white-space: nowrap;
  translate: -50% -50%;
}

.for-screen-readers {
  position: absolute;
  top: 0;
  width: 1px;
  height: 1px;
  overflow: hidden;
  clip-path: inset(50%);
}

.for-screen-readers table {
  overflow: visible;
}

.actions button {
  display: grid;
  flex: 1 1 auto;
  place-items: center;
  min-height: 2.75rem;
  padding-inline: 0.5rem;
  touch-action: manipulation;
}

svg {
  fill: none;
  stroke: currentcolor;
  stroke-width: 2.5;
  stroke-linecap: round;
  stroke-linejoin: round;
}

.left svg {
  rotate: -90deg;
}
.right svg {
  rotate: 90deg;
}
.down svg {
  rotate: 180deg;
}

.status {
  min-height: 2lh;
  font-size: 0.9375rem;
  font-weight: 600;
}

@media (prefers-reduced-motion: no-preference) {
  .tile {
    transition: transform 110ms ease-out;
  }

  .absorbed {
    transition:
      transform 110ms ease-out,
      visibility 0s 230ms;
  }

  .new span {
    animation: appear 130ms 100ms ease-out backwards;
  }
}

@keyframes appear {
  from {
    scale: 0;
  }
}
</style>
