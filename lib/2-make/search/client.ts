/** Runs in the browser, on the search page. */
import { type Excerpt, excerptOf } from './excerpt.ts'
import { findMatches, type Found, type Match } from './matches.ts'
import { asWritten } from './spelling.ts'

export interface SearchHit {
  href: string
  title: string
  excerpt: Excerpt
}

/** Gives the first `count` hits, in one section or in all. */
export type Search = (query: string, count: number, section?: string) => Promise<{ total: number; hits: SearchHit[] }>

interface Pagefind {
  options: (options: { noWorker: boolean; basePath: string }) => Promise<void>
  preload: (query: string) => Promise<void>
  mergeIndex: (path: string) => Promise<void>
  search: (query: string, options: { filters: { section?: string } }) => Promise<{ results: Match[] }>
}

let loads = 0

async function loadPagefind([first, ...rest]: string[]): Promise<Pagefind> {
  // A browser remembers that an import failed, and Pagefind that its start did. Another address starts both afresh.
  const again = loads++ ? `?try=${loads}` : ''
  const pagefind: Pagefind = await import(/* @vite-ignore */ `${first}pagefind.js${again}`)
  // The worker is a second copy of the script.
  await pagefind.options({ noWorker: true, basePath: first! })
  // This fails if the first shard does, where a merge would wait for ever.
  await pagefind.preload('')
  await Promise.all(rest.map(path => pagefind.mergeIndex(path)))
  return pagefind
}

async function toHit({ data, places }: Found): Promise<SearchHit> {
  const { raw_url, meta, content } = await data()
  return { href: raw_url, title: asWritten(meta.title), excerpt: excerptOf(content, places) }
}

/** `indexes` are the links to the index's shards. Nothing is fetched before the first search. After a failure, open it again. */
export function openSearch(indexes: string[]): Search {
  let loading: Promise<Pagefind> | undefined
  return async (query, count, section) => {
    if (!indexes.length) return { total: 0, hits: [] }
    const pagefind = await (loading ??= loadPagefind(indexes))
    const filters = section ? { section } : {}
    const matches = await findMatches(async text => (await pagefind.search(text, { filters })).results, query)
    return { total: matches.length, hits: await Promise.all(matches.slice(0, count).map(toHit)) }
  }
}
