import { mkdirSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import * as fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { withoutComments } from '../../../../lib/1-read/markdown/obsidian/comments.ts'
import { preparePages } from '../../../../lib/2-make/build/pages.ts'
import { planBuild } from '../../../../lib/2-make/build/plan.ts'
import { openCache } from '../../../../lib/2-make/files/cache.ts'
import { NOW } from '../../../support/catalog.ts'
import { tempDir } from '../../../support/run.ts'

const PICTURE = '<svg xmlns="http://www.w3.org/2000/svg" width="600" height="300"/>'
/** A published note, whose text begins on line 4. */
const note = (text, fields = '') => `---\ndate: 2026-01-05${fields}\n---\n${text}`

const OTHERS = {
  'Tea time.md': note(
    '# Tea time\n\nIntro. ^intro\n\n## Green & black\n\nLeaves.\n\n### FAQ\n\nInner.\n\n## FAQ\n\nOuter.',
    '\naliases: [Cuppa]',
  ),
  'Diary.md': 'SECRET\n\n## Part\n\nSECRET ^b',
  'Later.md': '---\ndate: 2030-01-01\n---\nSECRET',
  'Board.canvas': '{ "text": "SECRET" }',
  'files/2026 sketch (1).svg': PICTURE,
  'files/paper.pdf': 'A paper',
  'files/talk.mp3': 'A talk',
}

function vaultSite() {
  const root = tempDir({
    'site.config.ts': `export default { url: 'https://example.com', name: 'Site' }`,
    'utils/articlesRegistry.ts': `import { fromFolder } from 'pushpost/registry'\nexport const articles = { ...fromFolder('~/vault', { obsidian: true }) }`,
  })
  /** Saves these files in the vault, and gives what a build makes of Post.md. */
  return async (files, preview = false) => {
    for (const [name, text] of Object.entries<string>(files)) {
      mkdirSync(dirname(join(root, 'app/vault', name)), { recursive: true })
      writeFileSync(join(root, 'app/vault', name), text)
    }
    const plan = await planBuild(root, NOW, preview)
    const { bodies, attachments, warnings } = await preparePages(plan, openCache(join(root, '.cache'), 'test'))
    const entry = plan.entries.find(({ body }) => body.endsWith('/Post.md'))
    return {
      ...(await bodies.get(entry.path)()),
      entry,
      attached: attachments.map(({ path }) => path),
      warnings: warnings.map(({ file, place, message }) => `${file.slice('app/vault/'.length)} ${place}: ${message}`),
    }
  }
}

const post = (text, files = {}) => vaultSite()({ ...OTHERS, 'Post.md': note(text), ...files })
const TEA = 'https://example.com/articles/tea-time/'
const HERE = 'https://example.com/articles/post/'

test.each([
  ['[[tea TIME]]', '<a href="/articles/tea-time/">tea TIME</a>', `[tea TIME](${TEA})`],
  [
    '[[Tea time.md|a *cup*]] [[cuppa]]',
    'a *cup*</a> <a href="/articles/tea-time/">cuppa</a>',
    `[a \\*cup\\*](${TEA}) [cuppa](${TEA})`,
  ],
  [
    '[[Tea time#Green black]]',
    '#green--black">Tea time &gt; Green black<',
    `[Tea time \\> Green black](${TEA}#green--black)`,
  ],
  [
    '[[Tea time#Green & black#FAQ|a]] [[Tea time#Tea time|b]]',
    '#faq-1">a</a> <a href="/articles/tea-time/">',
    `[a](${TEA}#faq-1) [b](${TEA})`,
  ],
  ['[[Tea time#^INTRO|a]]', 'tea-time/#block-intro"', `[a](${TEA}#block-intro)`],
  [
    '[a](Tea%20time.md#Green%20&%20black "T") [b][r]\n\n[r]: Tea%20time',
    '#green--black" title="T"',
    `[a](${TEA}#green--black "T") [b](${TEA})`,
  ],
  ['[[#On `x`]]\n\n## On `x`', /href="#on-x"[^]*<h2 id="on-x">/, '[On \\`x\\`](#on-x)\n\n## On `x`'],
  [
    '| a |\n|-|\n| [[Tea time\\|b]] ==c== |',
    '<td><a href="/articles/tea-time/">b</a> <mark>c</mark></td>',
    `| a |\n|-|\n| [b](${TEA}) <mark>c</mark> |`,
  ],
  [
    '![[2026 sketch (1).svg|A cup|300]]',
    'alt="A cup" width="300" height="150"',
    `![A cup](${HERE}2026%20sketch%20%281%29.svg)`,
  ],
  [
    '[![100x20](<2026 sketch (1).svg>)](/)',
    'alt="" width="100" height="20"',
    `[![](${HERE}2026%20sketch%20%281%29.svg)](https://example.com/)`,
  ],
  [
    '![[talk.mp3]] ![[paper.pdf#page=3]]',
    /<audio src="\/articles\/post\/talk.mp3".*<a href/,
    `![talk](${HERE}talk.mp3) [paper.pdf](${HERE}paper.pdf#page=3)`,
  ],
  [
    '==a `==` **b**== but c == d == e',
    '<mark>a <code>==</code> <strong>b</strong></mark> but c == d == e',
    '<mark>a `==` **b**</mark> but c == d == e',
  ],
  [
    '> A^[See\n> [[Tea time]].] b[^1]\n\n[^1]: C',
    /id="footnote1"[^>]*><p>See <a/,
    `> A[^inline-1] b[^1]\n\n[^1]: C\n\n[^inline-1]: See [Tea time](${TEA}).`,
  ],
  [
    '> [!faq]- Why ==so==?\n> So.',
    /^<details class="callout note">\s*<summary[^>]*>Why <mark>/,
    '> [!NOTE] Why <mark>so</mark>?\n> So.',
  ],
  [
    '> [!Bug]+\n> > [!my-own|wide]',
    /^<details class="callout danger" open="">\s*<summary[^>]*>Bug<[^]*>My own</,
    '> [!DANGER] Bug\n> > [!NOTE] My own',
  ],
  [
    'One ^a\n\n- two ^b\n\n| c |\n|-|\n^c',
    /<p id="block-a">One<[^]*<li id="block-b">two<[^]*<table id="block-c"/,
    'One\n\n- two\n\n| c |\n|-|',
  ],
  ['## A [[#^h|b]] ^h', '<a id="block-h"></a><h2 id="a-b">A <a href="#block-h">b</a><a', `## A [b](${HERE}#block-h)`],
  ['[[Cuppa]]^a', '<p id="block-a"><a href="/articles/tea-time/">Cuppa</a></p>', `[Cuppa](${TEA})`],
  ['$$\nx\n$$\n\n^m', /^<a id="block-m"><\/a><p><span class="math-display"/, '$$\nx\n$$'],
  ['1. 1\n   2<br>\n   3\n\n- [-] a', /1<br>\n2<br>\n3[^]*checked/, '1. 1  \n   2<br>\n   3\n\n- [x] a'],
  [
    '`[[a]] %%b%%` \\[[c]] \\%% [[1]](https://a.example/)',
    '<code>[[a]] %%b%%</code> [[c]] %% <a',
    '`[[a]] %%b%%` \\[[c]] \\%% [[1]](https://a.example/)',
  ],
])('%j', async (source, html, markdown) => {
  expect(await post(source)).toMatchObject({
    html: expect[typeof html === 'string' ? 'stringContaining' : 'stringMatching'](html),
    markdown,
    warnings: [],
  })
})

test('"Strict line breaks" joins lines', async () => {
  expect((await post('a\nb', { '.obsidian/app.json': '{ "strictLineBreaks": true }' })).html).toBe('<p>a\nb</p>\n')
})

test('of files with one name, a link means the one at the root, then the nearest, then the shortest path', async () => {
  const names = {
    'A': 'root',
    'in/A': 'near',
    'in/deep/B': 'below',
    'x/B': 'short',
    'x/C': 'shortest',
    'x/y/C': 'long',
    'xy/C': 'other',
  }
  const files = Object.fromEntries(
    Object.entries(names).map(([name, slug]) => [`${name}.md`, note('Text', `\nslug: ${slug}`)]),
  )
  const { html } = await vaultSite()({ ...files, 'in/Post.md': note('[[A]] [[./A]] [[B]] [[../x/B]] [[C]] [[y/C]]') })
  expect(html.match(/(?<=articles\/)\w+/g)).toEqual(['root', 'near', 'below', 'short', 'shortest', 'long'])
})

describe('what is private', () => {
  test.each([
    [
      '[[Diary]] [[Diary#Part|b]] [c](Diary.md) [[Later]] [[Board.canvas]]',
      'Diary b c Later Board.canvas',
      /is not published, so a link/,
    ],
    [
      'a ![[Diary]] ![[Diary#Part]] ![[Diary#^b]] ![](Diary.md) ![[Later]] ![[Board.canvas]]',
      'a',
      /is not published, so its embed/,
    ],
    ['[[Nowhere]] [b](Nowhere.md)', 'Nowhere b', /line 4,\[\[Nowhere.*has nothing of that name/],
    ['a ![[Tea time#Gone]] ![[Tea time#^gone]]', 'a', /so the embed is left out/],
  ])('%j is plain text, with a warning', async (source, words, warning) => {
    const { html, markdown, attached, warnings } = await post(source)
    expect([html, markdown, attached]).toEqual([`<p>${words}</p>\n`, words, []])
    expect(warnings).toEqual(source.match(/\]\]|\)/g).map(() => expect.stringMatching(warning)))
  })

  test('deadLinks ends the warning, and the dev server embeds no draft in a published note', async () => {
    const { html, warnings } = await vaultSite()(
      { ...OTHERS, 'Post.md': note('a ![[Later]]', '\ndeadLinks: [later]') },
      true,
    )
    expect([html, warnings]).toEqual(['<p>a</p>\n', []])
  })

  test('a comment reaches nothing, and nor does a picture or a note that it names', async () => {
    const source =
      '# Title %%SECRET%%\n\n%%\nSECRET\n\n## SECRET\n\n![[2026 sketch (1).svg]] ![[Tea time]]\n%%\n\nSee [[Tea time|tea]]^[Aside] ==now==. ^id\n\n![[B]]'
    const result = await post(source, { 'B.md': note('Bee %%SECRET%%') })
    expect(JSON.stringify(result)).not.toMatch(/SECRET|%%|Leaves/)
    expect(result).toMatchObject({ entry: { title: 'Title', description: 'See tea now.' }, attached: [], warnings: [] })
  })

  test.each([
    ['a %%x%% b%%x%%c', 'a bc'],
    ['- a\n- %%x%%\n%%x%%\n- b', '- a\n- b'],
    ['> a\n> %%\n> x\n> %%\n> b', '> a\n> b'],
    ['a %% x\n\nx\n%%\n\nb', 'a \n\nb'],
    ['%%\n```\nx\n%%\na %%x%% `%%`', 'a `%%`'],
    ['%%\n```mermaid\n%% x\n```\nx `%%` x\n%%\na', 'a'],
    ['%% ` %% a %%x%% `b`', 'a `b`'],
    [
      '```c\nprintf("%%");\n```\n\n    5 %% 2\n\n<code>%%</code> a',
      '```c\nprintf("%%");\n```\n\n    5 %% 2\n\n<code>%%</code> a',
    ],
    ['![a%%x%%](b "%%x%%") <i title="%%x%%">$c %%x%%$</i>\n\n\t%%x%%', '![a](b "") <i title="">$c $</i>\n\n'],
    ['$5 %%x$\nx%% a %%x%%\n\n$$\nb %% c\n$$', '$5 a \n\n$$\nb %% c\n$$'],
    ['5%% a\n\n%%x%%\n\n6%% b', '5 b'],
  ])('without its comments, %j is %j', (source, text) => {
    expect(withoutComments(source)).toMatchObject({ text, warnings: [] })
  })

  test('a footnote whose mark is in a comment is in neither the page nor the twin', async () => {
    expect(await post('a %%b[^1]%%\n\n[^1]: SECRET')).toMatchObject({
      text: 'a',
      markdown: 'a',
      warnings: [expect.stringContaining('line 6: Nothing refers')],
    })
  })

  test('a comment that is never closed takes the rest, with a warning', async () => {
    expect(await post('a\n\nb %% SECRET\n\nSECRET')).toMatchObject({
      markdown: 'a\n\nb',
      warnings: [expect.stringMatching(/^Post.md line 6: .*never closed/)],
    })
  })

  test('whatever a comment holds and wherever it stands, it goes and the text around it stays', async () => {
    const inner = fc.array(
      fc.constantFrom(
        'SECRET',
        ' ',
        '\n',
        '\n\n',
        '`',
        '\n```\n',
        '$',
        '<!--',
        '<pre>',
        '[[',
        '](',
        '|',
        '\n# ',
        '\n> ',
        '\n    ',
      ),
    )
    const frame = fc.constantFrom(
      'K @ K',
      '## K @',
      '- K\n\t- @K',
      '> [!tip] K @',
      '| K |\n|-|\n| @ |',
      '@\nK',
      '[K@](a)',
      '<div>K@</div>',
      '`K`@`K`',
      'K^[@]',
    )
    await fc.assert(
      fc.property(fc.array(fc.tuple(frame, inner), { minLength: 1, maxLength: 3 }), blocks => {
        const source = blocks
          .map(([around, parts]) => around.replace('@', () => `%% SECRET${parts.join('')} %%`))
          .join('\n\n')
        const { text } = withoutComments(source)
        expect(text).not.toContain('SECRET')
        expect(text.match(/K/g)).toEqual(source.match(/K/g))
      }),
      { seed: 20, numRuns: 500 },
    )
  })
})

