import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import type { Site } from '../../1-read/catalog/types.ts'
import type { Body } from '../content/types.ts'
import type { SitemapUrl } from '../outputs/sitemap.ts'
import type { EntryList, EntryQuery } from '../pages/entry-list.ts'
import type { LightScripts } from '../pages/light-scripts.ts'
import type { Frame, Page } from '../content/page-types.ts'
import { hashOf } from '../../0-base/text/hash.ts'

/** What rendering a page used, besides the page itself. */
export interface Trace {
  queries: EntryQuery[]
  /** It ran code that may give another result next time. */
  isVolatile: boolean
  readsOtherPages: boolean
}

/** What is stored under each kind of name. */
interface Records {
  /** Named by the page's path. */
  page: Page
  /** What the renderer made of a Vue view, named by the page's path. */
  viewBody: Body
  /** Named by the page's path, and left out if there is nothing to say. */
  trace: Trace
  /** The header by which a page asks Nitro for more routes, named by the page's route. */
  askedFor: string
  /** Why a page could not be rendered, named by its route. */
  renderError: string
  /** What the dev server shows in place of a page, named by its path. With the name '', in place of every page. */
  problems: string
  /** The rest have one record each, with the name ''. */
  site: {
    site: Site
    root: string
    /** By language, and the language of each page that is not in the site's. */
    frames: Record<string, Frame>
    otherLanguages: Record<string, string>
    /** Those of the pages that may have script. */
    interactivePaths: string[]
    /** As `movedPaths` gives it. */
    moved: Record<string, string>
  }
  entries: EntryList
  sitemaps: SitemapUrl[][]
  /** The components whose pages are rendered in every build, as the renderer names them. */
  volatile: string[]
  /** A view's path to its script in the built assets. */
  viewScripts: Record<string, string>
  lightScripts: LightScripts
}

export interface Store {
  read: <Kind extends keyof Records>(kind: Kind, name?: string) => Records[Kind] | undefined
  write: <Kind extends keyof Records>(kind: Kind, name: string, value: Records[Kind]) => void
  remove: (kind: keyof Records, name: string) => void
  clear: () => void
}

/**
 * How the build hands pages to the renderer: one file each. Neither bundle holds any content, so
 * bundling takes as long for 10,000 articles as for 10, and no entry can leak into a script.
 */
export function openStore(folder: string): Store {
  const fileOf = (kind: string, name: string): string => join(folder, `${kind}-${hashOf(name).slice(0, 24)}.json`)
  return {
    read(kind, name = '') {
      try {
        return JSON.parse(readFileSync(fileOf(kind, name), 'utf8'))
      } catch (error) {
        if ((error as NodeJS.ErrnoException).code !== 'ENOENT') throw error
      }
    },
    write: (kind, name, value) => writeFileSync(fileOf(kind, name), JSON.stringify(value)),
    remove: (kind, name) => rmSync(fileOf(kind, name), { force: true }),
    clear() {
      rmSync(folder, { recursive: true, force: true })
      mkdirSync(folder, { recursive: true })
    },
  }
}
