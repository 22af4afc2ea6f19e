import * as fc from 'fast-check'
import { afterEach, describe, expect, test, vi } from 'vitest'
import { readYaml } from '../../../../lib/1-read/catalog/folder/front-matter-data.ts'
import { readPlainYaml } from '../../../../lib/1-read/catalog/folder/plain-yaml.ts'
import { frontMatterOf } from '../../../../lib/1-read/catalog/folder/write.ts'
import { loadValidCatalog } from '../../../../lib/1-read/catalog/load.ts'
import { catalogOf } from '../../../support/catalog.ts'
import { entryOf, folderOf, keys, post, reads } from '../../../support/folder.ts'

describe('a file', () => {
  const yaml = '---\ntitle: Größe\ndate: 2026-03-20\ntags: [Vue, 2026]\n---\nThe text.\n'
  test.each([
    ['YAML', yaml],
    ['TOML', '+++\ntitle = "Größe"\ndate = 2026-03-20\ntags = ["Vue", 2026]\n+++\nThe text.\n'],
    ['JSON', '{\n  "title": "Größe",\n  "date": "2026-03-20",\n  "tags": ["Vue", 2026]\n}\nThe text.\n'],
    ['fenced JSON', '---json\n{ "title": "Größe", "date": "2026-03-20", "tags": ["Vue", 2026] }\n---\nThe text.\n'],
    [
      "Zola's tables",
      '+++\ntitle = "Größe"\ndate = 2026-03-20\n[taxonomies]\ntags = ["Vue", "2026"]\n+++\nThe text.\n',
    ],
    [
      "a phone's capitals and spaces",
      '\n--- \nTitle:\u00A0Größe\nDate: 20 March 2026\nTags: Vue, 2026\n---\nThe text.',
    ],
    [
      'TOML from a web page',
      '+++\ntitle\u00A0=\u00A0"Größe"\ndate = 2026-03-20\ntags = ["Vue", 2026]\n+++\nThe text.\n',
    ],
    ['Notepad', `\uFEFF${yaml.replaceAll('\n', '\r\n')}`],
    ['UTF-16', Buffer.from(`\uFEFF${yaml}`, 'utf16le')],
  ])('in %s is the entry that a registry would hold', async (_, text) => {
    const {
      entries: [written],
    } = await catalogOf({
      articles: `a: { title: 'Größe', published: '2026-03-20', tags: ['Vue', '2026'], body: '~/posts/a.md' }`,
      files: { 'app/posts/a.md': 'The text.' },
    })
    expect(await entryOf(text)).toEqual({ ...written, isFile: true })
  })

  test("takes other tools' spellings, and passes over their own fields", async () => {
    const fields =
      'lastmod: 2026-04-01\nsummary: Lead.\ncover: { image: "my photo.jpg", alt: A lake, relative: true }\naliases: [/2019/a.html, old]\n' +
      'categories: [One, Two]\nauthor: Ann Guest\ncanonical_url: https://example.org/a\ncssclasses: [wide]\nlayout: post\ncreated: 2020-01-01\nannounce: no'
    expect(await entryOf(post(fields), { files: { 'app/posts/my photo.jpg': '' } })).toMatchObject({
      updated: '2026-04-01T00:00:00+00:00',
      description: 'Lead.',
      image: { src: '~/posts/my photo.jpg', alt: 'A lake' },
      redirectFrom: ['/2019/a.html', '/articles/old/'],
      category: { label: 'One' },
      tags: [{ label: 'Two' }],
      authors: [{ name: 'Ann Guest' }],
      canonical: 'https://example.org/a',
      announce: false,
    })
  })

  test('keeps values as they are written, and leaves out those that are blank', async () => {
    expect(await entryOf(post('title: 1.10\ntags:\n  - 007\n  - No\n  -\ndescription:\ncover: ""'))).toMatchObject({
      title: '1.10',
      tags: [{ label: '007' }, { label: 'No' }],
      description: 'Text.',
      image: undefined,
    })
  })

  test('has a slug from its name, its folder or its field, and a title from its heading or its name', async () => {
    const { entries } = await folderOf({
      'C# & Café.md': post(),
      '2026/my-trip/index.md': post('', '```sh\n# a comment\n```\n\n## A section'),
      'b.markdown': post('slug: chosen', '# A *fine* heading {#top}'),
    })
    expect(Object.fromEntries(entries.map(({ slug, title }) => [slug, title]))).toEqual({
      'c-sharp-and-cafe': 'C# & Café',
      'my-trip': 'My trip',
      'chosen': 'A fine heading',
    })
  })

  test('is a tool or a nested page too, and the inner of two folders has its files', async () => {
    const { entries, report } = await catalogOf({
      files: {
        'utils/toolRegistry.ts': reads('tools', `...fromFolder('~~/site/tools')`),
        'utils/pagesRegistry.ts': reads('pages', `...fromFolder('../site')`),
        'site/tools/count/index.md': '---\ntitle: Count\ncomponent: ./View.vue\nimage: shot.png\n---\n',
        'site/tools/count/View.vue': '',
        'site/tools/count/shot.png': '',
        'site/docs/start.md': '---\ntitle: Start\n---\nText.',
      },
    })
    expect(report).toBe('')
    expect(entries).toMatchObject([
      { key: 'tools/count', component: 'site/tools/count/View.vue', interactive: true },
      { path: '/docs/start/' },
    ])
  })

  test('that an entry names as its body is no second entry, but is a note of its vault', async () => {
    const { entries, unpublished } = await folderOf(
      { 'a.md': post() },
      { obsidian: true, written: `b: { title: 'B', draft: true, body: '~/posts/a.md' },` },
    )
    expect([...entries, ...unpublished]).toMatchObject([{ key: 'articles/b', vault: 'app/posts' }])
  })

  test('in a vault has other names, properties of its own, and no comment in its fields', async () => {
    const fields =
      'aliases: [Other name]\nrating: 7\nrelated: ["[[B]]"]\ncategory: "[[Books]]"\ntags: ["#one"]\ndescription: Lead %%secret%% here\ncover: "[[c.png]]"'
    const entry = await entryOf(post(fields, '# Head %%secret%% [[B|line]]'), {
      obsidian: true,
      files: { 'app/posts/files/c.png': '' },
    })
    expect(entry).toMatchObject({
      aliases: ['Other name'],
      redirectFrom: [],
      category: { label: 'Books' },
      tags: [{ label: 'one' }],
    })
    expect(entry.image.src).toBe('~/posts/files/c.png')
    expect(entry.title).toMatch(/^Head +line$/)
    expect(JSON.stringify(entry)).not.toContain('secret')
  })

  test("with a future date is scheduled, in the site's time zone, whichever the format", async () => {
    const { unpublished } = await folderOf(
      {
        'a.md': '---\ndate: 2026-06-01T09:00\n---\nA',
        'b.md': '+++\ndate = 2020-01-01\npublishDate = 2026-06-01T09:00:00\n+++\nB',
      },
      { settings: `timeZone: 'America/New_York'` },
    )
    expect(unpublished.map(({ status, published }) => `${status} ${published}`)).toEqual(
      Array(2).fill('scheduled 2026-06-01T09:00:00-04:00'),
    )
  })
})