describe('an embedded note', () => {
  test.each([
    ['![[Tea time]]', 'Intro. Green & black Leaves. FAQ Inner. FAQ Outer. Tea time'],
    ['![[Tea time#Green & black]]', 'Green & black Leaves. FAQ Inner. Tea time'],
    ['![](Tea%20time.md#^intro)', 'Intro. Tea time'],
    ['![[#^a]]\n\n- one\n\t- two ^a\n\t\t- three\n- four', 'two three Post one two three four'],
  ])('%j shows %j', async (source, text) => {
    expect(await post(source)).toMatchObject({ text, headings: [], warnings: [] })
  })

  test('stays in its list or callout, and apart from the text around it', async () => {
    const { markdown, html } = await post('> [!tip]\n> 1. a\n>    ![[Tea time#^intro]]\n>    b\n> 2. c')
    expect(markdown).toBe(
      `> [!TIP]\n> 1. a\n>\n>    > Intro.\n>    >\n>    > [Tea time](${TEA}#block-intro)\n>\n>    b\n> 2. c`,
    )
    expect(html.replaceAll('\n', '')).toMatch(
      /<li><p>a<\/p><blockquote class="embed"><p>Intro.<\/p><p class="embed-source">.*<\/blockquote><p>b<\/p><\/li><li>/,
    )
  })

  test('leaves the ids around it in place', async () => {
    const { html, markdown } = await post('a ^first\n![[Tea time#^intro]] ^second\nb ^third\nc')
    expect(html.replaceAll('\n', '')).toMatch(
      /^<p id="block-first">a<\/p><blockquote id="block-second" class="embed">.*<p id="block-third">b<br>c</,
    )
    expect(markdown).not.toContain('^')
  })

  test('keeps its own pictures, links, footnotes and indents, and takes no id from the page', async () => {
    const other = note(
      '## Setup\n\n![](pic.svg) [r] b[^1] [[#End]]\n\n- c\n\t- d\n\n\t\t  code\n\n## End\n\n[^1]: Theirs ^[deep].\n\n[r]: /archive.html',
    )
    const files = { 'in/B.md': other, 'in/pic.svg': PICTURE, '../../public/archive.html': '' }
    const { html, text, headings, attached, warnings } = await post(
      'a[^1] [r]\n\n![[B#Setup]]\n\n## Setup\n\n[^1]: Mine.',
      files,
    )
    expect([text, warnings]).toEqual(['a [r] Setup r b End c d code B Setup Mine. Theirs . deep', []])
    expect(headings).toEqual([{ id: 'setup', depth: 2, text: 'Setup' }])
    expect(attached).toContain('/articles/post/pic.svg')
    expect(html).toMatch(/href="\/archive.html"[^]*href="\/articles\/b\/#end"[^]*<ul>\s*<li>c\s*<ul>/)
  })

  test.each([
    ['a\n\n![[B]]', 'a b Post B', 'B.md line 6: This embed is shown as a link, because it would hold itself'],
    ['| a |\n|-|\n| ![[Tea time]] |', 'a Tea time', 'Post.md line 6: This embed is shown as a link'],
  ])('is a link where it cannot be shown: %j', async (source, words, warning) => {
    const { text, warnings } = await post(source, { 'B.md': note('b\n\n![[Post]]') })
    expect(text).toBe(words)
    expect(warnings).toContainEqual(expect.stringContaining(warning))
  })

  test('warnings name the file and line that the owner edits', async () => {
    const { warnings } = await post('%%\nx\n%%\n![[B]]\n![[gone.png]]\n\n```dataview\nlist\n```', {
      'B.md': note('%% x\nx %%\n\n$\\nonsense$'),
    })
    expect(new Set(warnings.map(warning => warning.split(':')[0]))).toEqual(
      new Set(['B.md line 7', 'Post.md line 8', 'Post.md line 10']),
    )
  })

  test('follows its note through the cache: an edit, a new slug, and its withdrawal', async () => {
    const build = vaultSite()
    expect((await build({ 'Post.md': note('a ![[B]]'), 'B.md': note('![[C]]'), 'C.md': note('first') })).text).toBe(
      'a first C B',
    )
    expect((await build({ 'C.md': note('second', '\nslug: moved') })).markdown).toMatch(/second[^]*articles\/moved\//)
    expect(JSON.stringify(await build({ 'C.md': note('second', '\ndraft: true') }))).not.toContain('second')
  })
})
