import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import * as fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { loadValidCatalog } from '../../lib/catalog/load.ts'
import { stringLiteral } from '../../lib/scaffold/object-text.ts'
import { ownSpec, packageSpec } from '../../lib/scaffold/package-spec.ts'
import { withEntries } from '../../lib/scaffold/registry-text.ts'
import { catalogOf } from '../support/catalog.ts'
import { git } from '../support/git.ts'
import { pushpost, tempDir } from '../support/run.ts'

describe('new', () => {
  test('adds a draft of each kind, whatever its title, and says what is next', async () => {
    const { root } = await catalogOf({ articles: 'a: ok' })
    const titles = { article: 'It\'s "C++" </script> `${x}` \\', tool: '天気 2048', game: 'Page' }
    for (const [kind, title] of Object.entries(titles)) {
      expect(await pushpost(['new', kind, title], { cwd: root })).toMatchObject({ status: 0, stdout: expect.stringContaining('remove "draft: true"') })
    }
    const { unpublished } = await loadValidCatalog(root)
    expect(Object.fromEntries(unpublished.map(entry => [entry.key, entry.title]))).toEqual({
      'articles/its-c-plus-plus-script-x': titles.article, 'tools/天気-2048': titles.tool, 'games/my-page': titles.game,
    })
  })

  test('refuses a duplicate and a file that exists, and writes nothing', async () => {
    const { root } = await catalogOf({ articles: `a: { ...ok, previousSlugs: ['old'] }`, files: { 'app/content/articles/mine.md': 'Mine.' } })
    const registry = () => readFileSync(join(root, 'utils/articlesRegistry.ts'), 'utf8')
    const before = registry()
    for (const [title, message] of [['A', 'already belongs to articles/a'], ['Old', 'already belongs to articles/a'], ['Mine', 'already exists']]) {
      expect(await pushpost(['new', 'article', title], { cwd: root })).toMatchObject({ status: 1, stderr: expect.stringContaining(message) })
    }
    expect(registry()).toBe(before)
    expect((await pushpost(['new', 'essay', 'B'], { cwd: root })).status).toBe(2)
  })

  test('keeps a registry\'s byte-order mark, line ends, tabs, quotes and comments', async () => {
    const before = '\uFEFF// Games { here }\r\nexport const games = {\r\n\ta: {\r\n\t\ttitle: "A", description: "D", component: () => import("~/A.vue")\r\n\t} // the first }\r\n} as const\r\n'
    const { root } = await catalogOf({ files: { 'utils/gamesRegistry.ts': before } })
    await pushpost(['new', 'game', 'B'], { cwd: root })
    const after = readFileSync(join(root, 'utils/gamesRegistry.ts'), 'utf8')
    expect(after.replace(/\t"b": \{\r\n\t\ttitle: "B",[^]*?\t\},\r\n/, '')).toBe(before.replace('} // the', '}, // the'))
  })

  test.each(['export const games = {}', 'const games = { ...more, }\nexport { games }', 'export const games: Registry = { /* none */ }'])('adds to %j', (source) => {
    const text = withEntries(source, 'file', 'games', [['b', () => ['draft: true']]]).replace(/export \{.*|export |: Registry/g, '')
    expect(new Function('more', `${text}\nreturn games`)({})).toEqual({ b: { draft: true } })
  })

  test('any text survives as a literal', () => {
    fc.assert(fc.property(fc.string({ unit: fc.constantFrom(...'a\'"\\`$\n\u2028é') }), text => new Function(`return ${stringLiteral(text)}`)() === text), { seed: 1 })
  })
})

describe('init', () => {
  test('writes a valid site with the given name and address, and no engine', async () => {
    const root = join(tempDir(), 'my site')
    const { status } = await pushpost(['init', root, '--from', 'https://git.example/me/pushpost.git', '--name', 'Ada\'s $& site', '--url', 'https://ada.example/blog'])
    expect(status).toBe(0)
    const { site, entries } = await loadValidCatalog(root)
    expect(site).toMatchObject({ name: 'Ada\'s $& site', url: 'https://ada.example/blog/' })
    expect(entries.map(entry => entry.type).sort()).toEqual(['articles', 'games', 'pages', 'tools'])
    expect(JSON.parse(readFileSync(join(root, 'package.json'), 'utf8')).dependencies).toEqual({ pushpost: 'git+https://git.example/me/pushpost.git' })
    expect(['.gitignore', '.github/workflows/deploy.yml', 'infra/n8n/workflow.json', 'lib'].map(path => existsSync(join(root, path)))).toEqual([true, true, true, false])
  })

  test('refuses a folder that is not empty, a bad address and a missing tarball', async () => {
    const cwd = tempDir({ 'full/notes.txt': 'Mine.' })
    expect(await pushpost(['init', 'full'], { cwd })).toMatchObject({ status: 1, stderr: expect.stringContaining('is not empty') })
    expect((await pushpost(['init', 'a', '--from', 'github:me/pushpost', '--url', 'ada.example'], { cwd })).status).toBe(2)
    expect((await pushpost(['init', 'a', '--from', 'gone.tgz'], { cwd })).stderr).toContain('There is no')
    expect(existsSync(join(cwd, 'a'))).toBe(false)
  })

  test('by default a site depends on where this copy came from, without its token', () => {
    const clone = tempDir()
    git(clone, ['init', '--quiet'])
    expect(ownSpec(clone)).toBe(`git+${pathToFileURL(clone)}`)
    git(clone, ['remote', 'add', 'origin', 'https://me:token@git.example/pushpost.git'])
    expect(ownSpec(clone)).toBe('git+https://git.example/pushpost.git')
    expect(ownSpec(join(tempDir({ 'package.json': '{ "dependencies": { "pushpost": "github:me/pushpost" } }' }), 'node_modules/pushpost'))).toBe('github:me/pushpost')
    expect(packageSpec('git@git.example:me/pushpost.git', '.')).toBe('git+ssh://git@git.example/me/pushpost.git')
  })
})
