/** Reads the catalog as a commit holds it, but with the packages that are installed now. */
import { OwnerError } from '../../../0-base/cli/errors.ts'
import type { ProjectFiles } from '../../../1-read/catalog/files.ts'
import { loadCatalog } from '../../../1-read/catalog/load.ts'
import type { Catalog, Problem } from '../../../1-read/catalog/types.ts'
import type { Context } from '../context.ts'
import { git } from '../../../0-base/cli/git.ts'
import { revisionFiles } from './revision-files.ts'

/** How many commits before a broken one are tried. */
const LOOK_BACK = 10

export const errorsOf = (catalog: Catalog): Problem[] =>
  catalog.problems.filter(problem => problem.severity === 'error')

export async function tryCatalog(
  files: ProjectFiles,
  now: Date,
  env: NodeJS.ProcessEnv,
): Promise<Catalog | OwnerError> {
  try {
    return await loadCatalog({ files, now, env })
  } catch (error) {
    if (error instanceof OwnerError) return error
    throw error
  }
}

export function builds(catalog: Catalog | OwnerError): boolean {
  return !(catalog instanceof OwnerError) && !errorsOf(catalog).length
}

/**
 * A commit with errors was never deployed: visitors still saw one before it. `timeOf` gives the time at which each is
 * read.
 */
export async function lastThatBuilds(
  { root, env }: Context,
  broken: string,
  timeOf: (commit: string) => Date,
): Promise<{ commit: string; catalog: Catalog; files: ProjectFiles } | undefined> {
  const earlier = git(root, ['rev-list', '--first-parent', '--skip=1', `--max-count=${LOOK_BACK}`, broken, '--']).text
  for (const commit of earlier.split('\n').filter(Boolean)) {
    const files = revisionFiles(root, commit)
    const catalog = await tryCatalog(files, timeOf(commit), env)
    if (builds(catalog)) return { commit, catalog: catalog as Catalog, files }
  }
  return undefined
}
