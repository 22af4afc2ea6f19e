/** Makes the search page work. This runs in the browser, and needs no framework. */
import { fill } from '../../0-base/words/fill.ts'
import type { Words } from '../../0-base/words/tables/en.ts'
import { openSearch, type SearchHit } from './client.ts'

/** The page has these as JSON, in `data-search`. */
export interface SearchSettings {
  /** The links to the index's shards. */
  indexes: string[]
  words: Pick<Words, 'searching' | 'searchFailed' | 'noResults' | 'oneResult' | 'results'>
}

const PAGE_SIZE = 10

function element(name: string, attributes: Record<string, string>, ...children: (Node | string)[]): HTMLElement {
  const made = Object.assign(document.createElement(name), attributes)
  made.append(...children)
  return made
}

function rowOf({ href, title, excerpt }: SearchHit): HTMLElement {
  const parts = excerpt.map(({ text, marked }) => (marked ? element('mark', {}, text) : text))
  return element('li', { dir: 'auto' }, element('h2', {}, element('a', { href }, title)), element('p', {}, ...parts))
}

/** So that a reload, a shared link and the way back from a result show the same search. */
function keepInAddress(values: Record<string, string>): void {
  const address = new URL(location.href)
  for (const [name, value] of Object.entries(values)) {
    if (value) address.searchParams.set(name, value)
    else address.searchParams.delete(name)
  }
  history.replaceState(history.state, '', address)
}

export function startSearch(root: HTMLElement): void {
  const { indexes, words }: SearchSettings = JSON.parse(root.dataset.search!)
  const search = openSearch(indexes)
  const field = root.querySelector<HTMLInputElement>('form input:is([type=search], [name=q])')!
  const sections = [...root.querySelectorAll<HTMLInputElement>('.search-sections input')]
  const status = root.querySelector(':scope > [role=status]')!
  const list = root.querySelector(':scope > .rows')!
  const more = root.querySelector<HTMLElement>(':scope > button')!
  let latest = 0

  async function show(count: number): Promise<void> {
    const turn = ++latest
    const query = field.value
    const section = sections.find(({ checked }) => checked)?.value ?? ''
    const isAsked = !!query.trim()
    if (isAsked) status.textContent = words.searching
    const found = isAsked ? await search(query, count, section).catch(() => undefined) : undefined
    if (turn !== latest) return
    const { total = 0, hits = [] } = found ?? {}
    const tally = [words.noResults, words.oneResult][total] ?? fill(words.results, { count: total })
    status.textContent = found ? tally : isAsked ? words.searchFailed : ''
    list.replaceChildren(...hits.map(rowOf))
    more.hidden = hits.length === total
    keepInAddress({ q: query, in: section })
  }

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

  const asked = new URLSearchParams(location.search)
  // A visitor may have typed before this script came.
  field.value ||= asked.get('q') ?? ''
  const section = sections.find(({ value }) => value === asked.get('in'))
  if (section) section.checked = true
  if (field.value) void show(PAGE_SIZE)
}
