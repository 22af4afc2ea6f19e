<script setup lang="ts">
import { computed, ref, shallowRef, useId } from 'vue'
import { type Board, boardFrom, LEVELS, newPuzzle, placeOf, press, SIZE, solve } from './puzzle.ts'

/** Fixed, so that the server and the browser draw the same board. */
const FIRST_PUZZLE = boardFrom([0, 8, 16, 24])
const ARROWS: Record<string, [rows: number, columns: number]> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
}

const id = useId()
const level = ref<keyof typeof LEVELS>('Easy')
const puzzle = shallowRef(FIRST_PUZZLE)
const board = shallowRef(FIRST_PUZZLE)
const moves = ref(0)
const hintsUsed = ref(0)
const hint = ref<number>()
/** The one light that the Tab key stops at. */
const current = ref(0)

const fewest = computed(() => solve(puzzle.value)!.length)
const lightsOn = computed(() => board.value.filter(Boolean).length)

const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`

function nameOf(cell: number): string {
  const { row, column } = placeOf(cell)
  return `Row ${row + 1}, column ${column + 1}`
}

const status = computed(() => {
  if (hint.value !== undefined)
    return `Hint: press ${nameOf(hint.value).toLowerCase()} (${counted(solve(board.value)!.length, 'move')} to go).`
  if (lightsOn.value) return `${counted(lightsOn.value, 'light')} on.`
  const solved = `Solved in ${counted(moves.value, 'move')}`
  if (hintsUsed.value) return `${solved}, with ${counted(hintsUsed.value, 'hint')}.`
  return moves.value === fewest.value ? `${solved}. Perfect!` : `${solved}. It can be done in ${fewest.value}.`
})

function start(next: Board): void {
  puzzle.value = board.value = next
  moves.value = hintsUsed.value = 0
  hint.value = undefined
}

function startNew(): void {
  start(newPuzzle(LEVELS[level.value], Math.random))
}

function play(cell: number): void {
  if (!lightsOn.value) return
  board.value = press(board.value, cell)
  moves.value++
  hint.value = undefined
}

function showHint(): void {
  if (hint.value !== undefined) return
  hint.value = current.value = solve(board.value)![0]!
  hintsUsed.value++
}

function moveFocus(event: KeyboardEvent): void {
  const arrow = ARROWS[event.key]
  if (!arrow || event.altKey || event.ctrlKey || event.metaKey) return
  event.preventDefault()
  const within = (line: number): number => Math.min(Math.max(line, 0), SIZE - 1)
  const { row, column } = placeOf(current.value)
  const lights = (event.currentTarget as HTMLElement).querySelectorAll('button')
  lights[within(row + arrow[0]) * SIZE + within(column + arrow[1])]!.focus()
}
</script>

<template>
  <div class="lights-out">
    <div class="top">
      <dl>
        <div>
          <dt>Moves</dt>
          <dd>{{ moves }}</dd>
        </div>
        <div>
          <dt>Fewest</dt>
          <dd>{{ fewest }}</dd>
        </div>
      </dl>
      <label :for="`${id}-level`">Level</label>
      <select :id="`${id}-level`" v-model="level" @change="startNew">
        <option v-for="(_, name) in LEVELS" :key="name" :value="name">{{ name }}</option>
      </select>
    </div>

    <div
      class="board"
      :class="{ solved: !lightsOn }"
      role="group"
      aria-label="Lights"
      :aria-describedby="`${id}-help`"
      @keydown="moveFocus"
    >
      <button
        v-for="(isOn, cell) in board"
        :key="cell"
        type="button"
        class="light"
        :class="{ hinted: cell === hint }"
        :aria-label="nameOf(cell)"
        :aria-pressed="isOn"
        :aria-disabled="!lightsOn"
        :tabindex="cell === current ? 0 : -1"
        @click="play(cell)"
        @focus="current = cell"
      />
    </div>

    <p class="status" :class="{ won: !lightsOn }" role="status">{{ status }}</p>

    <div class="actions">
      <button type="button" :disabled="!lightsOn" @click="showHint">Hint</button>
      <button type="button" @click="start(puzzle)">Restart</button>
      <button type="button" class="primary" @click="startNew">New puzzle</button>
    </div>

    <p :id="`${id}-help`" class="help">
      Turn every light off. A press switches that light and the ones above, below and beside it. On a keyboard, the
      arrows move and Space presses.
    </p>
  </div>
</template>

<style scoped>
.lights-out {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 0.75rem;
  max-width: 26rem;
}

p,
dl,
dd,
label {
  margin: 0;
}

.top,
.actions,
dl {
  display: flex;
  align-items: center;
  gap: 0.5rem;
}

dl {
  margin-right: auto;
}

dl > div {
  min-width: 3.75rem;
}

dt,
label,
.help {
  color: var(--muted);
  font-size: 0.875rem;
  font-weight: 400;
}

dd {
  font-size: 1.5rem;
  font-weight: 700;
  font-variant-numeric: tabular-nums;
  line-height: 1.1;
}

select {
  width: auto;
}

.board {
  display: grid;
  grid-template-columns: repeat(5, minmax(0, 1fr));
  gap: 0.5rem;
  padding: 0.5rem;
  border: 1px solid var(--border);
  border-radius: calc(var(--radius) + 0.5rem);
  background: var(--surface);
}

.board .light {
  display: grid;
  place-items: center;
  min-height: 0;
  padding: 0;
  border: 1px solid var(--border);
  border-radius: var(--radius);
  aspect-ratio: 1;
  background: var(--bg);
  color: var(--muted);
  touch-action: manipulation;
}

/* A ring when off and a disc when on, so that colour is not the only sign. */
.light::before {
  content: '';
  box-sizing: border-box;
  width: 0.75rem;
  border: 2px solid;
  border-radius: 50%;
  aspect-ratio: 1;
}

.board .light[aria-pressed='true'] {
  border-color: var(--accent);
  background: var(--accent);
  color: var(--on-accent);
  box-shadow: 0 0 0.875rem color-mix(in srgb, var(--accent) 45%, transparent);
}

.light[aria-pressed='true']::before {
  width: 1.25rem;
  background: currentcolor;
  forced-color-adjust: preserve-parent-color;
}

.light.hinted::before {
  outline: 3px dashed;
  outline-offset: 0.5rem;
}

.board.solved .light {
  border-color: var(--success);
  color: var(--success);
  cursor: default;
}

.status {
  min-height: 1lh;
  font-size: 0.9375rem;
  font-weight: 600;
}

.won {
  color: var(--success);
}

.actions button {
  flex: 1 1 auto;
}

@media (prefers-reduced-motion: no-preference) {
  .light {
    transition:
      background-color 150ms,
      border-color 150ms,
      box-shadow 150ms,
      scale 100ms;
  }

  .light:active {
    scale: 0.94;
  }
}
</style>
