import { mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import pLimit from 'p-limit'
import { type Cache, kept, type Kept } from '../files/cache.ts'
import { listFiles } from '../files/list.ts'
import type { OutputFile, Part } from '../files/output.ts'
import type { Entry, Site } from '../../1-read/catalog/types.ts'
import { hrefOf } from '../../1-read/catalog/url.ts'
import type { Body } from '../content/types.ts'
import { entriesOf } from '../pages/languages.ts'
import { searchFolder, searchShards } from '../pages/search-shards.ts'
import { BETWEEN_PARTS } from './excerpt.ts'
import { indexedText, indexedTitle, termsOf } from './spelling.ts'

interface SearchRecord {
  url: string
  content: string
  language: string
  meta: { title: string }
  filters: { section: string[] }
}

const INDEX_FILE = /\.pf_\w+$|^pagefind-entry\.json$|^wasm\./
const SCRIPT_FILE = /^pagefind\.js$/

/** The slug and the keywords, where they have a word that the title and the tags lack. */
function otherNames({ title, slug, tags, seo }: Entry): string[] {
  const known = new Set(termsOf([title, ...tags.map(tag => tag.label)].join(' '), true))
  const names = [slug.replace(/[-_/]/g, ' '), ...seo.keywords]
  return names.filter(name => termsOf(name, true).some(term => !known.has(term)))
}

function toRecord(site: Site, edition: string, entry: Entry, body: Body | undefined): SearchRecord {
  const { title, description, takeaways, faq, links, tags, application, video } = entry
  const parts = [
    title,
    entry.hasLead && description,
    ...takeaways,
    body?.text,
    ...(application?.features ?? []),
    ...faq.flatMap(({ question, answer }) => [question, answer]),
    ...links.flatMap(link => [link.title, link.description]),
    video?.title !== title && video?.title,
    video?.description,
    ...tags.map(tag => tag.label),
    ...otherNames(entry),
  ]
  // One language for an edition, since Pagefind searches only one index. For these it would split the words again, and
  // in its own way.
  const language = /^(?:ja|zh|th)\b/i.test(edition) ? 'en' : edition.toLowerCase()
  const content = indexedText(parts.filter(Boolean).join(` ${BETWEEN_PARTS} `))
  return {
    url: hrefOf(site, entry.path),
    content,
    language,
    meta: { title: indexedTitle(title) },
    filters: { section: [entry.section] },
  }
}

function check<Answer extends { errors: string[] }>(answer: Answer): Answer {
  if (answer.errors.length) throw new Error(`Pagefind failed: ${answer.errors.join('; ')}`)
  return answer
}

async function runPagefind(records: SearchRecord[], wordsInFile: number): Promise<OutputFile[]> {
  // Pagefind has no option for this. Its process starts below, with this one's variables.
  process.env.PAGEFIND_UNSTABLE_INDEX_CHUNK_SIZE = String(wordsInFile)
  const pagefind = await import('pagefind')
  const folder = mkdtempSync(join(tmpdir(), 'pushpost-search-'))
  try {
    const index = check(await pagefind.createIndex()).index!
    await Promise.all(records.map(async record => check(await index.addCustomRecord(record))))
    check(await index.writeFiles({ outputPath: folder }))
    return listFiles(folder)
      .filter(path => INDEX_FILE.test(path) || SCRIPT_FILE.test(path))
      .map(path => ({ path, contents: readFileSync(join(folder, path)) }))
  } finally {
    // Its process holds on to an index's memory.
    await pagefind.close()
    rmSync(folder, { recursive: true, force: true })
  }
}

/**
 * Each of the site's languages has an index. This makes each shard that is not in the cache, as soon as `bodiesOf` has
 * its bodies.
 */
export function prepareSearch(
  site: Site,
  entries: Entry[],
  bodiesOf: (entries: Entry[]) => Promise<Kept<Body | undefined>[]>,
  cache: Cache,
): Promise<Kept<Part>[]> {
  const oneAtATime = pLimit(1)
  const shards = site.languages.flatMap(edition =>
    searchShards(entriesOf(site, edition, entries), searchFolder(site, edition)).map((shard, number) => ({
      edition,
      shard,
      number,
    })),
  )
  return Promise.all(
    shards.map(async ({ edition, shard, number }) => {
      const bodies = await bodiesOf(shard.entries)
      const index = async (): Promise<OutputFile[]> => {
        const records: SearchRecord[] = []
        for (const [place, entry] of shard.entries.entries())
          records.push(toRecord(site, edition, entry, await bodies[place]!()))
        return runPagefind(records, shard.wordsInFile)
      }
      const read = await cache.keep(
        ['search', site.url, edition, String(shard.wordsInFile), ...bodies.map(body => body.key)],
        () => oneAtATime(index),
      )
      return kept(read.key + shard.path, async () => {
        const files = (await read()).filter(
          ({ path }) => number === 0 || !(SCRIPT_FILE.test(path) || path.startsWith('wasm.')),
        )
        return { files: files.map(({ path, contents }) => ({ path: shard.path + path, contents })) }
      })
    }),
  )
}
