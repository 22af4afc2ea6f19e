import { expect, it } from 'vitest'
import { bodiesOfPages } from '../../../../lib/2-make/content/built-page/bodies.ts'
import { prose } from '../../../support/prose.ts'

const [FIRST, SECOND] = [prose('first', 40), prose('second', 40)]

function markdownOf(body, source, selector?) {
  const entry: any = { title: 'A title', url: 'https://example.com/a/' }
  const html = `<html><body><nav>Menu</nav>${body}<footer>Legal</footer></body></html>`
  return bodiesOfPages([{ entry, html, source }], selector).get(entry)?.markdown
}

it('finds a text by the words of its source, in a page with no article or main', () => {
  const page = `<div><h1>A title</h1><div>Posted today</div><div><p>${FIRST}</p><p>${SECOND}</p></div><div>More posts</div></div>`
  expect(markdownOf(page, `${FIRST}\n\n${SECOND}`)).toBe(`${FIRST}\n\n${SECOND}`)
})

it("leaves out a page's controls, and gives highlighted code as plain code", () => {
  const code =
    '<pre class="language-js"><code><span class="line"><span>let</span> a</span><span class="line">a++</span></code></pre>'
  const page = `<article><h2><a href="#x">Heading</a></h2><p>${FIRST}</p><button>Copy</button>${code}</article>`
  expect(markdownOf(page, '')).toBe(`## Heading\n\n${FIRST}\n\n\`\`\`js\nlet a\na++\n\`\`\``)
})

it('takes what contentSelector names, and gives nothing where the text is missing', () => {
  const page = `<main><p>${FIRST}</p><div class="post"><p>${SECOND}</p></div></main>`
  expect(markdownOf(page, FIRST, '.post')).toBe(SECOND)
  expect(markdownOf('<main><p>Loading</p></main>', FIRST)).toBeUndefined()
})
