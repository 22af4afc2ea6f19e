import { existsSync, globSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { shippedAppFiles } from '../../support/app-files.ts'
import { REPO } from '../../support/run.ts'

/** After `from`, `import`, `import(`, `@import` or `url(`, and in a tag's `src`. */
const NAMED_FILE =
  /(?:\bfrom |\bimport[ (]|\burl\(|<(?:script|style|img)\b[^>]* src=)['"]([^'"]+)['"]|\burl\(([^'")]+)\)/g
const IN_EVERY_SITE = /^(?:vue|#app|#imports|#components)$|^data:/

const filesNamedIn = text => [...text.matchAll(NAMED_FILE)].map(([, quoted, bare]) => quoted ?? bare)
const isInEngine = name => name.startsWith('#pushpost/lib/') && existsSync(join(REPO, name.slice('#pushpost/'.length)))

test('a shipped file of app/ names only what its copy finds in a site: write #pushpost/lib/…', () => {
  const named = Object.entries(shippedAppFiles()).flatMap(([file, text]) =>
    filesNamedIn(text).map(name => ({ file, name })),
  )
  expect(named).toContainEqual({ file: 'app/error.vue', name: '#app' })
  expect(named.filter(({ name }) => !IN_EVERY_SITE.test(name) && !isInEngine(name))).toEqual([])
})

test('a sample view names no file outside its folder by a relative path', () => {
  const samples = globSync('app/components/{articles,games,tools}/**/*.{vue,ts}', {
    cwd: REPO,
    exclude: ['**/*.test.ts'],
  })
  const leavesFolder = file =>
    filesNamedIn(readFileSync(join(REPO, file), 'utf8')).some(name => /^(?:\.\.|~)/.test(name))
  expect(samples).not.toEqual([])
  expect(samples.filter(leavesFolder)).toEqual([])
})

// A site's copy is never updated. When a component starts to import something else, add it here.
test.each([
  ['0-base/words/direction.ts', ['directionOf']],
  ['0-base/words/fill.ts', ['around', 'fill']],
  ['1-read/catalog/url.ts', ['decodePath', 'literalPath']],
  ['1-read/markdown/plugins/media.ts', ['frameAttributes', 'playerOf']],
  ['2-make/content/duration.ts', ['clockDuration', 'isoDuration']],
  ['2-make/pages/facts.ts', ['factsOf']],
  ['2-make/pages/key.ts', ['pathOfKey']],
  ['2-make/pages/share.ts', ['shareLinks']],
  ['2-make/pages/shown-date.ts', ['shownDate', 'yearOf']],
  ['2-make/pages/theme-head.ts', ['themeHead']],
  ['2-make/search/form.ts', ['startSearch']],
])('lib/%s still has what copies of released components import', async (file, names) => {
  expect(Object.keys(await import(join(REPO, 'lib', file)))).toEqual(expect.arrayContaining(names))
})