describe('what stays private', () => {
  test.each([
    'draft: true',
    'Draft: "yes"',
    'isDraft: True',
    'publish: false',
    'published: false',
    'dg-publish: no',
    'private: true',
    'status: Draft',
  ])('%s is a draft, with no warning', async field =>
    expect(await folderOf({ 'a.md': post(field) })).toMatchObject({
      entries: [],
      unpublished: [{ status: 'draft' }],
      report: '',
    }),
  )

  test.each([
    'draft: maybe',
    'draft:',
    'publish:',
    'hidden: true',
    'password: x',
    'expiryDate: 2026-04-01',
    'status: in review',
    'tags: [vue, draft]',
    'published: false\npublish: true',
  ])('%j is unclear, so it is a draft and the owner is told', async field => {
    const { entries, report } = await folderOf({ 'a.md': post(field) })
    expect(entries).toEqual([])
    expect(report).toMatch(/^app\/posts\/a\.md › line 3 › \w+ \(warning\)\n.* a draft\./)
  })

  test.each([
    'draft: false',
    'published: true',
    'status: published',
    'share: false',
    'hidden: false',
    'tags: [private]\npublish: true',
  ])('%j is public', async field => expect((await entryOf(post(field))).status).toBe('published'))

  test.each([
    ['a.md', 'Only text.', 'no front matter'],
    ['a.md', '---\nA text between two rules.\n---\n', 'no front matter'],
    ['2026-03-20-a.md', '---\ncreated: 2026-03-20\n---\nText.', 'no date'],
    ['drafts/a.md', post(), 'the folder "drafts"'],
    ['_old/a/index.md', post(), 'the folder "_old"'],
    ['_a.md', post(), 'starts with _'],
    ['a (conflicted copy 2026-03-21).md', post(), 'a conflict'],
    ['a.mdx', post(), 'MDX is not read'],
    ['my-post', post(), 'ends in .md'],
    ['a.md.txt', post(), 'ends in .md'],
  ])('%s with %j is held back', async (name, text, reason) => {
    expect(await folderOf({ [name]: text })).toMatchObject({
      entries: [],
      invalidKeys: [],
      report: expect.stringContaining(reason),
    })
  })

  test('a file with no front matter is no tool and no page', async () => {
    const registries = {
      'utils/toolRegistry.ts': reads('tools', `...fromFolder('~/t')`),
      'utils/pagesRegistry.ts': reads('pages', `...fromFolder('~/p')`),
    }
    expect(
      await catalogOf({ files: { ...registries, 'app/t/README.md': 'Notes.', 'app/p/todo.md': 'Notes.' } }),
    ).toMatchObject({ entries: [], invalidKeys: [] })
  })

  test("a vault's templates, trash, diary and clippings stay in, and no private note can stop the build", async () => {
    const { entries, invalidKeys, problems } = await folderOf(
      {
        '.obsidian/templates.json': '{ "folder": "Vorlagen" }',
        '.obsidian/daily-notes.json': '{ "folder": "Tage/" }',
        '.obsidian/app.json': '{ "userIgnoreFilters": ["Archiv/"] }',
        '.trash/Gone.md': post(),
        'Vorlagen/Post.md': '---\ndate: {{date}}\n---\n',
        'Templates/Other.md': '---\ndate: <% tp.date.now() %>\ntitle: a: b\n---\n',
        'Tage/Montag.md': post(),
        'Archiv/Alt.md': post(),
        '2026-03-20.md': post(),
        'Saved.md': post('tags:\n  - clippings'),
        'Sketch.excalidraw.md': post(),
        'Ideas/Post.md': 'It has the slug of a published note.',
        'Broken.md': '---\ntitle: a: b\n---\n',
        'Odd.md': '---\ncover: missing.png\npreviousSlugs: [post]\n---\n',
        'Post.md': post(),
        'Tage/Shared.md': post('publish: true'),
      },
      { obsidian: true },
    )
    expect(keys(entries)).toEqual(['articles/post', 'articles/shared'])
    expect(invalidKeys).toEqual([])
    expect(problems.map(({ severity, file }) => `${severity} ${file.slice(10)}`)).toEqual(
      ['2026-03-20.md', 'Archiv/Alt.md', 'Saved.md', 'Tage/Montag.md'].map(file => `warning ${file}`),
    )
  })

  test('a slip in a daily note that is published is an error, and does not take it down', async () => {
    expect(
      (await folderOf({ '2026-03-20.md': post('publish: true\ntitle: a: b') }, { obsidian: true })).invalidKeys,
    ).toEqual(['articles/2026-03-20'])
  })

  test('a note that was meant to go out says why it does not', async () => {
    const { report } = await folderOf(
      { 'a.md': '---\npublish: true\n---\nA', 'b.md': '---\ndtae: 2026-03-20\n---\nB' },
      { obsidian: true },
    )
    expect(report).toMatch(/a\.md › line 1\n.*b\.md › line 1 \(warning, 2 times\)\n {2}It has no date/)
  })
})

