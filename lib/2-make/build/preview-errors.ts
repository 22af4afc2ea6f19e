import { fileOfFields } from '../../1-read/catalog/entry-place.ts'
import { formatProblems } from '../../1-read/catalog/problems.ts'
import type { Entry, Problem } from '../../1-read/catalog/types.ts'

/** The name under which the store has the errors for any address with no page, which may be a broken entry's. */
export const NO_PAGE = 'no page'

function isAbout(entry: Entry, { file, place }: Problem): boolean {
  return file === entry.body || (file === fileOfFields(entry) && place[0] === entry.slug)
}

/** What the dev server shows in place of a page, by the page's path. */
export function errorsByPage(entries: Entry[], errors: Problem[]): Map<string, string> {
  const texts = new Map(errors.length ? [[NO_PAGE, formatProblems(errors)]] : [])
  for (const entry of errors.length ? entries : []) {
    const own = errors.filter(error => isAbout(entry, error))
    if (own.length) texts.set(entry.path, formatProblems(own))
  }
  return texts
}
