/**
 * IndexNow for a host that keeps no manifest. The site publishes a list of its pages' hashes, so the next deploy can
 * tell what changed. It names only pages that search engines are told of.
 */
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { z } from 'zod'
import type { Site } from '../../1-read/catalog/types.ts'
import { BUILD_FOLDER } from '../../2-make/files/output.ts'
import { PAGE_LIST } from '../../2-make/outputs/served-files.ts'
import type { Build } from './build.ts'
import { concernsSearchEngines } from './indexnow.ts'
import { fetchFromSite, servedText } from './live-site.ts'

/** The pages that IndexNow has not been told of. The workflow carries this file from run to run. */
const OWED = '.cache/indexnow/owed.json'
const TIMEOUT_MS = 20_000

const storedList = z.object({ version: z.literal(1), pages: z.array(z.tuple([z.string(), z.string()])) })
const storedOwed = z.object({ version: z.literal(1), pages: z.array(z.string()) })

/** Either file may be missing or damaged, as on a first deploy. */
function pagesIn<Page>(text: string | undefined, shape: z.ZodType<{ pages: Page[] }>): Page[] {
  try {
    return shape.parse(JSON.parse(text ?? '')).pages
  } catch {
    return []
  }
}

function readOwed(root: string): string[] {
  const file = join(root, OWED)
  return existsSync(file) ? pagesIn(readFileSync(file, 'utf8'), storedOwed) : []
}

/** Written even when empty, so that it takes the place of the last run's. */
function writeOwed(root: string, pages: string[]): void {
  mkdirSync(dirname(join(root, OWED)), { recursive: true })
  writeFileSync(join(root, OWED), JSON.stringify({ version: 1, pages }))
}

/**
 * Before the upload: adds the list to the built site, and notes which pages differ from the live site's. Without a list
 * there, all do.
 */
export async function noteChangedPages(site: Site, build: Build, root: string, isLive: boolean): Promise<void> {
  const isNews = (path: string): boolean => concernsSearchEngines(path, build)
  const pages = new Map(
    [...build.hashes].filter(([path]) => isNews(path)).map(([path, hash]) => [path, hash.slice(0, 16)]),
  )
  const live = isLive
    ? pages
    : new Map(pagesIn(servedText(await fetchFromSite(site, PAGE_LIST, TIMEOUT_MS)), storedList))
  const changed = [...pages.keys(), ...live.keys()].filter(path => pages.get(path) !== live.get(path))
  writeFileSync(join(root, BUILD_FOLDER, PAGE_LIST), JSON.stringify({ version: 1, pages: [...pages] }))
  writeOwed(root, [...new Set([...readOwed(root).filter(isNews), ...changed])])
}

/**
 * Once the site serves the build: submits those pages, and any that an earlier deploy could not. A failure only warns.
 */
export async function submitOwedPages(
  root: string,
  submit: (pages: string[]) => Promise<boolean>,
  log: (line: string) => void,
): Promise<void> {
  const owed = readOwed(root)
  if (!owed.length) log('No page changed, so IndexNow is told nothing.')
  else if (await submit(owed)) writeOwed(root, [])
}