describe('an error', () => {
  afterEach(() => {
    vi.unstubAllEnvs()
    vi.restoreAllMocks()
  })

  test.each([
    [post('lastmod: 03/05/2026'), 'line 3 › lastmod\n  "03/05/2026" could be'],
    [post('darft: true'), 'line 3 › darft\n  "darft" is not a field. Did you mean "draft"?'],
    [post('title: Vue: a start'), 'line 3\n  The front matter cannot be read here'],
    [post('title: *Stars*'), 'line 3\n  The front matter cannot be read here'],
    [post('draft: true\ndraft: false'), 'line 4\n  This field is written twice'],
    [post('faq:\n  - question: A\n    answer: B\n  - question: C\n    answer: [D]'), 'line 7 › faq › 1 › answer'],
    [post('\ncover: gone.jpg'), 'line 4 › cover\n  There is no app/posts/gone.jpg'],
    [post('slug: My Post'), 'line 3 › slug\n  "My Post" is not safe'],
    [post('tags:\n  - one\n  - #private'), 'line 3 › tags\n  YAML takes "#private" for a comment'],
    ['+++\ndate = 2026-02-30\n+++\n', 'line 2\n  "2026-02-30" is not a date'],
    ['{\n"draft": true,\n"draft": false\n}\n', 'line 3\n  This field is written twice'],
    [post('body: ~/a.md'), 'line 3 › body'],
    [post('aliases: [/articles/a/]'), 'line 3 › aliases\n  "/articles/a/" is this entry\'s own address'],
    [post('related: [nothing]'), 'line 3 › related\n  "articles/nothing" is not an entry'],
    ['---\ndate: 2026-03-20\n\nText.', 'line 1\n  The front matter is never closed'],
    ['+++\ndate = 2026-03-20\ntitle = Bare\n+++\n', 'line 3\n  The front matter cannot be read here'],
    ['+++\ndate = 2026-03-20\n[rating]\ncount = 1\nvalue = 9\n+++\n', 'line 5 › rating › value'],
    ['{\n"date": "2026-03-20"\n"title": "A"\n}\n', 'line 3\n  The front matter cannot be read here'],
    ['{\n"title": "A",\n"date": "soon"\n}\n', 'line 3 › date'],
  ])('in %j names the line', async (text, message) => {
    const { entries, invalidKeys, report } = await folderOf({ 'a.md': text })
    expect([entries.length, invalidKeys.length]).toEqual([0, 1])
    expect(report).toContain(`app/posts/a.md › ${message}`)
  })

  test('a title that YAML cuts short gets a warning', async () => {
    expect((await folderOf({ 'a.md': post('title: Fixing bug #12') })).report).toContain(
      'line 3 › title (warning)\n  YAML takes "#12" for a comment',
    )
  })

  test('two sources for one slug are both named', async () => {
    const written = `b: { title: 'B', published: '2026-01-01', body: '~/a.md' },`
    const { report } = await folderOf({ 'a.md': post(), 'a/index.md': post(), 'c.md': post('slug: b') }, { written })
    expect(report).toContain('app/posts/a/index.md › line 1 › slug\n  "a" is also the slug of app/posts/a.md.')
    expect(report).toContain(
      'app/posts/c.md › line 3 › slug\n  "b" is also the slug of the entry in utils/articlesRegistry.ts.',
    )
  })

  test.each([
    [`...fromFolder('~/psots')`, "fromFolder\n  There is no folder app/psots. Did you mean '~/posts'?"],
    [`...fromFolder('~/Posts')`, "fromFolder\n  There is no folder app/Posts. Did you mean '~/posts'?"],
    [`...fromFolder('posts')`, "fromFolder\n  There is no folder posts. Did you mean '~/posts'?"],
    [`...fromFolder('~/later')`, 'fromFolder (warning)\n  There is no file in app/later'],
    [`...fromFolder('~/posts'), ...fromFolder('~/posts/')`, 'is also read by'],
    [`...fromFolder('~/posts', { obsidain: true })`, 'Did you mean "obsidian"?'],
    [`...fromFolder('../../elsewhere')`, 'is not a folder inside the project'],
    [`...fromFolder('~~/public/posts')`, 'drafts too'],
    [`...Object.fromEntries(Object.entries(fromFolder('~/posts')))`, 'cannot be filtered or mapped'],
    [`posts: fromFolder('~/posts')`, 'No registry holds this folder'],
  ])('in %s is named', async (members, message) => {
    const files = { 'utils/articlesRegistry.ts': reads('articles', members), 'app/posts/a.md': post() }
    expect(
      await catalogOf({ files }).then(
        ({ report }) => report,
        error => error.message,
      ),
    ).toContain(message)
  })

  test("is an annotation in Actions, with its path from the repository's root", async () => {
    const { root } = await folderOf({ 'a, b.md': post('lastmod: 100%') })
    vi.stubEnv('GITHUB_ACTIONS', 'true')
    vi.stubEnv('GITHUB_WORKSPACE', '/repository')
    vi.spyOn(process, 'cwd').mockReturnValue('/repository/site')
    const write = vi.spyOn(process.stderr, 'write').mockReturnValue(true)
    await expect(loadValidCatalog(root)).rejects.toThrow('1 problem to mend')
    expect(write.mock.calls).toEqual([
      [
        expect.stringMatching(
          /^::error file=site\/app\/posts\/a%2C b\.md,line=3,title=lastmod::"100%25" is not a date.*\n$/,
        ),
      ],
    ])
  })
})

