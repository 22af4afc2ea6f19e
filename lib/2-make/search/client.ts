/** Runs in the browser, on the search page. */
import { withoutSpaces, withSpaces } from '../../0-base/words/spacing.ts'

export interface SearchHit {
  href: string
  title: string
  excerpt: { text: string, marked: boolean }[]
}

interface Pagefind {
  options: (options: { noWorker: boolean }) => Promise<void>
  mergeIndex: (path: string) => Promise<void>
  search: (words: string) => Promise<{ results: { data: () => Promise<{ raw_url: string, excerpt: string, meta: { title: string } }> }[] }>
}

async function loadPagefind([first, ...rest]: string[]): Promise<Pagefind> {
  const pagefind: Pagefind = await import(/* @vite-ignore */ `${first}pagefind.js`)
  // The worker is a second copy of the script.
  await pagefind.options({ noWorker: true })
  await Promise.all(rest.map(path => pagefind.mergeIndex(path)))
  return pagefind
}

/** Pagefind marks matches in text where only `<` and `>` are escaped. As parts, no text can become markup. */
function excerptParts(html: string): SearchHit['excerpt'] {
  return html.split(/<\/?mark>/).map((text, index) => ({ text: text.replaceAll('&lt;', '<').replaceAll('&gt;', '>'), marked: index % 2 === 1 }))
}

/** `indexes` are the links to the index's shards. Nothing is fetched before the first search. */
export function openSearch(indexes: string[]): (words: string, count: number) => Promise<{ total: number, hits: SearchHit[] }> {
  let loading: Promise<Pagefind> | undefined
  return async (words, count) => {
    if (!indexes.length) return { total: 0, hits: [] }
    loading ??= loadPagefind(indexes)
    const pagefind = await loading.catch((error) => {
      loading = undefined
      throw error
    })
    const { results } = await pagefind.search(withSpaces(words))
    const shown = await Promise.all(results.slice(0, count).map(result => result.data()))
    const hits = shown.map(({ raw_url, excerpt, meta }) => ({ href: raw_url, title: meta.title, excerpt: excerptParts(withoutSpaces(excerpt)) }))
    return { total: results.length, hits }
  }
}
