export const PAGE = 'https://site.example/articles/a/'

const fence = (info: string, code: string): string => `\`\`\`\`${info}\n${code}\n\`\`\`\``
const inline = (tex: string) => ({ tex, displayMode: false })
const display = (tex: string) => ({ tex, displayMode: true })

/**
 * A name, the owner's Markdown, and what DEV's page must have: `texts` by element, and `values` by element and
 * attribute.
 */
export const SAMPLES: [string, string, any][] = [
  [
    'wrapped lines as one, and a break as a break',
    'one\ntwo  \nthree\\\nfour',
    { words: 'one two three four', tags: ['p', 'br', 'br'] },
  ],
  [
    'escapes and entities as their signs',
    '\\$5, \\*a\\*, &copy; 1 < 2 \\\\ snake_case',
    { words: '$5, *a*, © 1 < 2 \\ snake_case', tags: ['p'] },
  ],
  [
    'emphasis, also inside words',
    '*a* **b** ~c~ un**be**liev*able* **中文。**后 ***d***',
    {
      texts: { em: ['a', 'able', 'd'], strong: ['b', 'be', '中文。', 'd'], del: ['c'] },
    },
  ],
  ['emoji, and colons that are none', ':tada: `:tada:` a:100:b 10:30:45', { words: '🎉 :tada: a:100:b 10:30:45' }],
  ['Liquid and names as text', 'Ask @ben about {{ x }} and {% y %}', { words: 'Ask @ben about {{ x }} and {% y %}' }],
  [
    'links',
    'www.example.org, [a](https://a.example/x_(y)?a=1&b=2 "T"), [b][r], me@a.example, [c](../b/)\n\n[r]: https://r.example/@me',
    {
      values: {
        'a href': [
          'http://www.example.org/',
          'https://a.example/x_%28y%29?a=1&b=2',
          'https://r.example/@me',
          'mailto:me@a.example',
          'https://site.example/articles/b/',
        ],
      },
    },
  ],
  [
    'a link after an exclamation mark as a link',
    'Look\\![a](https://a.example/)',
    { words: 'Look!a', tags: ['p', 'a'] },
  ],
  [
    "a heading's id as a place to link to",
    '## Setup {#start}\n\n## Set `up`\n\n[a](#start) [b](#set-up) [c](#faq)',
    {
      headings: ['h2 Setup', 'h2 Set up'],
      values: { 'span id': ['start', 'set-up'], 'a href': ['#start', '#set-up', `${PAGE}#faq`] },
    },
  ],
  ['headings at the levels of our page', '# One\n\nTwo\n---\n\n# C#', { headings: ['h2 One', 'h3 Two', 'h2 C#'] }],
  ['no attributes and no comments', 'Text *a*{.b}\n{: .wide #id }\n\n<!--more-->\n\nEnd', { words: 'Text a End' }],
  ['a rule at the top as a rule', '---\n\ntitle: a\n\n---', { words: 'title: a', tags: ['hr', 'p', 'hr'] }],
  [
    'footnotes that link both ways',
    `A[^n] b[^n].\n\n[^n]: One.\n\n    Two.\n\n        code`,
    {
      texts: { li: ['One. Two. code ↩︎ ↩︎'] },
      code: ['code'],
      values: {
        'a href': ['#footnote1', '#footnote1', '#footnote-ref1', '#footnote-ref1:1'],
        'span id': ['footnote-ref1', 'footnote-ref1:1', 'footnote1'],
      },
    },
  ],
  ['task lists', '- [x] done\n- [ ] open', { texts: { li: ['☑ done', '☐ open'] } }],
  [
    'lists apart, nested and counted on',
    '- a\n  - b\n- c\n\n+ d\n\n3) e\n4) f',
    { texts: { ul: ['a b c', 'b', 'd'], ol: ['e f'] }, values: { 'ol start': ['3'] } },
  ],
  [
    'a list straight inside a list with no bullet of its own',
    '<ul><li>a</li><ul><li>b</li></ul></ul>',
    { texts: { li: ['a b', 'b'] } },
  ],
  [
    'a list with code as one list',
    '1. a\n\n   ```sh\n   # b\n\n   c\n   ```\n2. d',
    { texts: { ol: ['a # b c d'] }, code: ['# b\n\nc'], headings: [] },
  ],
  ['a definition list', 'Term\n: Its *meaning*', { texts: { dt: ['Term'], dd: ['Its meaning'] } }],
  [
    'a table',
    '| a | b |\n|--:|:-:|\n| `x\\|y` | 1 \\| 2 |\n| | -3 |',
    { texts: { 'th|td': ['a', 'b', 'x|y', '1 | 2', '', '-3'] } },
  ],
  [
    'callouts as quotations with a title',
    '> [!TIP]\n> Read.\n\n:::warning Mind *this*\nText.\n:::\n\n> Plain',
    {
      texts: { blockquote: ['Tip Read.', 'Mind this Text.', 'Plain'], strong: ['Tip', 'Mind this'] },
    },
  ],
  [
    'nested callouts with code',
    `::::note\n:::danger\n${fence('js', 'a {{ b }}')}\n:::\nAfter *a_b*\n::::`,
    {
      texts: { blockquote: ['Note Danger a {{ b }} After a_b', 'Danger a {{ b }}'] },
    },
  ],
  [
    'what folds, folded',
    `:::details More\nText.\n\n${fence('js', 'let a')}\n\n- b\n:::\n\n<details>\n<summary>Raw</summary>\n\n*c*\n\n</details>\n\nEnd`,
    {
      texts: { summary: ['More', 'Raw'], details: ['More Text. let a b', 'Raw c'] },
    },
  ],
  [
    'what DEV cannot fold, open',
    ':::details Proof\n$a$\n:::',
    { texts: { blockquote: ['Proof a'] }, formulas: [inline('a')] },
  ],
  [
    'a fence with options as its language',
    `${fence('nginx title="site.conf" {2}', '# comment\nexpires 1y;')}\n\nProse.`,
    {
      words: 'site.conf # comment expires 1y; Prose.',
      code: ['# comment\nexpires 1y;'],
      headings: [],
      values: { 'pre class': ['highlight nginx'] },
    },
  ],
  [
    'changed lines as a diff, and no marks',
    [
      fence('js', 'a // [!code --]\nb // [!code ++]\nc'),
      fence('diff-js', '-a\n+b'),
      fence('js:a.js', '// highlight-next-line\nd'),
    ].join('\n'),
    {
      code: ['-a\n+b\n c', '-a\n+b', 'd'],
    },
  ],
  [
    'Liquid in code as code',
    `    {% x %}\n\n${fence('liquid', '{% raw %}{{ a }}{% endraw %}')}\n\n\`{{\` and \`\` \`{% y %}\` \`\``,
    {
      texts: { code: ['{% x %}', '{% raw %}{{ a }}{% endraw %}', '{{', '`{% y %}`'] },
    },
  ],
  [
    'Markdown in a fence as code',
    fence('md', '---\ntitle: A\ntags: #a #b\n---\n```js\na\n```\n[r]: https://r.example'),
    {
      code: ['---\ntitle: A\ntags: #a #b\n---\n```js\na\n```\n[r]: https://r.example'],
    },
  ],
  [
    "a diagram's source in a fence that names it",
    fence('mermaid', 'graph TD\n  A --> B'),
    { body: '```mermaid\ngraph TD\n  A --> B\n```\n', code: ['graph TD\n  A --> B'] },
  ],
  [
    'math',
    `$a_1 * b_{2} * \\{c\\}$, $\`x<y\`$, $5 and $10\n\n$$\n\\frac{{a}}{b} % why\n\\\\ c\n$$\n\n${fence('math', 'e^x')}`,
    {
      formulas: [inline('a_1 * b_{2} * \\{c\\}'), inline('x<y'), display('\\frac{ {a}}{b} \\\\ c'), display('e^x')],
    },
  ],
  [
    'math with macros and numbers',
    '$$\\newcommand{\\R}{\\mathbb{R}}\\newcommand\\f[1]{\\R^#1}$$\n\n\\begin{equation}\\f{2}\\label{a}\\end{equation}\n\nSee $\\eqref{a}$.',
    {
      formulas: [
        display('\\def\\f#1{\\R^#1}\\def\\R{\\mathbb{R}}\\begin{equation}\\f{2}\\tag{1}\\end{equation}'),
        inline('\\text{(1)}'),
      ],
    },
  ],
  [
    'math in a list and a quotation',
    `${fence('js', 'a')}\n\n- $a_*$\n  - b\n- \\*c\\* $d$\n\n> $$\n> e\n> $$\n> \\*f\\*`,
    { words: 'a a_* b *c* d \\displaystyle e *f*' },
  ],
  [
    'math that KaTeX lacks as its source',
    '$\\dv{f}{x}$ $\\nothing$\n\n$$\n\\ce{H2O}\n$$',
    { formulas: [], texts: { code: ['$\\dv{f}{x}$', '$\\nothing$', '\\ce{H2O}'] } },
  ],
  [
    'pictures',
    '![A "plot"](https://a.example/a.png){width=300} [![B](https://a.example/b.png) and words](https://a.example/) ![C](data:image/png;base64,AA)',
    {
      values: { 'img alt': ['A "plot"', 'B'], 'img width': ['300'], 'a href': ['https://a.example/', PAGE] },
      words: 'and words C',
    },
  ],
  [
    'players',
    '![Talk](https://youtu.be/_bc-efgh_jk?t=90)\n\n![](https://vimeo.com/123)\n\n![Odd](https://youtu.be/short)',
    {
      values: {
        'iframe src': ['youtube:_bc-efgh_jk', 'vimeo:123'],
        'a href': ['https://youtu.be/_bc-efgh_jk?t=90', 'https://vimeo.com/123', 'https://youtu.be/short'],
      },
    },
  ],
  [
    'video, sound and frames as links',
    '![Demo](https://a.example/d.mp4) ![](https://a.example/s.mp3)\n\n<iframe src="https://a.example/f" title="Map"></iframe>',
    {
      texts: { a: ['▶ Demo', '▶ https://a.example/s.mp3', '▶ Map'], img: [] },
    },
  ],
  [
    'the HTML that it has',
    '<mark>a</mark> <kbd>b</kbd> <i>c</i> H<sub>2</sub>O <font color="red">d</font>',
    { tags: ['p', 'mark', 'kbd', 'em', 'sub'], words: 'a b c H2O d' },
  ],
  [
    'the words of HTML that it lacks, and no script',
    '<div class="a">\n<a href="https://a.example/"><h2>A</h2><p>*b*</p></a>\n</div>\n<script>c()</script><style>p{}</style>',
    {
      words: 'A *b*',
      texts: { a: ['A', '*b*'] },
    },
  ],
  [
    'a table that Markdown cannot write',
    '<table><caption>C</caption><tr><td colspan="2"><ul><li>a</li></ul></td></tr></table>',
    {
      words: 'C a',
      values: { 'td colspan': ['2'] },
    },
  ],
]
