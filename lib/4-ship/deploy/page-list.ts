/**
 * IndexNow for a host that keeps no manifest. The site publishes a list of its pages' hashes, so the next deploy can
 * tell what changed. It names only pages that search engines are told of.
 */
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { z } from 'zod'
import type { Site } from '../../1-read/catalog/types.ts'
import { urlOf } from '../../1-read/catalog/url.ts'
import type { Build } from './build.ts'
import { concernsSearchEngines } from './indexnow.ts'

export const PAGE_LIST = 'indexnow-pages.json'
/** Beside the built site, and so not uploaded. */
const CHANGED = '../indexnow-changed.json'
const POLLS = 24
const POLL_MS = 5000

const storedList = z.object({ version: z.literal(1), pages: z.array(z.tuple([z.string(), z.string()])) })

async function liveList(site: Site): Promise<string | undefined> {
  try {
    // The query gets past a cached copy.
    const response = await fetch(`${urlOf(site, `/${PAGE_LIST}`)}?at=${Date.now()}`, { signal: AbortSignal.timeout(20_000) })
    return response.ok ? await response.text() : undefined
  }
  catch {
    return undefined
  }
}

function pagesIn(text: string | undefined): Map<string, string> {
  try {
    return new Map(storedList.parse(JSON.parse(text ?? '')).pages)
  }
  catch {
    // Without a list, as on a first deploy, every page is news.
    return new Map()
  }
}

/** Before the upload: adds the list to the built site, and notes which pages differ from the live site's. */
export async function noteChangedPages(site: Site, build: Build, folder: string): Promise<void> {
  const pages = new Map([...build.hashes].filter(([path]) => concernsSearchEngines(path, build)).map(([path, hash]) => [path, hash.slice(0, 16)]))
  const live = pagesIn(await liveList(site))
  const changed = [...new Set([...pages.keys(), ...live.keys()])].filter(path => pages.get(path) !== live.get(path))
  writeFileSync(join(folder, PAGE_LIST), JSON.stringify({ version: 1, pages: [...pages] }))
  writeFileSync(join(folder, CHANGED), JSON.stringify(changed))
}

interface Submitting {
  submit: (pages: string[]) => Promise<boolean>
  sleep: (ms: number) => Promise<unknown>
  log: (line: string) => void
}

/** After the upload: submits those pages once the site serves the new list. A failure only warns. */
export async function submitChangedPages(site: Site, folder: string, { submit, sleep, log }: Submitting): Promise<void> {
  if (!existsSync(join(folder, CHANGED))) return log('No deploy of this build is waiting for IndexNow.')
  const changed: string[] = JSON.parse(readFileSync(join(folder, CHANGED), 'utf8'))
  if (!changed.length) return log('No page changed, so IndexNow is told nothing.')

  const list = readFileSync(join(folder, PAGE_LIST), 'utf8')
  for (let polls = 0; await liveList(site) !== list; polls++) {
    if (polls === POLLS) return log(`Warning: ${site.url} does not serve this build after ${POLLS * POLL_MS / 1000} s, so IndexNow was not told.`)
    await sleep(POLL_MS)
  }
  if (await submit(changed)) rmSync(join(folder, CHANGED))
}
