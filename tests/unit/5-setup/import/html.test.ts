import { textContent } from 'domutils'
import * as fc from 'fast-check'
import { parseDocument } from 'htmlparser2'
import { expect, test } from 'vitest'
import { escapeHtml } from '../../../../lib/0-base/text/escape.ts'
import { parser } from '../../../../lib/1-read/markdown/parser.ts'
import { convertHtml } from '../../../../lib/5-setup/import/3-convert/html/convert.ts'
import { lossOf, tallyOf } from '../../../../lib/5-setup/import/tally.ts'

const convert = (html, mathSigns: any = 'none') => convertHtml({ html, mathSigns, addressOf: written => written })
const markdownOf = async (html, signs?) => (await convert(html, signs)).markdown.trimEnd()

test.each([
  [
    'Rouge',
    '<div class="language-ruby highlighter-rouge"><div class="highlight"><pre><code><table class="rouge-table"><tr><td class="rouge-gutter"><pre>1\n2</pre></td><td class="rouge-code"><pre><span>a</span>\n  b\n</pre></td></tr></table></code></pre></div></div>',
    '```ruby\na\n  b\n```',
  ],
  [
    'Hexo',
    '<figure class="highlight js"><figcaption>a.js</figcaption><table><tr><td class="gutter"><pre>1<br>2</pre></td><td class="code"><pre><span class="line">a</span><br><span class="line">b</span><br></pre></td></tr></table></figure>',
    '```js title="a.js"\na\nb\n```',
  ],
  [
    'Chroma',
    '<pre><code data-lang="go"><span class="line"><span class="ln">1</span><span class="cl">a\n</span></span><span class="line"><span class="ln">2</span><span class="cl">```\n</span></span></code><button>Copy</button></pre>',
    '````go\na\n```\n````',
  ],
  [
    'a language that highlight.js guessed',
    '<figure class="highlight routeros"><pre>ls</pre></figure><pre class="language-routeros">ip</pre>',
    '```\nls\n```\n\n```routeros\nip\n```',
  ],
  [
    'a language as a bare class',
    '<pre><code class="wide ruby">a</code></pre><pre class="haskell">b</pre><pre class="wide">c</pre>',
    '```ruby\na\n```\n\n```haskell\nb\n```\n\n```\nc\n```',
  ],
  [
    'tabs',
    '<div><div role="tablist"><button role="tab">npm</button><button role="tab">Yarn</button></div><div role="tabpanel">a</div><div role="tabpanel" hidden>b</div></div>',
    '**npm**\n\na\n\n**Yarn**\n\nb',
  ],
  [
    "MkDocs' tabs",
    '<div><div class="tabbed-labels"><label>A</label><label>B</label></div><div><div class="tabbed-block">a</div><div class="tabbed-block">b</div></div></div>',
    '**A**\n\na\n\n**B**\n\nb',
  ],
  [
    'lines as blocks',
    '<pre class="language-css"><div class="token-line">a {</div><div class="token-line">}</div></pre>',
    '```css\na {\n}\n```',
  ],
  [
    'a notebook',
    '<div class="prompt input_prompt">In [1]:</div><div class="highlight hl-ipython3"><pre>x</pre></div>',
    '```python\nx\n```',
  ],
  ['a diagram', '<div class="mermaid">graph TD\nA --&gt; B</div>', '```mermaid\ngraph TD\nA --> B\n```'],
  [
    'KaTeX',
    '<p>So <span class="katex"><span class="katex-mathml"><math><semantics><mi>x</mi><annotation encoding="application/x-tex">x_1</annotation></semantics></math></span><span class="katex-html">x1</span></span>th</p>',
    'So $`x_1`$th',
  ],
  ["MathJax's scripts", '<script type="math/tex; mode=display">a < b</script>', '$$\na < b\n$$'],
  ['MathML', '<p><math><msup><mi>x</mi><mn>2</mn></msup></math></p>', '$x^{2}$'],
  [
    'what only MathJax or KaTeX takes',
    '<script type="math/tex">t_\\max + \\htmlClass{a}{b}</script>',
    '$t_{\\max} + {b}$',
  ],
  ['a dash that opens no list', '<p>-EOF-</p><p>- a</p>', '-EOF-\n\n\\- a'],
  ['prices', '<p>$5 or $x$</p>', '\\$5 or \\$x\\$'],
  [
    'footnotes',
    '<p>A<sup id="r"><a href="#fn:a">1</a></sup></p><div class="footnotes"><hr><ol><li id="fn:a"><p>One</p><p>Two <a href="#r">↩</a></p></li></ol></div>',
    'A[^1]\n\n[^1]: One\n\n    Two',
  ],
  [
    "Substack's footnotes",
    '<p>A<a class="footnote-anchor" id="a1" href="#footnote-1">1</a></p><div class="footnote"><a id="footnote-1" href="#a1" class="footnote-number">1</a><div><p>One</p></div></div>',
    'A[^1]\n\n[^1]: One',
  ],
  [
    "Docutils' footnotes",
    '<p>A<a class="footnote-reference" href="#n1" id="r1">1</a>B<a class="footnote-reference" href="#n2" id="r2">2</a></p><dl class="footnote"><dt id="n1"><a href="#r1">1</a></dt><dd><p>One</p></dd><dt id="n2"><a href="#r2">2</a></dt><dd>Two</dd></dl>',
    'A[^1]B[^2]\n\n[^1]: One\n\n[^2]: Two',
  ],
  [
    'footnotes in one box',
    '<p>A<sup><a href="#a">1</a></sup>B<sup><a href="#b">2</a></sup></p><div class="footnote"><p id="a">One</p><p id="b">Two</p></div>',
    'A[^1]B[^2]\n\n[^1]: One\n\n[^2]: Two',
  ],
  [
    'a gallery',
    '<ul class="blocks-gallery-grid"><li><figure><img src="a.png"></figure></li><li><img src="b.png"></li></ul>',
    '![](a.png)\n\n![](b.png)',
  ],
  [
    'an id that other posts may link to',
    '<h2 id="section-sum">The sum</h2><h2 id="section-2">Two</h2>',
    '## The sum {#section-sum}\n\n## Two',
  ],
  [
    'a table',
    '<table><tr><th>A</th><th align="right">B</th></tr><tr><td><code>a|b</code></td><td>1<br>2</td></tr></table>',
    '| A | B |\n| --- | --: |\n| `a\\|b` | 1<br>2 |',
  ],
  [
    'a table with spans',
    '<table><tr><td colspan="2"><b>A</b></td></tr><tr><td>1</td><td>2</td></tr></table>',
    '<table>\n<tr>\n<td colspan="2">\n\n**A**\n\n</td>\n</tr>\n<tr>\n<td>1</td>\n<td>2</td>\n</tr>\n</table>',
  ],
  [
    'a caption',
    '<div class="wp-caption"><img src="a.png" alt="A" width="300"><p class="wp-caption-text">The <em>end</em></p></div>',
    '<figure>\n\n![A](a.png){width=300}\n\n<figcaption>\n\nThe *end*\n\n</figcaption>\n\n</figure>',
  ],
  [
    'a lazy picture',
    '<img src="data:image/gif;base64,R0lG" data-src="a.png"><noscript><img src="a.png"></noscript>',
    '![](a.png)',
  ],
  [
    'callouts',
    '<div class="admonition warning"><p class="admonition-title">Mind</p><p>Hot</p></div><details><summary>More</summary>In</details>',
    ':::warning Mind\nHot\n:::\n\n:::details More\nIn\n:::',
  ],
  [
    'players',
    '<iframe src="//www.youtube-nocookie.com/embed/abc?start=5" title="T"></iframe><video><source src="a.mp4">No video</video>',
    '![T](https://www.youtube.com/watch?v=abc&t=5)\n\n![](a.mp4)',
  ],
  [
    'lists',
    '<ol start="9"><li>A<ul><li><input type="checkbox" checked> B</li></ul></li><li><p>C</p><pre>x</pre></li></ol>',
    '9. A\n   - [x] B\n10. C\n\n    ```\n    x\n    ```',
  ],
  [
    'headings',
    '<h1 id="one">One<a class="anchor" href="#one">¶</a></h1><h2 id="start">Two</h2><p><a id="spot"></a>Here</p>',
    '## One\n\n### Two {#start}\n\n<a id="spot"></a>Here',
  ],
  ['emphasis', '<p><b>A</b><b>B </b>x<em>"y"</em>z<br><br># no</p>', '**AB** x<em>"y"</em>z\n\n\\# no'],
  [
    'what could run',
    '<p onclick="a()"><a href=" java\nscript:a()">A</a><script>a()</script><span hidden>B</span></p>',
    'A',
  ],
])('%s', async (_, html, markdown) => {
  expect(await markdownOf(html)).toBe(markdown)
})

