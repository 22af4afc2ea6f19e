import { existsSync, mkdirSync, readFileSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { describe, expect, it } from 'vitest'
import { detect, showWhatIsNew } from '../../../../lib/4-ship/announce/pending/detect.ts'
import { revisionFiles } from '../../../../lib/4-ship/announce/pending/revision-files.ts'
import { articleFiles, git, siteAt, siteConfig, siteRepository } from '../../../support/git.ts'
import { tempDir, writeFiles } from '../../../support/run.ts'

const REGISTRY = 'utils/articlesRegistry.ts'

async function detected({ root }, revisions = {}, now = new Date()) {
  const notes: string[] = []
  const { items } = await detect(
    { root, env: {}, clock: { now: () => now, sleep: async () => {} }, note: text => notes.push(text) },
    revisions,
  )
  return { keys: items.map(({ type, slug }) => `${type}/${slug}`), notes: notes.join('\n') }
}
const newSince = async (site, base = 'HEAD~1') => (await detected(site, { base })).keys

function tools(entries) {
  const lines = Object.entries<any>(entries).map(
    ([slug, [title, view]]) =>
      `'${slug}': { title: '${title}', description: 'A tool.', component: () => import('~/components/${view}.vue') },`,
  )
  return {
    'utils/toolRegistry.ts': `export const tools = {\n${lines.join('\n')}\n}`,
    ...Object.fromEntries(
      Object.values<any>(entries).map(([, view]) => [`app/components/${view}.vue`, '<template><p /></template>']),
    ),
  }
}

describe('the detect command', () => {
  it('prints each item with raw text, and sets the step outputs', async () => {
    const site = siteRepository({ old: {} }, { url: 'https://example.com/blog' })
    const title = 'Why </script> ends; Q&A: "C++" it\'s $(x)'
    site.publish({ old: {}, 天気: { title, tags: ['HTTP'] } })
    const outputs = join(tempDir(), 'outputs')
    const { status, stdout } = await site.detect(['--json'], { GITHUB_OUTPUT: outputs })

    const url = 'https://example.com/blog/articles/%E5%A4%A9%E6%B0%97/'
    const item = {
      type: 'articles',
      section: 'articles',
      slug: '天気',
      title,
      description: 'About 天気.',
      url,
      id: 'articles/天気',
      image: `${url}card.png`,
      tags: ['HTTP'],
      site: 'https://example.com/blog/',
    }
    expect([status, JSON.parse(stdout)]).toEqual([0, { items: [item] }])
    expect(readFileSync(outputs, 'utf8')).toBe(`new_tools=[]\nnew_articles=${JSON.stringify([item])}\nnew_games=[]\n`)
  })

  it.each([
    ['0'.repeat(40), 'all zeros'],
    ['', 'empty'],
    ['f'.repeat(40), 'force push'],
    ['--output=x', 'not a commit'],
  ])('fails clearly on the base "%s"', async (base, words) => {
    expect(await siteRepository({ old: {} }).detect([`--base=${base}`, '--json'])).toMatchObject({
      status: 1,
      stdout: '',
      stderr: expect.stringContaining(words),
    })
  })
})

describe('what is new', () => {
  it('is an entry from the first of three commits, oldest first', async () => {
    const site = siteRepository({ old: {} })
    site.publish({ old: {}, later: { published: '2021-02-01' }, earlier: { published: '2021-01-01' } })
    site.commit({ 'README.md': 'One' })
    site.commit({ 'README.md': 'Two' })
    expect(await newSince(site, 'HEAD~3')).toEqual(['articles/earlier', 'articles/later'])
    expect((await detected(site, { head: 'HEAD~2' })).keys).toEqual(['articles/earlier', 'articles/later'])
    expect(await newSince(site)).toEqual([])
  })

  it('is not an entry that was edited, reordered, reformatted, moved to another file or only commented', async () => {
    const site = siteRepository({ a: {}, b: {} })
    const entry = slug =>
      `${slug}: {title:"Retitled",description:"x",published:"1 May 2020",body:"~/content/${slug}.md"}`
    site.commit({
      [REGISTRY]: `\uFEFFimport { more } from './more'\r\nexport const articles = { ${entry('b')}, /* ${entry('c')} */ ...more }`,
      'utils/more.ts': `export const more = { ${entry('a')} }`,
    })
    expect(await newSince(site)).toEqual([])

    site.commit({ 'utils/more.ts': `export const more = { ${entry('a')}, ${entry('d')} }`, 'app/content/d.md': 'Text' })
    expect(await newSince(site)).toEqual(['articles/d'])
  })

  it.each([{ draft: true }, { noindex: true }, { announce: false }])('is an entry once it loses %j', async flag => {
    const site = siteRepository({ old: {} })
    site.publish({ old: {}, fresh: flag })
    expect(await newSince(site)).toEqual([])
    site.publish({ old: {}, fresh: {} })
    expect(await newSince(site)).toEqual(['articles/fresh'])
  })

  it('is a slug that another registry already has', async () => {
    const site = siteRepository({ json: {} })
    site.commit(tools({ json: ['JSON', 'Json'] }))
    expect(await newSince(site)).toEqual(['tools/json'])
  })

  it('is a scheduled entry in exactly one of a chain of comparisons', async () => {
    const site = siteRepository({})
    const commits = ['01', '05', '15', '20'].map(day =>
      site.publish({ due: { published: '2021-03-10' } }, { date: `2021-03-${day}T12:00:00Z` }),
    )
    const chain = await Promise.all(
      [1, 2, 3].map(index => detected(site, { base: commits[index - 1], head: commits[index] })),
    )
    expect(chain.map(({ keys }) => keys)).toEqual([[], ['articles/due'], []])
  })

  it('is a scheduled entry whose date has come, with no commit since', async () => {
    const site = siteRepository({ due: { published: '2099-03-10' } })
    expect((await detected(site, { base: 'HEAD' }, new Date('2099-03-09T23:59Z'))).keys).toEqual([])
    expect((await detected(site, { base: 'HEAD' }, new Date('2099-03-10T00:00Z'))).keys).toEqual(['articles/due'])
  })

  it('is only what is committed, and the work tree stays as it is', async () => {
    const site = siteRepository({ old: {} })
    site.publish({ old: {}, fresh: {} })
    writeFiles(site.root, articleFiles({ old: {}, fresh: {}, uncommitted: {} }))
    const state = () => [
      git(site.root, ['status', '--porcelain', '--ignored']),
      git(site.root, ['for-each-ref']),
      readFileSync(join(site.root, REGISTRY)),
    ]
    const before = state()
    expect(await detected(site)).toEqual({
      keys: ['articles/fresh'],
      notes: expect.stringContaining(`uncommitted changes in ${REGISTRY}`),
    })
    expect(state()).toEqual(before)
  })
})

describe('a rename', () => {
  it('is known by previousSlugs, even when the file moves too', async () => {
    const site = siteRepository({ a: {} })
    site.publish({ b: { previousSlugs: ['a'] } })
    site.publish({ c: { previousSlugs: ['b'] } })
    expect([await newSince(site, 'HEAD~1'), (await detected(site, { base: 'HEAD~2', head: 'HEAD~1' })).keys]).toEqual([
      [],
      [],
    ])
  })

  it('is known by the same file under a new slug, unless the old entry is still there', async () => {
    const site = siteRepository({ a: {} })
    site.publish({ b: { body: '~/content/a.md' } })
    expect(await newSince(site)).toEqual([])
    site.publish({ b: { body: '~/content/a.md' }, c: { body: '~/content/a.md' } })
    expect(await newSince(site)).toEqual(['articles/c'])
  })

  it('is known by its title where entries share a component', async () => {
    const site = siteRepository()
    site.commit(tools({ km: ['Kilometres', 'Converter'], kg: ['Kilograms', 'Converter'], lb: ['Pounds', 'Converter'] }))
    site.commit(
      tools({
        litres: ['Litres', 'Converter'],
        kilometres: ['Kilometres', 'Converter'],
        kg: ['Kilograms', 'Converter'],
      }),
    )
    expect(await newSince(site)).toEqual(['tools/litres'])
  })

  it('is not assumed when one user of a shared component replaces the others', async () => {
    const site = siteRepository()
    site.commit(tools({ km: ['Kilometres', 'Converter'], kg: ['Kilograms', 'Converter'] }))
    site.commit(tools({ litres: ['Litres', 'Converter'] }))
    expect(await newSince(site)).toEqual(['tools/litres'])
  })
})

describe('an unusual history', () => {
  it('with one commit lists every entry, and says why', async () => {
    const { status, stdout } = await siteRepository({ a: {}, b: {} }).detect()
    expect([status, stdout]).toEqual([0, expect.stringContaining('first commit): 2 entries')])
  })

  it('that is shallow is not taken for a first commit', async () => {
    const site = siteRepository({ a: {} })
    const first = git(site.root, ['rev-parse', 'HEAD'])
    site.publish({ a: {}, b: {} })
    const root = tempDir()
    git(root, ['clone', '--depth=1', pathToFileURL(site.root).href, '.'])
    await expect(detected({ root })).rejects.toThrow('git fetch --unshallow')
    await expect(detected({ root }, { base: first })).rejects.toThrow('fetch-depth: 0')
  })

  it('whose base has no registries lists every entry, and says why', async () => {
    const site = siteAt(tempDir())
    site.commit({ 'README.md': 'Soon' })
    site.commit({ ...siteConfig(), ...articleFiles({ a: {} }) })
    expect(await detected(site, { base: 'HEAD~1' })).toEqual({
      keys: ['articles/a'],
      notes: expect.stringContaining('has no registries'),
    })
  })

  it('whose base has registries but no settings still knows its entries', async () => {
    const site = siteAt(tempDir())
    site.publish({ a: {} })
    site.commit({ ...siteConfig(), ...articleFiles({ a: {}, b: {} }) })
    expect(await newSince(site)).toEqual(['articles/b'])
  })

  it.each([
    ['an invalid entry', articleFiles({ old: { published: 'soon' }, bad: { published: '03/05/2020' }, good: {} })],
    ['a syntax error', { [REGISTRY]: 'export const articles = {' }],
  ])('whose base has %s goes back to the last commit that builds', async (_, files) => {
    const site = siteRepository({ old: {} })
    site.commit(files)
    await expect(detected(site)).rejects.toThrow(/cannot be built.*utils\/articlesRegistry/s)
    site.publish({ old: {}, bad: {}, good: {} })
    expect(await detected(site, { base: 'HEAD~1' })).toEqual({
      keys: ['articles/bad', 'articles/good'],
      notes: expect.stringContaining('last commit before it'),
    })
  })

  it('where no earlier commit builds counts the invalid entries as known, and names them', async () => {
    const site = siteRepository({ old: {}, legacy: { published: undefined } })
    site.publish({ old: {}, legacy: {}, fresh: {} })
    expect(await detected(site, { base: 'HEAD~1' })).toEqual({
      keys: ['articles/fresh'],
      notes: expect.stringContaining('errors in articles/legacy'),
    })
  })

  it('where nothing before can be read fails', async () => {
    const site = siteAt(tempDir())
    site.commit({ ...siteConfig(), [REGISTRY]: 'export const articles = {' })
    site.publish({ a: {} })
    await expect(newSince(site)).rejects.toThrow('Give another --base')
  })
})

describe("a revision's files", () => {
  it("serve a project in a subfolder, with imports from beside it and from today's packages", async () => {
    const repository = siteAt(tempDir())
    const site = siteAt(join(repository.root, 'my site'))
    const shared = slugs => ({ 'library/slugs.ts': `export default ${JSON.stringify(slugs)}` })
    writeFiles(site.root, {
      ...siteConfig(),
      '.gitignore': 'node_modules',
      'node_modules/titles/index.js': 'exports.titleOf = slug => slug.toUpperCase()',
      'app/content/text.md': 'Text',
      [REGISTRY]:
        `import slugs from '../../library/slugs'\nimport { titleOf } from 'titles'\n` +
        `export const articles = Object.fromEntries(slugs.map(slug => [slug, { title: titleOf(slug), description: 'x', published: '2020-01-01', body: '~/content/text.md' }]))`,
    })
    repository.commit(shared(['a']))
    repository.commit(shared(['a', 'b']))
    expect(await newSince(site)).toEqual(['articles/b'])

    expect((await site.announce(['--mark-known', '--base', 'HEAD~1'])).status).toBe(0)
    expect(git(repository.root, ['ls-tree', '-r', '--name-only', 'announcements'])).toBe('ledger.json')
    expect((await detected(site)).keys).toEqual([])
  })

  it("follow symbolic links, and find a submodule's files on disk", () => {
    const site = siteAt(tempDir({ 'texts/é a.md': 'Text', 'texts/empty.md': '' }))
    symlinkSync('texts', join(site.root, 'linked'))
    symlinkSync('loop', join(site.root, 'loop'))
    mkdirSync(join(site.root, 'module'))
    git(join(site.root, 'module'), ['init'])
    siteAt(join(site.root, 'module')).commit({ 'inner.md': 'Inner' })

    const files = revisionFiles(site.root, site.commit({}))
    expect(
      ['linked/é a.md', 'texts/empty.md', 'module/inner.md'].map(
        path => files.has(path) && files.read(path).toString(),
      ),
    ).toEqual(['Text', '', 'Inner'])
    expect(['texts', 'linked', 'loop', 'module/none.md', 'texts/empty.md/x', '../outside'].filter(files.has)).toEqual(
      [],
    )
  })
})

describe('showing what is new', () => {
  async function shown(root) {
    let text = ''
    await showWhatIsNew(root, line => (text += line))
    return text
  }

  it('lists the entries', async () => {
    expect(await shown(siteRepository({ a: {} }).root)).toMatch(/articles\/a {2}Title of a {2}https:.*no ledger yet/s)
  })

  it('explains, and does not fail, in a folder without git or without a commit', async () => {
    const root = tempDir(siteConfig())
    expect(await shown(root)).toContain('git init')
    expect(existsSync(join(root, '.git'))).toBe(false)
    git(root, ['init'])
    expect(await shown(root)).toContain('no commit yet')
  })
})
