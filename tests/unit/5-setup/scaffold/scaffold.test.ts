import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import * as fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { diskFiles } from '../../../../lib/1-read/catalog/files.ts'
import { draftEntry } from '../../../../lib/5-setup/scaffold/new-entry.ts'
import { loadCatalog, loadValidCatalog } from '../../../../lib/1-read/catalog/load.ts'
import { stringLiteral } from '../../../../lib/5-setup/scaffold/object-text.ts'
import { withEntries } from '../../../../lib/5-setup/scaffold/registry-text.ts'
import { catalogOf, NOW } from '../../../support/catalog.ts'
import { reads } from '../../../support/folder.ts'
import { pushpost, writeFiles } from '../../../support/run.ts'

describe('new', () => {
  test('adds a draft of each kind, whatever its title, and says what is next', async () => {
    const { root } = await catalogOf({ articles: 'a: ok' })
    const titles = { article: 'It\'s "C++" </script> `${x}` \\', tool: '天気 2048', game: 'Page' }
    for (const [kind, title] of Object.entries(titles)) {
      expect(await pushpost(['new', kind, title], { cwd: root })).toMatchObject({
        status: 0,
        stdout: expect.stringContaining('remove "draft: true"'),
      })
    }
    const { unpublished } = await loadValidCatalog(root)
    expect(Object.fromEntries(unpublished.map(entry => [entry.key, entry.title]))).toEqual({
      'articles/its-c-plus-plus-script-x': titles.article,
      'tools/天気-2048': titles.tool,
      'games/my-page': titles.game,
    })
  })

  test('writes one file where the registry reads a folder, and leaves the registry as it is', async () => {
    const registry = name => reads(name, `...fromFolder('~/${name}')`)
    const { root } = await catalogOf({
      files: { 'utils/articlesRegistry.ts': registry('articles'), 'utils/gamesRegistry.ts': registry('games') },
    })
    const title = '"Vue": it\'s #1'
    for (const kind of ['article', 'game']) expect((await pushpost(['new', kind, title], { cwd: root })).status).toBe(0)
    expect(await loadValidCatalog(root)).toMatchObject({
      problems: [],
      unpublished: [
        { title, body: 'app/articles/vue-its-1.md', status: 'draft' },
        { title, body: 'app/games/vue-its-1.md', component: 'app/components/games/vue-its-1/VueIts1.vue' },
      ],
    })
    expect(readFileSync(join(root, 'utils/articlesRegistry.ts'), 'utf8')).toBe(registry('articles'))
    expect((await pushpost(['new', 'article', title], { cwd: root })).stderr).toContain(
      'app/articles/vue-its-1.md\n  The slug',
    )
  })

  test('leaves placeholders that are refused by name once the draft is to go out', async () => {
    const { root } = await catalogOf({
      files: { 'utils/articlesRegistry.ts': reads('articles', `...fromFolder('~/p')`) },
    })
    const add = async (type, folder?) => {
      const files = diskFiles(root)
      const wish = { section: type, title: 'New', folder }
      const { writes, fieldsFile } = draftEntry(await loadCatalog({ files, now: NOW }), files, wish, NOW)
      writeFiles(root, { ...writes, [fieldsFile]: writes[fieldsFile].replace(/draft: true,?/, '') })
    }
    await add('tools')
    await add('articles', 'app/p')
    const { entries, problems } = await loadCatalog({ files: diskFiles(root), now: NOW })
    expect(entries).toEqual([])
    expect(problems).toMatchObject([
      { file: 'utils/toolRegistry.ts', place: ['new', 'description'], message: expect.stringContaining('placeholder') },
      { file: 'app/p/new.md', place: ['line 3', 'description'], message: expect.stringContaining('Start with the') },
    ])
  })

  test('refuses a duplicate and a file that exists, and writes nothing', async () => {
    const { root } = await catalogOf({
      articles: `a: { ...ok, previousSlugs: ['old'] }`,
      files: { 'app/content/articles/mine.md': 'Mine.' },
    })
    const registry = () => readFileSync(join(root, 'utils/articlesRegistry.ts'), 'utf8')
    const before = registry()
    for (const [title, message] of [
      ['A', 'already belongs to articles/a'],
      ['Old', 'already belongs to articles/a'],
      ['Mine', 'already exists'],
    ]) {
      expect(await pushpost(['new', 'article', title], { cwd: root })).toMatchObject({
        status: 1,
        stderr: expect.stringContaining(message),
      })
    }
    expect(registry()).toBe(before)
    expect((await pushpost(['new', 'essay', 'B'], { cwd: root })).status).toBe(2)
  })

  test("keeps a registry's byte-order mark, line ends, tabs, quotes and comments", async () => {
    const before =
      '\uFEFF// Games { here }\r\nexport const games = {\r\n\ta: {\r\n\t\ttitle: "A", description: "D", component: () => import("~/A.vue")\r\n\t} // the first }\r\n} as const\r\n'
    const { root } = await catalogOf({ files: { 'utils/gamesRegistry.ts': before } })
    await pushpost(['new', 'game', 'B'], { cwd: root })
    const after = readFileSync(join(root, 'utils/gamesRegistry.ts'), 'utf8')
    expect(after.replace(/\t"b": \{\r\n\t\ttitle: "B",[^]*?\t\},\r\n/, '')).toBe(
      before.replace('} // the', '}, // the'),
    )
  })

  test.each([
    'export const games = {}',
    'const games = { ...more, }\nexport { games }',
    'export const games: Registry = { /* none */ }',
  ])('adds to %j', source => {
    const text = withEntries(source, 'file', 'games', [['b', () => ['draft: true']]]).replace(
      /export \{.*|export |: Registry/g,
      '',
    )
    expect(new Function('more', `${text}\nreturn games`)({})).toEqual({ b: { draft: true } })
  })

  test('any text survives as a literal', async () => {
    await fc.assert(
      fc.property(
        fc.string({ unit: fc.constantFrom(...'a\'"\\`$\n\u2028é') }),
        text => new Function(`return ${stringLiteral(text)}`)() === text,
      ),
      { seed: 1 },
    )
  })
})
