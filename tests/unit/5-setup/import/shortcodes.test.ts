import { expect, test } from 'vitest'
import { imported, post } from '../../../support/old-blog.ts'

const BLOGS = {
  hugo: text => ({
    'hugo.toml': 'title = "H"',
    'content/posts/a.md': text,
    'layouts/shortcodes/demo.html': '<pre>{{ .Inner }}</pre>',
  }),
  jekyll: text => ({
    '_config.yml': 'repo: https://git.example',
    '_posts/2020-01-01-a.md': text,
    '_includes/pic.html': '<img src="{{ include.url }}" alt="{{ include.alt }}">',
  }),
  hexo: text => ({ '_config.yml': 'marked:\n  breaks: false', 'source/_posts/a.md': text }),
}
const convert = (engine, text) => imported(BLOGS[engine](post({ title: 'A', date: '2020-01-01' }, text)))
const IMAGE = 'https://img.example/a.png'

test.each([
  [
    'hugo',
    `{{< figure src="${IMAGE}" alt="A [b]" caption="The *end*" >}}`,
    `<figure>\n\n![A \\[b\\]](${IMAGE})\n\n<figcaption>\n\nThe *end*\n\n</figcaption>\n</figure>`,
  ],
  [
    'hugo',
    'Before\n{{< highlight go "hl_lines=1 3-4" >}}\n```\n  a *b*\n{{< /highlight >}}\nAfter {{< youtube x >}}',
    'Before\n\n````go {1,3-4}\n```\n  a *b*\n````\n\nAfter\n\n![](https://www.youtube.com/watch?v=x)',
  ],
  [
    'hugo',
    '1. Item\n\n   {{% notice warning "Mind" %}}\n   **Hot**\n   {{% /notice %}}\n2. Next',
    '1. Item\n\n   :::warning Mind\n   **Hot**\n   :::\n\n2. Next',
  ],
  ['hugo', '> Quoted\n> {{< note >}}\n> Inner\n> {{< /note >}}', '> Quoted\n>\n> :::note\n> Inner\n> :::'],
  ['hugo', '{{< demo >}}\n# not a heading\n{{</ demo >}}', '```text\n# not a heading\n```'],
  ['hugo', '{{< code title="a.py" language="python" >}}\nx = 1\n{{< /code >}}', '```python title="a.py"\nx = 1\n```'],
  ['hugo', '{{< mermaid >}}\ngraph TD\n  A --> B\n{{< /mermaid >}}', '```mermaid\ngraph TD\n  A --> B\n```'],
  [
    'hugo',
    '`{{</* a */>}}` and {{</* b */>}}\n\n```\n{{< c >}}\n```',
    '`{{< a >}}` and &#123;{< b >}}\n\n```\n{{< c >}}\n```',
  ],
  [
    'jekyll',
    '{% highlight ruby linenos %}\n{% raw %}{{ a }}{% endraw %}\n{% endhighlight %}',
    '```ruby showLineNumbers\n{{ a }}\n```',
  ],
  [
    'jekyll',
    '{% raw %}\n```html\n{% if a %}{{ b }}\n```\n{% endraw %}\nAnd {% raw %}{{ c }}{% endraw %}.',
    '```html\n{% if a %}{{ b }}\n```\nAnd {{ c }}.',
  ],
  [
    'jekyll',
    '[{{ page.title }}]({{ site.repo }}/x) {% comment %}no{% endcomment %}',
    '[A](https://git.example/x) <!-- no -->',
  ],
  ['jekyll', `{% include pic.html url="${IMAGE}" alt="Hi" %}`, `<img src="${IMAGE}" alt="Hi">`],
  ['jekyll', "{% include embed/youtube.html id='x' %}", '![](https://www.youtube.com/watch?v=x)'],
  [
    'jekyll',
    '> Careful\n{: .prompt-warning }\n\nNoted.\n{: .notice--info}',
    '> [!WARNING]\n> Careful\n\n:::info\nNoted.\n:::',
  ],
  ['jekyll', 'So \\\\(a\\_1\\\\), but \\(this\\) and \\[1\\].', 'So $a_1$, but \\(this\\) and \\[1\\].'],
  [
    'jekyll',
    '<div>\n  <b>a</b>\n\n    <i>b</i>\n</div>\n*Markdown* again',
    '<div>\n  <b>a</b>\n\n<i>b</i>\n</div>\n\n*Markdown* again',
  ],
  ['hexo', '{% codeblock a.js lang:js mark:2 %}\na\nb\n{% endcodeblock %}', '```js title="a.js" {2}\na\nb\n```'],
  ['hexo', '{% note danger no-icon %}\nHot\n{% endnote %}', ':::danger\nHot\n:::'],
  ['hexo', '{% blockquote Ada, Notes %}\nWords\n{% endblockquote %}', '> Words\n>\n> — Ada, Notes'],
  ['hexo', '{% tabs t %}\n<!-- tab One -->\nFirst\n<!-- endtab -->\n{% endtabs %}', /^\*\*One\*\*\n\nFirst$/],
])('%s: %j', async (engine, text, expected) => {
  const { body, notes } = await convert(engine, text)
  expect(body('a')).toEqual(typeof expected === 'string' ? expected : expect.stringMatching(expected))
  expect(notes).toEqual([])
})

test('what is unknown keeps its text and its code, and is a note at its line', async () => {
  const { body, notes } = await convert(
    'hugo',
    'One\n\n{{< fancy >}}\nKept {{< spin >}} *here*.\n{{< /fancy >}}\n\n{{< chart >}}\n{\n  "a": 1\n}\n{{< /chart >}}\n\n[gone](/gone/) $\\oops{}$',
  )
  expect(body('a')).toBe(
    'One\n\nKept <!-- {{< spin >}} --> *here*.\n\n```text\n{\n  "a": 1\n}\n```\n\n[gone](/gone/) $\\oops{}$',
  )
  expect(notes.map(note => /:(\d+) (\S+ \S+)/.exec(note)!.slice(1).join(' '))).toEqual([
    '7 "fancy" cannot',
    '8 "spin" cannot',
    '11 "chart" cannot',
    '17 This formula',
    '17 This link',
  ])
})
