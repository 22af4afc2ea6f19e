import { expect } from 'vitest'
import { catalogOf } from './catalog.ts'

export const reads = (name, members) =>
  `import { fromFolder } from 'pushpost/registry'\nexport const ${name} = { ${members} }`
export const post = (fields = '', text = 'Text.') => `---\ndate: 2026-03-20\n${fields}\n---\n${text}\n`
export const keys = entries => entries.map(entry => entry.key).sort()

/** `posts` are the files of the articles' folder, app/posts. */
export function folderOf(posts, { obsidian = false, written = '', settings = '', files = {} } = {}) {
  const inFolder = Object.fromEntries(Object.entries(posts).map(([name, text]) => [`app/posts/${name}`, text]))
  const registry = reads('articles', `${written} ...fromFolder('~/posts', { obsidian: ${obsidian} })`)
  return catalogOf({ settings, files: { 'utils/articlesRegistry.ts': registry, ...inFolder, ...files } })
}

export async function entryOf(text, options = {}) {
  const { entries, report } = await folderOf({ 'a.md': text }, options)
  expect(report).toBe('')
  return entries[0]
}
