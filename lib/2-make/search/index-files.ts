import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import pLimit from 'p-limit'
import type { Cache } from '../files/cache.ts'
import type { OutputFile } from '../files/output.ts'
import type { Entry, Site } from '../../1-read/catalog/types.ts'
import { hrefOf } from '../../1-read/catalog/url.ts'
import type { Body } from '../content/types.ts'
import { hashOf } from '../../0-base/text/hash.ts'
import { withSpaces } from '../../0-base/words/spacing.ts'
import { searchShards } from '../pages/search-shards.ts'

interface SearchRecord { url: string, content: string, language: string, meta: Record<string, string> }

/** Any edit moves its words' positions in every chunk of its shard, so this bounds the files that an edit changes. */
const MOST_CHUNKS = 6
const INDEX_FILE = /\.pf_\w+$|^pagefind-entry\.json$|^wasm\./
const SCRIPT_FILE = /^pagefind(?:-worker)?\.js$/

function toRecord(site: Site, entry: Entry, body: Body | undefined): SearchRecord {
  const { title, description, takeaways, faq, links, tags, application } = entry
  const parts = [
    title, entry.hasLead && description, ...takeaways, body?.text, ...application?.features ?? [],
    ...faq.flatMap(({ question, answer }) => [question, answer]), ...links.flatMap(link => [link.title, link.description]), ...tags.map(tag => tag.label),
  ]
  // One language for all, since Pagefind searches only one index. For these it would split the words again, and in its own way.
  const language = /^(?:ja|zh|th)\b/i.test(site.language) ? 'en' : site.language.toLowerCase()
  return { url: hrefOf(site, entry.path), content: withSpaces(parts.filter(Boolean).join(' · ')), language, meta: { title } }
}

function check<Answer extends { errors: string[] }>(answer: Answer): Answer {
  if (answer.errors.length) throw new Error(`Pagefind failed: ${answer.errors.join('; ')}`)
  return answer
}

async function runPagefind(records: SearchRecord[], chunkSize: number): Promise<OutputFile[]> {
  const pagefind = await import('pagefind')
  const folder = mkdtempSync(join(tmpdir(), 'pushpost-search-'))
  process.env.PAGEFIND_UNSTABLE_INDEX_CHUNK_SIZE = String(chunkSize)
  try {
    const index = check(await pagefind.createIndex()).index!
    await Promise.all(records.map(async record => check(await index.addCustomRecord(record))))
    check(await index.writeFiles({ outputPath: folder }))
    return readdirSync(folder, { recursive: true, encoding: 'utf8' })
      .filter(path => INDEX_FILE.test(path) || SCRIPT_FILE.test(path))
      .map(path => ({ path: path.replaceAll('\\', '/'), contents: readFileSync(join(folder, path)) }))
  }
  finally {
    // The next shard gets a new process, which reads its own chunk size.
    await pagefind.close()
    rmSync(folder, { recursive: true, force: true })
  }
}

/** Pagefind sizes chunks by a weight of its own, about a third of the characters. Text that weighs more gets a second try. */
async function indexShard(records: SearchRecord[]): Promise<OutputFile[]> {
  const characters = records.reduce((sum, { content }) => sum + content.length, 0)
  const chunkSize = Math.max(20_000, Math.ceil(characters * 0.4 / MOST_CHUNKS))
  const files = await runPagefind(records, chunkSize)
  const chunks = files.filter(({ path }) => path.endsWith('.pf_index')).length
  return chunks <= MOST_CHUNKS ? files : runPagefind(records, Math.ceil(chunkSize * chunks / (MOST_CHUNKS - 1)))
}

/** Indexes each shard as soon as its bodies are there, and gives a reader of each one's files. */
export function prepareSearch(site: Site, entries: Entry[], bodyOf: (entry: Entry) => Promise<Body | undefined>, ready: (entries: Entry[]) => Promise<void>, cache: Cache): Promise<(() => Promise<OutputFile[]>)[]> {
  const oneAtATime = pLimit(1)
  return Promise.all(searchShards(entries).map(async (shard, number) => {
    const records = (): Promise<SearchRecord[]> => Promise.all(shard.entries.map(async entry => toRecord(site, entry, await bodyOf(entry))))
    await ready(shard.entries)
    const read = await oneAtATime(async () => cache.keep(['search', hashOf(JSON.stringify(await records()))], async () => indexShard(await records())))
    return async () => (await read())
      .filter(({ path }) => number === 0 || !SCRIPT_FILE.test(path))
      .map(({ path, contents }) => ({ path: shard.path + path, contents }))
  }))
}