test('TeX that a script was to typeset is found, though Markdown had taken its underscores', async () => {
  expect(
    await markdownOf('<p>$a<em>1 + b</em>2$ and \\(c\\)</p><p>$$x \\\\<br>~~~ y$$</p><code>$d$</code>', 'dollars'),
  ).toBe('$a_1 + b_2$ and $c$\n\n$$\nx \\\\\n{}~~~ y\n$$\n\n`$d$`')
})

test('a price is no formula, and may stand in one', async () => {
  expect(await markdownOf('<p>From $1 to $2.</p><p>\\[a = $10 \\text{ if $2x$} + \\$3\\]</p>', 'dollars')).toBe(
    'From \\$1 to \\$2.\n\n$$\na = \\$10 \\text{ if $2x$} + \\$3\n$$',
  )
})

test("a picture's sizes are tried from the original down", async () => {
  const { markdown, sizes } = await convert(
    '<a href="/uploads/a.jpg"><img src="/uploads/a-300x200.jpg" srcset="/uploads/a-300x200.jpg 300w, /uploads/a-900x600.jpg 900w"></a>',
  )
  expect([markdown, [...sizes.values()]]).toEqual([
    '![](/uploads/a-900x600.jpg)\n',
    [['/uploads/a.jpg', '/uploads/a-900x600.jpg', '/uploads/a-300x200.jpg']],
  ])
})

