import { rmSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { firstChange, stampFiles, stampVariables } from '../../../../lib/2-make/rebuild/inputs.ts'
import { globsIn, NAMES_FILES, pathsInStyle } from '../../../../lib/2-make/rebuild/named-files.ts'
import { tempDir, writeFiles } from '../../../support/run.ts'

const NONE = { files: [], globs: [], content: [], mustExist: [], variablePrefixes: [] }
const foldersOf = root => ({ rootDir: root, srcDir: `${root}/app`, alias: { '~': `${root}/app`, '~~': root } })

function changeAfter(root, declared, edit) {
  const inputs = { ...NONE, ...declared }
  const before = stampFiles(inputs, root)
  edit()
  return firstChange(before, stampFiles(inputs, root))
}

describe('code that names files', () => {
  test.each([
    [`import.meta.glob('~/data/*.json')`, 'app/data/new.json'],
    [`import.meta.glob<Row>(["~~/data/**/*.{json,yaml}", '!**/old.json'])`, 'data/deep/new.yaml'],
    [`/* it's */ import.meta.glob('./photos/*.jpg')`, 'app/views (old)/photos/new.jpg'],
    [`import.meta.glob('../snippets/*.md', { query: '?raw' })`, 'app/snippets/new.md'],
    [`import.meta.glob('/icons/*.svg')`, 'app/icons/new.svg'],
    [`import.meta.glob('./*.png', { base: '../tiles' })`, 'app/tiles/new.png'],
    ['import(`../words/${language}.json`)', 'app/words/de.json'],
    ['new URL(`./sounds/${name}.mp3`, import.meta.url)', 'app/views (old)/sounds/new.mp3'],
    [`new URL('map.geojson', import.meta.url)`, 'app/views (old)/map.geojson'],
  ])('%s notices %s, and no new post', (code, file) => {
    const root = tempDir({ 'app/posts/first.md': '' })
    expect(code).toMatch(NAMES_FILES)
    const globs = globsIn(code, `${root}/app/views (old)/View.vue`, foldersOf(root))
    const post = { 'app/posts/new/index.md': '', 'app/posts/new/a.jpg': '', 'app/posts/new/a.json': '' }
    expect(changeAfter(root, { globs }, () => writeFiles(root, post))).toBeUndefined()
    expect(changeAfter(root, { globs }, () => writeFiles(root, { [file]: '' }))).toBe(`${file} was added`)
  })

  test('a pattern may leave the site', () => {
    const above = tempDir({ 'site/app/View.vue': '' })
    const root = `${above}/site`
    const globs = globsIn(`import.meta.glob('../../data/*.json')`, `${root}/app/View.vue`, foldersOf(root))
    expect(changeAfter(root, { globs }, () => writeFiles(above, { 'data/a.json': '' }))).toBe(
      `${above}/data/a.json was added`,
    )
  })

  test.each([
    [`url(a.png), URL( "../a%20b.png?v=1#x" )`, ['/site/app/css/a.png', '/site/app/a b.png'], []],
    [`image-set('~/a.png' 1x)`, ['/site/app/a.png'], []],
    [`url('/a.png')`, ['/site/app/a.png'], ['/a.png']],
    [`url(data:image/png;base64,AA), url(https://example.com/a.png), url(#shape), "a.png"`, [], []],
  ])('the style %s', (value, files, rootPaths) => {
    expect(pathsInStyle(value, '/site/app/css/a.css', foldersOf('/site'))).toEqual({ files, rootPaths })
  })
})

test('a registry counts only where a bundle has it', () => {
  const root = tempDir({ 'utils/registry.ts': '0' })
  const declared = { globs: ['**/*.ts'], content: ['utils/registry.ts'] }
  const edit = text => () => writeFiles(root, { 'utils/registry.ts': text })
  expect(changeAfter(root, declared, edit('1'))).toBeUndefined()
  expect(changeAfter(root, { ...declared, files: declared.content }, edit('2'))).toBe('utils/registry.ts has changed')
})

test('a file that must exist may change, and may not go', () => {
  const root = tempDir({ 'public/a.png': '0' })
  const declared = { mustExist: ['public/a.png'] }
  expect(changeAfter(root, declared, () => writeFiles(root, { 'public/a.png': '1' }))).toBeUndefined()
  expect(changeAfter(root, declared, () => rmSync(join(root, 'public/a.png')))).toBe('public/a.png was removed')
})

test('a file that was saved while the build ran counts as changed', () => {
  const root = tempDir({ 'a.vue': '' })
  const inputs = { ...NONE, files: ['a.vue'] }
  expect(firstChange(stampFiles(inputs, root, Date.now() - 60_000), stampFiles(inputs, root))).toBe('a.vue has changed')
})

test("a variable's value is in no stamp, and the site's address is left to the plan", () => {
  const stamps = stampVariables(
    { ...NONE, variablePrefixes: ['NUXT_'] },
    { NUXT_KEY: 'secret', NUXT_SITE_URL: 'a', B: 'b' },
  )
  expect(stamps).toEqual({ 'the variable NUXT_KEY': expect.not.stringContaining('secret') })
})
