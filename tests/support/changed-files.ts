import { expect } from 'vitest'
import { differing } from './site.ts'

/** Browsers keep these for a year. */
const HASHED_NAME = /^_nuxt\/|\.pf_/
const ENTRY_FOLDER = /^(?:articles|tools)\/(?!page\/)[^/]+(?=\/)/

/** The files that were added, changed or removed between two builds. None with a hashed name may have changed. */
export function changedFiles(before, after) {
  const changed = differing(before, after)
  const rewritten = changed.filter(path => before.files.has(path) && after.files.has(path))
  expect(
    rewritten.filter(path => HASHED_NAME.test(path)),
    'a hashed name with two contents',
  ).toEqual([])
  return changed
}

/** The keys of the entries that these built files belong to. */
export const entriesIn = paths => [...new Set(paths.flatMap(path => ENTRY_FOLDER.exec(path) ?? []))]