test('any text stays that text, in any place', async () => {
  const pieces = [
    ...'\\`*_[]()<>!#+-=:|~${}&.1 a',
    '&amp;',
    ':tada:',
    '[^1]',
    '1. ',
    '{: .a}',
    ':::',
    '$x$',
    '[a]: b',
    '<b>',
    '---',
  ]
  const text = fc
    .array(fc.constantFrom(...pieces), { minLength: 1, maxLength: 8 })
    .map(parts => parts.join('').trim().replace(/ +/g, ' '))
    .filter(Boolean)
  const places = [
    '<p>@</p>',
    '<ul><li>@</li></ul>',
    '<h2>@</h2>',
    '<blockquote>@</blockquote>',
    '<p><a href="/x">@</a></p>',
    '<p>a<em>@</em></p>',
    '<p>@<a href="/x">a</a></p>',
    '<p>a<br>@</p>',
  ]
  const shown = html => textContent(parseDocument(html)).replace(/\s+/g, '')
  await fc.assert(
    fc.asyncProperty(text, fc.constantFrom(...places), async (words, place) => {
      const html = place.replace('@', () => escapeHtml(words))
      expect(shown(parser.render(await markdownOf(html), { warnings: [] }))).toBe(shown(html))
    }),
    { seed: 21, numRuns: 600 },
  )
})

test('the proof sees lost words, pictures and code', () => {
  const before = tallyOf('<p>one two 中文</p><img><pre>three</pre>')
  expect([lossOf(before, before), lossOf(before, tallyOf('<p>one <b>t</b>wo 中</p>'))]).toEqual([
    undefined,
    { words: 0.6, pictures: 1, code: 1 },
  ])
})

test("Matplotlib's animation leaves its first frame, and pictures that only a script showed count as lost", async () => {
  const player =
    '<div class="animation"><img id="_anim_img1"><button><img src="play.png"></button></div><script>id = "_anim_img1"; frames[0] = "data:image/png;base64,QU\\\nJD"</script>'
  const { markdown, embedded, original } = await convert(
    `${player}<div style="display:none"><img src="other.png"></div>`,
  )
  expect([markdown, [...embedded.values()].map(String), original.pictures]).toEqual([
    `![](${[...embedded.keys()]})\n`,
    ['ABC'],
    2,
  ])
})
