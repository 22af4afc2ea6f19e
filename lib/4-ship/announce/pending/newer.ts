/** Whether the site's branch has moved past the commit that a run is at. */
import { readFileSync } from 'node:fs'
import { z } from 'zod'
import { OwnerError } from '../../../0-base/cli/errors.ts'
import { findCommit, git, tryGit } from '../../../0-base/cli/git.ts'
import type { ProjectFiles } from '../../../1-read/catalog/files.ts'
import type { Catalog, Entry } from '../../../1-read/catalog/types.ts'
import { FETCH_OBJECTS, placeOfLedger } from '../../../1-read/ledger/commits.ts'
import { versionOf } from '../../../2-make/outputs/versions.ts'
import type { Context } from '../context.ts'
import { revisionFiles } from './revision-files.ts'
import { tryCatalog } from './revisions.ts'

export interface Revision {
  files: ProjectFiles
  catalog: Catalog
}

export interface Newer {
  /** The branch and its commit, as in `main (1a2b3c4)`. */
  name: string
  /** Undefined where it cannot be read, as when it needs a package that is not installed here. */
  revision?: Revision
}

interface Tip {
  ref: string
  commit: string
}

const HEADS = 'refs/heads/'
const afterDeploy = z.object({ workflow_run: z.object({ head_branch: z.string(), head_sha: z.string() }) })

/** What started a run in GitHub Actions. After a deploy, the variables describe the default branch instead. */
function triggerOf(env: NodeJS.ProcessEnv): Partial<Tip> {
  const event = env.GITHUB_EVENT_NAME === 'workflow_run' && env.GITHUB_EVENT_PATH
  const deploy = event ? afterDeploy.safeParse(JSON.parse(readFileSync(event, 'utf8'))).data?.workflow_run : undefined
  if (deploy) return { ref: HEADS + deploy.head_branch, commit: deploy.head_sha }
  return { ref: env.GITHUB_REF?.startsWith(HEADS) ? env.GITHUB_REF : undefined, commit: env.GITHUB_SHA }
}

function unreachable(complaint: string): OwnerError {
  return new OwnerError(
    'origin could not be asked for newer commits, so it is unknown whether this run is up to date. ' +
      `Try again once git can reach it.\n${complaint}`,
  )
}

/** The first of these refs that origin has, with its objects fetched. */
function tipOnOrigin(root: string, refs: string[]): Tip | undefined {
  const listed = tryGit(root, ['ls-remote', '--symref', 'origin', ...refs])
  if (listed.status !== 0) throw unreachable(listed.complaint)
  const lines = listed.text.split('\n').map(line => line.split('\t') as [value: string, ref: string])
  const found = refs.map(wanted => lines.filter(([, ref]) => ref === wanted)).find(own => own.length)
  if (!found) return undefined
  // HEAD has two lines, of which the first is "ref: refs/heads/main".
  const [commit, listedRef] = found.at(-1)!
  const ref = found.length > 1 ? found[0]![0].replace('ref: ', '') : listedRef
  if (findCommit(root, commit)) return { ref, commit }
  // By its id, since a force push may have moved the branch again by now.
  const fetched = tryGit(root, ['fetch', ...FETCH_OBJECTS, 'origin', commit])
  if (!findCommit(root, commit)) throw unreachable(fetched.complaint)
  return { ref, commit }
}

function localTip(root: string, refs: string[]): Tip | undefined {
  for (const ref of refs.filter(name => name.startsWith(HEADS))) {
    const commit = findCommit(root, ref)
    if (commit) return { ref, commit }
  }
}

/** Gives a function that asks anew at each call. It answers undefined while `head` is the latest. */
export function watchBranch({ root, env, clock }: Context, head: string): () => Promise<Newer | undefined> {
  const contains = (later: string, earlier: string): boolean =>
    tryGit(root, ['merge-base', '--is-ancestor', earlier, later]).status === 0

  function finder(): () => Tip | undefined {
    const checkedOut = git(root, ['branch', '--show-current']).text
    const refs = [triggerOf(env).ref, checkedOut && HEADS + checkedOut, 'HEAD', `${HEADS}main`, `${HEADS}master`]
    const tipOf = placeOfLedger(root).hasOrigin ? tipOnOrigin : localTip
    const named = refs.filter((ref): ref is string => !!ref)
    return () => tipOf(root, named)
  }

  /** A commit that was pushed and is no longer on the branch was taken back, and is not ahead of it. */
  function isAheadOf({ ref, commit }: Tip): boolean {
    const wasPushed = triggerOf(env).commit === head || contains(ref.replace(HEADS, 'refs/remotes/origin/'), head)
    return !wasPushed && contains(head, commit)
  }

  async function newerAt(tip: Tip): Promise<Newer | undefined> {
    if (isAheadOf(tip)) return undefined
    const files = revisionFiles(root, tip.commit)
    const catalog = await tryCatalog(files, clock.now(), env)
    return {
      name: `${tip.ref.replace(HEADS, '')} (${tip.commit.slice(0, 7)})`,
      revision: catalog instanceof OwnerError ? undefined : { files, catalog },
    }
  }

  let findTip: (() => Tip | undefined) | undefined
  let last: { commit: string; newer?: Newer } | undefined
  return async () => {
    const tip = (findTip ??= finder())()
    if (!tip || tip.commit === head) return undefined
    if (last?.commit !== tip.commit) last = { commit: tip.commit, newer: await newerAt(tip) }
    return last.newer
  }
}

/** What the newer commit does to an entry of `own`, to complete "main …". Undefined where it would post the same. */
export function changeTo(entry: Entry, own: Revision, { revision }: Newer): string | undefined {
  if (!revision) return 'is newer, and cannot be read here'
  const { catalog, files } = revision
  const other = catalog.entries.find(({ key }) => key === entry.key)
  if (!other) return 'does not publish it under this name'
  const isSame =
    JSON.stringify(other) === JSON.stringify(entry) && versionOf(other, files) === versionOf(entry, own.files)
  if (!isSame) return 'has another version of it'
  return JSON.stringify(catalog.site) === JSON.stringify(own.catalog.site) ? undefined : 'has other settings'
}
