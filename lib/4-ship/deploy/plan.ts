import { posix } from 'node:path'
import { idPathIn } from '../../2-make/outputs/build-id.ts'
import { VERSIONS_FILE } from '../../2-make/outputs/versions.ts'
import type { Manifest } from './manifest.ts'
import { foldersOf, isHashedAsset, isPage } from './paths.ts'

export interface Step {
  action: 'upload' | 'delete'
  path: string
  /** Steps of one stage run side by side, once every earlier stage is done. */
  stage: number
  /** A file of the build that is this same file on a server that ignores case. */
  namesake?: string
}

export interface Plan {
  /** In order. */
  steps: Step[]
  unchanged: number
  /** Hashed assets that the build no longer has, and that stay for now. */
  kept: string[]
}

/** A tab that was opened before a deploy still asks for the old scripts. */
const KEEP_MS = 7 * 24 * 60 * 60 * 1000

/** Whatever is pointed to goes up before what points to it, and comes down after. */
const STAGE = {
  inTheWay: 0,
  asset: 1,
  newEntryPage: 2,
  changedEntryPage: 3,
  /** Less its depth, so a section follows its own pages and the home page comes last. */
  listing: 1000,
  index: 1001,
  rootIndex: 1002,
  removedPage: 1003,
  removedAsset: 1004,
  /** It vouches for all the rest. */
  buildId: 1005,
}

const INDEX =
  /(?:^|\/)pagefind-entry\.json$|^(?:__sitemap__\/|sitemap).+\.xml$|^(?:\.htaccess|_redirects|_headers|\.nginx-redirects\.conf)$/
const ROOT_INDEX = /^(?:sitemap(?:_index)?\.xml|rss\.xml|atom\.xml|feed\.json|llms(?:-full)?\.txt|robots\.txt)$/

function uploadStage(path: string, build: Map<string, string>, isNew: boolean): number {
  if (path === idPathIn(build)) return STAGE.buildId
  if (ROOT_INDEX.test(path) || path === VERSIONS_FILE) return STAGE.rootIndex
  if (INDEX.test(path)) return STAGE.index
  if (!isPage(path)) return STAGE.asset
  // Only entries have a Markdown twin.
  if (build.has(posix.join(posix.dirname(path), 'index.md'))) return isNew ? STAGE.newEntryPage : STAGE.changedEntryPage
  return STAGE.listing - foldersOf(path).length
}

export function isBuildId({ stage }: Step): boolean {
  return stage === STAGE.buildId
}

function foldCase(path: string): string {
  return path.normalize().toLowerCase()
}

/** `build` maps each path to its hash. With `fresh`, nothing on the server counts as up to date. */
export function planDeploy(build: Map<string, string>, { files, retired }: Manifest, now: Date, fresh: boolean): Plan {
  const steps: Step[] = [...build]
    .filter(([path, hash]) => fresh || files.get(path) !== hash)
    .map(([path]) => ({ action: 'upload', path, stage: uploadStage(path, build, !files.has(path)) }))
  const unchanged = build.size - steps.length

  const folders = new Set([...build.keys()].flatMap(foldersOf))
  const byFoldedCase = new Map([...build.keys()].map(path => [foldCase(path), path]))
  const kept: string[] = []
  for (const path of files.keys()) {
    if (build.has(path)) continue
    const unusedFor = retired.has(path) ? now.getTime() - Date.parse(retired.get(path)!) : 0
    if (folders.has(path) || foldersOf(path).some(folder => build.has(folder)))
      steps.push({ action: 'delete', path, stage: STAGE.inTheWay })
    else if (isHashedAsset(path) && unusedFor < KEEP_MS) kept.push(path)
    else
      steps.push({
        action: 'delete',
        path,
        stage: isPage(path) ? STAGE.removedPage : STAGE.removedAsset,
        namesake: byFoldedCase.get(foldCase(path)),
      })
  }
  return { steps: steps.sort((a, b) => a.stage - b.stage || (a.path < b.path ? -1 : 1)), unchanged, kept }
}
