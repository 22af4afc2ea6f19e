/** Makes the search page work. This runs in the browser, and needs no framework. */
import { fill } from '../../0-base/words/fill.ts'
import type { Words } from '../../0-base/words/tables/en.ts'
import { openSearch, type SearchHit } from './client.ts'
import { watchForFailedFiles } from './failed-files.ts'
import { keepInAddress, keepPlace, keptPlace, type Place } from './place.ts'

/** The page has these as JSON, in `data-search`. */
export interface SearchSettings {
  /** The links to the index's shards. */
  indexes: string[]
  words: Pick<Words, 'searching' | 'searchFailed' | 'noResults' | 'oneResult' | 'results'>
}

const PAGE_SIZE = 10
/** Browsers limit how often a page may write to the history. */
const PAUSE_BEFORE_KEEPING_MS = 300

function element(name: string, attributes: Record<string, string>, ...children: (Node | string)[]): HTMLElement {
  const made = Object.assign(document.createElement(name), attributes)
  made.append(...children)
  return made
}

function rowOf({ href, title, excerpt }: SearchHit): HTMLElement {
  const parts = excerpt.map(({ text, marked }) => (marked ? element('mark', {}, text) : text))
  return element('li', { dir: 'auto' }, element('h2', {}, element('a', { href }, title)), element('p', {}, ...parts))
}

export function startSearch(root: HTMLElement): void {
  const { indexes, words }: SearchSettings = JSON.parse(root.dataset.search!)
  const field = root.querySelector<HTMLInputElement>('form input:is([type=search], [name=q])')!
  const sections = [...root.querySelectorAll<HTMLInputElement>('.search-sections input')]
  const status = root.querySelector(':scope > [role=status]')!
  const list = root.querySelector(':scope > .rows')!
  const more = root.querySelector<HTMLElement>(':scope > button')!
  let search = openSearch(indexes)
  /** The search whose answer the page waits for, or shows. */
  let current: { startTime: number } | undefined
  let keeping: ReturnType<typeof setTimeout> | undefined

  const chosenSection = (): string => sections.find(({ checked }) => checked)?.value ?? ''

  function draw(message: string, hits: SearchHit[] = [], total = 0): void {
    status.textContent = message
    list.replaceChildren(...hits.map(rowOf))
    more.hidden = hits.length === total
    keepInAddress({ q: field.value, in: chosenSection() })
    notePlaceSoon()
  }

  /** The next search loads the index afresh, since a deploy may have replaced its files. */
  function fail(): void {
    current = undefined
    search = openSearch(indexes)
    draw(words.searchFailed)
  }

  async function show(count: number): Promise<void> {
    const query = field.value
    const turn = (current = query.trim() ? { startTime: performance.now() } : undefined)
    if (turn) status.textContent = words.searching
    const found = turn && (await search(query, count, chosenSection()).catch(() => undefined))
    if (turn !== current) return
    if (!turn) draw('')
    else if (!found || (!found.total && !navigator.onLine)) fail()
    else {
      const { hits, total } = found
      draw([words.noResults, words.oneResult][total] ?? fill(words.results, { count: total }), hits, total)
    }
  }

  function notePlace(): void {
    clearTimeout(keeping)
    // On a page that hydrates, the visitor may have gone on to another.
    if (!root.isConnected) return
    const rows = [...list.children]
    keepPlace({ count: rows.length, scrollY, focused: rows.findIndex(row => row.contains(document.activeElement)) })
  }

  function notePlaceSoon(): void {
    clearTimeout(keeping)
    keeping = setTimeout(notePlace, PAUSE_BEFORE_KEEPING_MS)
  }

  async function goBackTo({ count, scrollY, focused }: Place): Promise<void> {
    await show(Math.max(count, PAGE_SIZE))
    list.children[focused]?.querySelector('a')!.focus({ preventScroll: true })
    scrollTo({ top: scrollY, behavior: 'instant' })
  }

  if (indexes[0]) watchForFailedFiles(indexes[0], time => current && time >= current.startTime && fail())
  root.addEventListener('input', event => (event as InputEvent).isComposing || void show(PAGE_SIZE))
  root.addEventListener('compositionend', () => void show(PAGE_SIZE))
  root.addEventListener('submit', event => {
    event.preventDefault()
    void show(PAGE_SIZE)
  })
  more.addEventListener('click', async () => {
    const shown = list.children.length
    await show(shown + PAGE_SIZE)
    list.children[shown]?.querySelector('a')!.focus()
  })
  list.addEventListener('click', notePlace)
  addEventListener('scroll', () => list.children.length && notePlaceSoon())

  const given = new URLSearchParams(location.search)
  // A visitor may have typed before this script came.
  field.value ||= given.get('q') ?? ''
  const section = sections.find(({ value }) => value === given.get('in'))
  if (section) section.checked = true
  const place = keptPlace()
  if (field.value) void (place ? goBackTo(place) : show(PAGE_SIZE))
  else if (document.activeElement === document.body) field.focus()
}
