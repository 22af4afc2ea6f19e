import * as fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { portableHtml } from '../../../../lib/2-make/content/portable.ts'
import { escapeMarkdown } from '../../../../lib/0-base/text/escape.ts'
import { readPage } from '../../../support/html.ts'
import { PLACE, rendered } from '../../../support/markdown.ts'

test.each([
  [
    'Hot.[^1]\n\n[^1]: Usually.',
    /<sup class="footnote-ref"><a id="footnote-ref1" href="#footnote1"[^]*<li id="footnote1"[^>]*><p>Usually\. <a href="#footnote-ref1"/,
  ],
  ['- [x] done', /<input type="checkbox"[^>]* checked[^>]* disabled[^>]*>done/],
  ['See www.example.org/a_(b)).', '<a href="http://www.example.org/a_(b)">www.example.org/a_(b)</a>).'],
  [':tada::+1: ~one~ ~~two~~', '🎉👍 <del>one</del> <del>two</del>'],
  ['**注意：**お湯', '<strong>注意：</strong>お湯'],
  [
    '> [!NOTE]\n> Text',
    /^<div class="callout note" role="note">\s*<p class="callout-title">Note<\/p>\s*<p>Text<\/p>\s*<\/div>/,
  ],
  [':::info\nText\n:::\nAfter', /^<div class="callout info"[^]*<p>Text<\/p>\s*<\/div>\s*<p>After/],
  [':::success[A *title*]\nText\n:::', /class="callout tip"[^]*"callout-title">A <em>title<\/em>/],
  ['::: details Why\nText\n:::', /^<details class="callout details">\s*<summary class="callout-title">Why<\/summary>/],
  [
    ':::note\n:::tip\n```\n:::\n```\n:::\nOuter\n:::',
    /<code>:::\n<\/code><\/pre><\/div>\s*<\/div>\s*<p>Outer<\/p>\s*<\/div>\s*$/,
  ],
  ['## Setup {#start .wide}', '<h2 id="start" class="wide">Setup<a'],
  ['> Quote\n{: .tip }', '<blockquote class="tip">'],
  ['Text\n{: #one}\n\n{: .two}\n- a', /<p id="one">Text<\/p>\s*<ul class="two">/],
  [
    '![a](https://a.example/a.png){: w="350" } [b](/b/){:target="_blank"} *c*{: .d} `e`{: .f}',
    /width="350"[^]*target="_blank"[^]*<em class="d">c<\/em> <code class="f">e/,
  ],
  ['* TOC\n{:toc}\n\nText', /^<p>Text<\/p>\s*$/],
  ['Term\n: Meaning', /<dt>Term<\/dt>\s*<dd>Meaning/],
  ['$a*b*c$', /^<p><math alttext="a\*b\*c">/],
  ['Text\n$$\na_1 \\\\\n- b_2\n$$\nMore', /<\/p>\s*<p><span class="math-display"[^]*display="block"[^]*<p>More/],
  [
    '- $$Unit Price$$: the cost of one, and $$ net pay $$',
    /<li><math alttext="Unit Price">.*: the cost of one, and <math alttext="net pay">/,
  ],
  ['$$Total Cost + Sales Tax$$', /class="math-display"[^>]*><math alttext="Total Cost \+ Sales Tax"/],
  [
    '| a | b |\n|-|-|\n| `x \\| y` | $\\vert z\\vert$ |\n| $5 | 4$ |\n| <b>$-1</b> | <b>$-2</b> |\n| ` | ` |\n| one | two | |',
    /<code>x \| y<\/code>[^]*<math/,
  ],
  ['```math\nx^2\n```\n\n$`y`$ and 若$z$则', /<msup>[^]*<mi>y<\/mi>[^]*若<math/],
  ['$\\newcommand{\\R}{\\mathbb{Q}}$ $\\R$', /<mi>(?:ℚ|&#8474;)<\/mi><\/math><\/p>/],
  ['$f(\\Big(x\\Big) + [\\bigl[y\\bigr]], \\big\\{z\\big\\})$', /^<p><(?:math|span class="math-long")/],
  [`$$\n\\sum_i ${'a + '.repeat(40)}b\n$$`, /<math [^>]*displaystyle="true".*<munder>/],
  ['$f(\\color{blue}{x})$', /<mo [^>]*style="color:#0000FF;color:light-dark[^>]*>\)/],
  [
    '![Talk](https://youtu.be/abc?t=30)',
    /<iframe class="player" title="Talk \(YouTube\)" src="https:\/\/www\.youtube-nocookie\.com\/embed\/abc\?start=30" srcdoc=/,
  ],
  ['![Demo](/demo.mp4)', '<video src="/blog/demo.mp4" aria-label="Demo" controls'],
])('%j', async (source, expected) => {
  const { html, warnings } = await rendered(source)
  expect(html).toMatch(expected)
  expect(warnings).toEqual([])
})

test.each([
  '$5 and $10',
  'From $5-$10, or US$5/US$10',
  'It costs $5 or about 4$.',
  'Set $HOME/$USER and $PATH:$HOME',
  '${a}${b}',
  'Use $$ for the id and $$ again',
  '"$" or "$"',
  '价格$5，另一个$10',
  '{{ name }} and {{ a | b }}',
  'Note: at 10:100:30, a:b:c and std::a::b',
  'It takes ~5 or ~10 s, 10~20 or 30~40, in ~/a or ~/b',
  'A set {a, b} or {x=1}',
  'Match x^[a-z] or [^a-z]',
  'Node.js, index.md and example.org',
  'Wait\n~ 5 minutes',
  'An a[[1]] or [[ -f x ]]',
  'It is rated $$, and that one $$.',
  'From $$5 each to about $$10',
  'Use %% for a percent sign, and %% again',
  'Both x %% 2 and y %% 3',
  'The %%time and %%bash cells',
  'for %%i in (a) do echo %%i',
  'Print %d%% of %s%% or 5%% to 10%%',
  'Replace %%NAME%% there',
  'If a == b and c == d',
  'If a==b and c==d',
  'Use === and not ==, or (==) and (==)',
  'Pin flask==2.0 and click==8.1',
  'Keys YQ== and Yg==',
  '==1234== Memcheck',
  'Try ^[abc] or ^[A-Za-z ]+ or ^[0-9]',
  'The pattern ^[note] has four letters',
  'Press ^C',
  'It needs ^18.2.0',
  'Lines that start so: ^error',
  'A matrix [[1, 2], [3, 4]] or [[a, b]] or [[0]]',
  'Mark it [[nodiscard]], read [[Prototype]], add [[bin]]',
  'The class [[:alpha:]]',
  'Call a[i](x, y) or m[row][col], as in [1][2] [sic](and more)',
])('%j stays text', async source => {
  expect(await rendered(source)).toMatchObject({ html: `<p>${source}</p>\n`, warnings: [] })
})

test.each([
  '<svg viewBox="0 0 1 1"><linearGradient id="a" /><path d="M0 0" /></svg>',
  '<lite-youtube videoid="a"></lite-youtube>',
  '<CENTER>A<BR/>b<a name="c" /></CENTER>',
  '\\[a](My Trip.md) and [b](<My Trip.md>)',
])('%j gets no warning', async source => {
  expect((await rendered(source)).warnings).toEqual([])
})

test('a text that is escaped as the twin escapes it renders as that text', async () => {
  const text = fc.array(
    fc.constantFrom(
      'a',
      ' ',
      '$',
      '$$',
      ':',
      ':tada:',
      ':::',
      '{',
      '}',
      '{#a}',
      '{: .b}',
      '[^1]',
      '~',
      '*',
      '<b>',
      '\\',
      '!',
    ),
    { minLength: 1, maxLength: 8 },
  )
  await fc.assert(
    fc.asyncProperty(text, async parts => {
      const plain = parts.join('').replace(/\s+/g, ' ').trim()
      expect((await rendered(escapeMarkdown(plain))).text).toBe(plain)
    }),
    { seed: 4, numRuns: 300 },
  )
})

test.each([
  ['{{< figure src="/a.jpg" >}}', 'Hugo shortcode'],
  ['{% highlight c %}', 'Liquid'],
  ['::card{a=b}', 'no component "card"'],
  ['import A from "./a"', 'MDX'],
  ['See [[Other post]].', 'wiki link'],
  ...['%%private%%', 'Text %% a private note %% and more.', '%%\nprivate\n\nnote\n%%', 'Text.%%todo: `a`%%'].map(
    source => [source, '%%comment%%'],
  ),
  ...['A ==mark== here', '这是==重点==内容', '==**Two** words==.'].map(source => [source, '==a mark==']),
  ...['Text^[note]', 'Text. ^[A longer note, with [a link](/a/).]'].map(source => [source, '^[a footnote]']),
  ...['![[2026-01-05 sketch.png]]', '![[Note#Part]]', '![[1.png|300]]'].map(source => [source, '![[an embed]]']),
  ...['[[#Heading]]', '[[2026-01-05]]', '[[Hello, world|hi]]', 'See [[Note]]: it helps', '[[01 Start]]'].map(source => [
    source,
    'wiki link',
  ]),
  ...['A claim. ^claim', 'A claim ^a1b2c3', '^my-list'].map(source => [source, '^id']),
  ['> [!faq]- Why?\n> So.', 'fold a callout'],
  ['| `a|b` | c |\n|-|-|', 'table is shown as text'],
  ['A note.[^3]', 'has no text'],
  ['[^a]: Lonely.', 'Nothing refers to the footnote [^a]'],
  [':::tabs\nText\n:::', 'no kind of callout'],
  [':::note\nText', 'never closed'],
  ['A Vec<String> here.', '<string> is read as an HTML tag'],
  ['$\\nonsense{x}$', 'formula is shown as its source'],
  ['```js what="x"\na\n```', 'what="x" is not understood'],
  ['```nonsense\na\n```', 'no colours'],
  ['Text {: .a} more', 'list of attributes'],
  ...['![](screen shot (2).png)', '![A *b*](my_own_ folder/c)', '[![a](b c.png)](/d/)'].map(source => [
    source,
    "picture's address has a space",
  ]),
  ...['[a](My Trip.md)', '[`a`](../My Trip.md#day one)', '> - [a](https://a.example/b c)', '## [a](/My Trip/)'].map(
    source => [source, "link's address has a space"],
  ),
  ['[a](b.md “Title”)', 'straight quotes'],
  ['![a](b.png =100x)', '=WxH'],
  ['[a](file:///C:/a.pdf)', 'no such file: address'],
  ['[The manual][docs]', 'Nothing defines [docs]'],
  ...['<MyDemo />', 'See <MyDemo/> here', '<MyDemo a="b">\n\nText\n\n</MyDemo>', '<div><MyDemo :a="1" /></div>'].map(
    source => [source, '<MyDemo> is not HTML'],
  ),
  ['<my-demo />', '<my-demo> is not HTML'],
  ['<Image src="https://a.example/a.png" />', '<Image> is not HTML'],
  ['<Chart rows={[1, 2]} />', 'component of MDX'],
  ['{/* A note */}', 'comment of MDX'],
  ['[//]: # (A note (with brackets))', 'This note is shown as text'],
  ['$50% + x$', 'For a percent sign'],
])('%j gets a warning with its line, but not in code', async (source, message) => {
  expect((await rendered(`One\n\n${source}`)).warnings).toEqual([
    expect.toSatisfy(text => text.startsWith('3: ') && text.includes(message)),
  ])
  expect((await rendered(`~~~~\n${source}\n~~~~`)).warnings).toEqual([])
})

test.each([
  'Use a\n<b>bare</b> <script> tag.',
  'One\n<script> tags run code.',
  'One\nThe <textarea> and\n\nits end, </textarea>.',
  'One\n<!-- never ended',
])('%j hides nothing', async source => {
  const { text, warnings } = await rendered(`${source}\n\nThe rest.`)
  expect(text).toMatch(/<(?:script>|textarea>|!--).* The rest\.$/)
  expect(warnings).toEqual([expect.stringMatching(/^2: .*never closed/)])
})

test.each([
  ['| $|x|$ | last |', 'inside a formula'],
  ['| $P(a | b)$ | last |', 'inside a formula'],
  ['| `a || b` | last |', 'inside code'],
  ['| `|` | last |', 'inside code'],
  ['| `ls | wc` |', 'inside code'],
  ['| one | two | last |', 'more cells'],
])('the row %j gets a warning with its line', async (row, message) => {
  for (const indent of ['', '> ']) {
    const { warnings } = await rendered(['| a | b |', '|-|-|', '| c | d |', row].map(line => indent + line).join('\n'))
    expect(warnings).toEqual([expect.toSatisfy(text => text.startsWith('4: ') && text.includes(message))])
  }
})

test('numbered equations keep their numbers as text', async () => {
  const { text } = await rendered(
    '$$\\begin{align} a \\\\ \\begin{matrix}x\\\\y\\end{matrix} \\label{m} \\end{align}$$\n\nSee $\\eqref{m}$.',
  )
  expect(text).toMatch(/a\(1\).*\(2\) See \(2\)/)
})

describe('a block of code', () => {
  const blockOf = async (info, code = 'const a = 1\nb()\nc()') => {
    const { html, warnings } = await rendered(`\`\`\`${info}\n${code}\n\`\`\``)
    const page = readPage(html)
    const lines = name => page.all(name).map(line => page.textOf(line))
    return {
      title: lines('figcaption')[0],
      marked: lines('mark'),
      inserted: lines('ins'),
      deleted: lines('del'),
      code: page.text('code'),
      isColoured: html.includes('--code-token'),
      warnings,
    }
  }

  test.each([
    'js title="a.js" {2}',
    'js{2} [a.js]',
    'js [a.js]{2}',
    'js:a.js {2}',
    'JS filename=a.js hl_lines="2"',
    'js {title="a.js", hl_lines=[2]}',
    'node a.js mark:2',
    '{.js title=a.js hl_lines=2}',
  ])('%s has its title, marks and colours', async info => {
    expect(await blockOf(info)).toMatchObject({
      title: 'a.js',
      marked: ['b()'],
      code: 'const a = 1\nb()\nc()',
      isColoured: true,
      warnings: [],
    })
  })

  test.each([
    ['js del={2} ins={3}', 'const a = 1\nb()\nc()'],
    ['js', 'const a = 1\nb() // [!code --]\n// [!code ++]\nc()'],
    ['diff-js', ' const a = 1\n-b()\n+c()'],
    ['diff lang="js"', 'const a = 1\n-b()\n+c()'],
    ['js/2/1', 'const a = 1\nb()\nc()'],
  ])('%s is a diff', async (info, code) => {
    expect(await blockOf(info, code)).toMatchObject({
      deleted: ['b()'],
      inserted: ['c()'],
      code: 'const a = 1\nb()\nc()',
      isColoured: true,
    })
  })

  test('comments mark a range, a title is text, and an alias has colours', async () => {
    expect((await blockOf('py', 'a\n# highlight-start\nb\nc\n# highlight-end\nd')).marked).toEqual(['b', 'c'])
    expect(await blockOf('golang title="<b>&"', 'func a() {}')).toMatchObject({ title: '<b>&', isColoured: true })
  })
})

describe('a diagram', () => {
  const draw = source => rendered(`\`\`\`mermaid\n${source}\n\`\`\``)

  test.each([
    ['graph TD; A-->B; B-->C', 'A B C', 2],
    ['flowchart LR\n  开始 --是--> B["f(x) [1]"]\n  B -.-> C & D\n  C[Late label]', '是 开始 f(x) [1] Late label D', 3],
    ['sequenceDiagram\n  autonumber\n  A->>B: <i>Hi</i> & bye', '1. Hi & bye A B', 1],
    ['sequenceDiagram\n  Note over A,B: First\n  Note right of B: Next\n  A->>B: Hi', 'Hi First Next A B', 1],
    [
      'sequenceDiagram\n  autonumber\n  participant B\n  loop Daily\n  note left of A: First\n  A->>B: Hi\n  end',
      'loop [Daily] 1. Hi First B A',
      1,
    ],
  ])('%j has every box and arrow', async (source, words, arrows) => {
    const { html, text, warnings } = await draw(source)
    expect([text, html.match(/marker-end/g)!.length, warnings]).toEqual([words, arrows, []])
    expect(html).not.toMatch(/googleapis|<style|#[\da-f]{6}/)
    expect(readPage(portableHtml(html, PLACE.pageUrl)).text('code')).toBe(`${source}\n`)
  })

  test.each([
    'gantt\n  title Plan',
    'graph TD\n  A --> ???',
    'graph TD\n  A --x B',
    'sequenceDiagram\n  A->>B: Hi\n  nonsense here',
  ])('%j stays readable source', async source => {
    const { html, warnings } = await draw(source)
    expect(readPage(html).text('code').trim()).toBe(source)
    expect(warnings).toEqual([expect.stringMatching(/^1: This diagram is shown as its source/)])
  })

  test('two on a page share no id', async () => {
    const ids = (await rendered('```mermaid\ngraph TD\nA-->B\n```\n'.repeat(2))).html.match(/ id="[^"]+"/g)!
    expect(new Set(ids).size).toBe(ids.length)
  })
})

test.each([
  ['5,000 elements', `${'<div>'.repeat(5000)}Deep`, 'HTML elements are nested 500 deep'],
  ['150 quotes', `${'> '.repeat(150)}Deep`, 'are nested 100 deep'],
])('%s inside each other are refused with their line', async (_, source, message) => {
  expect((await rendered(`One\n\n${source}`)).warnings).toEqual([expect.stringMatching(`^3: .*${message}`)])
})