describe('front matter', () => {
  const pieces = [
    'a',
    'É',
    '1',
    '0',
    '.',
    ' ',
    ' ',
    ':',
    '#',
    '-',
    ',',
    '[',
    ']',
    '"',
    "'",
    '\\',
    '/',
    '{',
    '&',
    '*',
    '?',
    'true',
    'null',
    '~',
    '\t',
    '\u00A0',
    '😀',
  ]
  const text = fc.string({ unit: fc.constantFrom(...pieces), maxLength: 5 })

  test('that is read without the library reads as it does with it', async () => {
    const value = fc.oneof(
      text,
      text.map(inner => `"${inner}"`),
      fc.array(text, { maxLength: 3 }).map(items => `[${items.join(', ')}]`),
      fc.constant(''),
    )
    const start = fc.constantFrom('a: ', 'b: ', 'c-d: ', 'e:', 'null: ', 'constructor: ', '- ', '  - ', '  ')
    let count = 0
    await fc.assert(
      fc.property(fc.array(fc.tuple(start, value), { minLength: 1, maxLength: 3 }), lines => {
        const written = `\n${lines.map(line => line.join('')).join('\n')}\n`
        const plain = readPlainYaml(written)
        if (!plain || !Object.keys(plain).length) return
        count++
        expect(readYaml(written)).toEqual({ value: plain })
      }),
      { seed: 1, numRuns: 10_000 },
    )
    expect(count).toBeGreaterThan(500)
  })

  test('that is written reads back as its fields', async () => {
    const titles = await fc.sample(text.map(title => title.replace(/\s+/g, ' ').trim()).filter(Boolean), {
      seed: 1,
      numRuns: 200,
    })
    const files = titles.map((title, index) => [
      `${index}.md`,
      frontMatterOf({ title, published: '2026-03-20', tags: ['private'], takeaways: [`x${title}`] }),
    ])
    const { entries, report } = await folderOf(Object.fromEntries(files))
    expect(report).toBe('')
    expect(
      entries.sort((a, b) => Number(a.slug) - Number(b.slug)).map(entry => [entry.title, entry.takeaways[0]]),
    ).toEqual(titles.map(title => [title, `x${title}`]))
  })
})
