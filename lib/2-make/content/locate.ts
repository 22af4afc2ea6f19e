import { posix } from 'node:path'
import { storedPath } from '../../1-read/catalog/other-case.ts'
import type { Entry } from '../../1-read/catalog/types.ts'
import { isAbsoluteUrl } from '../../1-read/catalog/url.ts'
import { splitAddress, withoutSubPath } from './links.ts'
import type { Resident, SitePaths } from './site-paths.ts'

export type Located =
  | Resident
  /** A file of the project that is published with this entry. */
  | { kind: 'beside'; file: string }
  /** On another site, or on this page. */
  | { kind: 'elsewhere' }
  | { kind: 'missing'; problem: string }

/** Markdown, and the files in which Obsidian keeps or gathers the text of notes. */
export const HOLDS_NOTES = /\.(?:mdx?|markdown|canvas|base|excalidraw)$/i

function besideText(file: string, entry: Entry, paths: SitePaths): Located | undefined {
  if (file.startsWith('../')) return undefined
  const stored = storedPath(paths.files, file)
  const owner = [file, `${file}.md`, posix.join(file, 'index.md')].map(paths.withBody).find(Boolean)
  if (owner && (!stored || paths.withBody(stored))) return owner
  if (!stored) return undefined
  if (stored.startsWith('public/')) return paths.at(stored.slice('public'.length))
  if (/\.(?:md|markdown)$/i.test(stored)) {
    return {
      kind: 'missing',
      problem: `${stored} is the body of no entry, so it has no page. Add its entry, or remove the link.`,
    }
  }
  const mayHoldNotes = (entry.isFile || entry.vault) && HOLDS_NOTES.test(stored)
  if (mayHoldNotes || paths.isSource(stored) || /(?:^|\/)\./.test(stored)) {
    return {
      kind: 'missing',
      problem: `${stored} is not published, since it may hold drafts or secrets. To offer it, put a copy in public/.`,
    }
  }
  return { kind: 'beside', file: stored }
}

/**
 * What an address in an entry's body means. A relative one counts from the Markdown file, and failing that from the
 * page.
 */
export function locate(address: string, entry: Entry, paths: SitePaths): Located {
  const { site } = paths
  if (isAbsoluteUrl(address)) {
    const base = site.url.replace(/^https?:/, '')
    const local = address.replace(/^https?:/i, '')
    const resident = local.startsWith(base) ? paths.at(splitAddress(local.slice(base.length - 1)).path) : undefined
    return resident?.kind === 'redirect' || resident?.kind === 'unpublished' ? resident : { kind: 'elsewhere' }
  }
  const isFromRoot = address.startsWith('/')
  const path = splitAddress(isFromRoot ? withoutSubPath(address, site.url) : address).path.replaceAll('\\', '/')
  if (!path) return { kind: 'elsewhere' }
  if (isFromRoot) {
    const found = paths.at(posix.normalize(path)) ?? paths.withBody(path.slice(1))
    return (
      found ?? {
        kind: 'missing',
        problem: `There is no page ${path}, and no file public${path}. Correct the address, or add the file.`,
      }
    )
  }
  const file = entry.body ? posix.join(posix.dirname(entry.body), path) : posix.join('public', entry.path, path)
  const target = besideText(file, entry, paths) ?? paths.at(posix.join(entry.path, path))
  return target ?? { kind: 'missing', problem: `There is no ${file}. Correct the address, or add the file.` }
}
