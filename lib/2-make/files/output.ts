import { existsSync, mkdirSync, readdirSync, readFileSync, rmdirSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { join, posix } from 'node:path'
import { decodeText } from '../../0-base/text/decode.ts'
import type { Problem } from '../../1-read/catalog/types.ts'
import type { Cache, Kept } from './cache.ts'
import { listFiles } from './list.ts'
import { joinedRedirects } from './redirect-list.ts'

export const BUILD_FOLDER = '.output/public'

/** `path` starts at the site's root. */
export interface OutputFile {
  path: string
  contents: string | Uint8Array
  /** Written only where the build has no such file yet. */
  yields?: boolean
}

/** Files that follow from the same inputs, and what is to be said of them. */
export interface Part {
  files: OutputFile[]
  problem?: Problem
}

/** The built site. What an earlier build left there is kept where it is still right, and removed otherwise. */
export interface Output {
  folder: string
  /** The paths of the owner's files in `public/`. */
  publicPaths: Set<string>
  /** Where the owner has a file of the same name in `public/`, theirs stays. */
  write: (file: OutputFile) => void
  /** Writes a part, unless its files are still as the last build wrote them. */
  writePart: (part: Kept<Part>) => Promise<Problem | undefined>
  /** Leaves the files that the last build wrote under this key, if they are still as it wrote them. */
  keep: (key: string) => boolean
  /** For what Nuxt writes in a full build, whatever `public/` has: pages, bundles and the copy of `public/` itself. */
  writeBase: (files: OutputFile[], key?: string) => void
  has: (path: string) => boolean
  /** Takes files that are there already for this build's own. With a key, the next build may keep them. */
  adopt: (paths: string[], key?: string) => void
  /** What is there, and neither written nor adopted. */
  staleFiles: () => string[]
  removeStaleFiles: () => void
  /** Notes what was written, for the next build. */
  close: () => void
}

/** By a part's key. */
type Written = Map<string, { stamps: [path: string, stamp: string][]; problem?: Problem }>

/** Lists of rules, where the owner's and ours both apply. */
const JOINED = /^\/?(?:\.htaccess|\.assetsignore|_redirects|_headers)$/

/**
 * The owner's rules win: of two redirects the first counts, and on Cloudflare, of two header rules for one pattern the
 * last.
 */
function joined(path: string, own: string, ours: string): string {
  if (path.endsWith('_redirects')) return joinedRedirects(own, ours)
  return path.endsWith('_headers') ? `${ours}\n${own}` : `${own}\n${ours}`
}

/** NTFS would take what follows a colon for a hidden stream, and refuses the other characters. */
const NOT_ON_WINDOWS = /[<>:"|?*]|[. ](?:\/|$)/

/** Changes whenever the file is written, even by a tool that restores its date. */
export function stampOf(file: string): string {
  const stats = statSync(file, { throwIfNoEntry: false })
  return stats ? `${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}` : ''
}

export function pathsIn(folder: string): Set<string> {
  return new Set(existsSync(folder) ? listFiles(folder).map(path => `/${path}`) : [])
}

function removeWithEmptyFolders(root: string, path: string): void {
  rmSync(root + path, { force: true })
  for (
    let folder = posix.dirname(path);
    folder !== '/' && !readdirSync(root + folder).length;
    folder = posix.dirname(folder)
  )
    rmdirSync(root + folder)
}

/** `givesWay` is asked of each file but a list of rules, and leaves out those for which the owner has something. */
export function openOutput(
  outputDir: string,
  publicDir: string,
  cache: Cache,
  platform = process.platform,
  givesWay?: (path: string) => boolean,
): Output {
  const record = cache.slot<Written>('output')
  const before: Written = record.read() ?? new Map()
  const written: Written = new Map()
  const [present, publicPaths] = [pathsIn(outputDir), pathsIn(publicDir)]
  const claimed = new Set<string>()
  const folders = new Set<string>()
  const rooted = (path: string): string => (path.startsWith('/') ? path : `/${path}`)
  const staleFiles = (): string[] => [...present.difference(claimed)]

  function put({ path, contents }: OutputFile): void {
    const folder = posix.dirname(rooted(path))
    if (!folders.has(folder)) mkdirSync(outputDir + folder, { recursive: true })
    folders.add(folder)
    writeFileSync(outputDir + rooted(path), contents)
    claimed.add(rooted(path))
  }

  function write(file: OutputFile): void {
    const path = rooted(file.path)
    if (platform === 'win32' && NOT_ON_WINDOWS.test(path)) {
      return console.warn(
        `Windows cannot name a file ${path}, so this build goes without it. The Deploy workflow's build has it.`,
      )
    }
    // On macOS and Windows, a file that exists and is not listed is another's spelling of the name.
    if (file.yields && (claimed.has(path) || (!present.has(path) && existsSync(outputDir + path)))) return
    if (!(JOINED.test(path) && publicPaths.has(path)) && givesWay?.(path)) return
    if (!publicPaths.has(path)) put(file)
    else if (JOINED.test(path))
      put({ path, contents: joined(path, decodeText(readFileSync(publicDir + path)), String(file.contents)) })
    else
      console.warn(
        `${join('public', path)} takes the place of the file that the build would make. Remove it to get that one.`,
      )
  }

  function adopt(paths: string[], key?: string, problem?: Problem): void {
    paths.forEach(path => claimed.add(path))
    if (key) written.set(key, { stamps: paths.map(path => [path, stampOf(outputDir + path)]), problem })
  }

  function keep(key: string): boolean {
    const last = before.get(key)
    if (!last?.stamps.every(([path, stamp]) => stampOf(outputDir + path) === stamp)) return false
    last.stamps.forEach(([path]) => claimed.add(path))
    written.set(key, last)
    return true
  }

  async function writePart(part: Kept<Part>): Promise<Problem | undefined> {
    const last = before.get(part.key)
    if (!last?.stamps.some(([path]) => publicPaths.has(path)) && keep(part.key)) return last!.problem
    const { files, problem } = await part()
    files.forEach(write)
    const paths = files.map(({ path }) => rooted(path))
    if (!paths.some(path => publicPaths.has(path))) adopt(paths, part.key, problem)
    return problem
  }

  return {
    folder: outputDir,
    publicPaths,
    write,
    writePart,
    keep,
    writeBase(files, key) {
      files.forEach(put)
      adopt(
        files.map(({ path }) => path),
        key,
      )
    },
    has: path => claimed.has(path),
    adopt,
    staleFiles,
    removeStaleFiles() {
      const unwanted = staleFiles()
      unwanted.forEach(path => removeWithEmptyFolders(outputDir, path))
      const lost = unwanted.length && [...claimed.difference(present)].find(path => !existsSync(outputDir + path))
      if (lost) throw new Error(`${lost} was renamed only in its capitals`)
    },
    close: () => record.write(written),
  }
}
