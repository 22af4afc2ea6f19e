import sharp from 'sharp'
import { fixtureSite, registry } from './site.ts'

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index + 1))
const photo = (width, height) => sharp({ create: { width, height, channels: 3, background: '#47a' } })
const drawing = (ink, more = '') =>
  sharp(
    Buffer.from(`<svg xmlns="http://www.w3.org/2000/svg" width="400" height="120">${more}
  <path d="M10 10V110H390M30 90L200 30L380 70" fill="none" stroke="${ink}" stroke-width="2"/></svg>`),
  )
    .png()
    .toBuffer()
const table = (columns, cell) =>
  [times(columns, n => `Head${n}`), times(columns, () => '-'), times(columns, cell)]
    .map(row => `| ${row.join(' | ')} |`)
    .join('\n')

/** Everything here scrolls or is folded on a screen, and ends in a word or a number of its own. */
const WIDE = `Opening words.

\`\`\`js title="long.js" {1}
const list = [${times(30, n => `'item${n}'`).join(', ')}, 'CODEEND']
\`\`\`

    ${'unbroken'.repeat(30)} PLAINEND

${table(14, n => (n < 14 ? `measurement${n}` : 'TEND'))}

${table(3, n => (n < 3 ? 'A sentence that is long enough to wrap in its cell. '.repeat(3) : 'Unbreakable'))}

$$
${times(40, n => `a_{${n}}x`).join(' + ')} + 7771
$$

$$
\\begin{aligned} y &= ${times(22, n => `b_{${n}}W`).join(' + ')} + 7772 \\\\ z &= 1 \\end{aligned}
$$

\`\`\`mermaid
graph LR
  ${times(9, n => `N${n}[Step number ${n}]`).join(' --> ')} --> Z[DIAGRAMEND]
\`\`\`

:::details Folded
FOLDEDTEXT

<details><summary>Deeper</summary>INNERTEXT</details>
:::
`

const MATH = `A sum $${times(20, n => `x_{${n}}`).join(' + ')}$, a fraction $\\frac{${times(20, n => `y_{${n}}`).join(' + ')}}{2}$,
a group $f(${times(20, n => `z_{${n}}`).join(', ')})$ and a short $a^2$ or $\\color{blue}{b}$.

$$
\\begin{pmatrix} 1 & 2 \\\\ 3 & 4 \\\\ 5 & 6 \\end{pmatrix} \\quad \\int_0^\\infty e^{-x^2}\\,dx = \\frac{\\sqrt\\pi}{2} \\quad f'(x) \\in \\mathbb{R}, \\mathcal{L}, \\hat{x}
$$
`

const PICTURES = `![Large](large.png)

![](camera.jpg)

[![Linked](large.png)](/tools/counter/)

![Black](black.png) ![White](white.png) ![Chart](chart.png)

![Day](large.png#gh-light-mode-only) ![Night](white.png#gh-dark-mode-only)

<picture><source media="(prefers-color-scheme: dark)" srcset="white.png"><img alt="Either" src="black.png"></picture>

<img alt="Limited" src="large.png" style="max-width: 650px">

<div style="width: 900px">A box</div><canvas width="900" height="10"></canvas>

${table(2, n => n)}

${table(2, n => n)}
`

const TEXTS = {
  cats: ['Cats', 'A cat can catch a cold. Cats, cats and a configuration of cats.'],
  sharp: ['Records', 'A note on C#, and on .NET.'],
  plus: ['Templates', 'A note on C++17 and client.useQuery().'],
  names: ['A trip to Łódź', 'Dear Søren Müller studies l’économie in the Hauptstraße.'],
  wide: ['Wide things', WIDE],
  math: ['Formulas', MATH],
  pictures: ['Pictures', PICTURES],
  long: [
    'A post with many headings, a cover and a title that takes three lines',
    `First words.\n\n${times(30, n => `## Heading ${n}\n\nText.`).join('\n\n')}`,
  ],
  talk: [
    'A talk',
    'Notes on the talk, [its slides](https://gone.example/slides), [a draft](/gone/) and [its sequel](/articles/clip/).',
  ],
  clip: ['A clip', 'Before.\n\n![The clip](https://youtu.be/clip)'],
  katzen: ['Katzen', 'Die Häuser der Katzen. Cats.'],
  arabic: [
    'مقالة عن الجداول والصور',
    `هذه فقرة أولى فيها $a^2 + b^2$ وكلمة \`code\`.\n\n## الأول\n\n${table(2, () => 'خلية')}\n\n## الثاني\n\n![صورة](large.png)`,
  ],
}

const FIELDS = {
  sharp: { series: 'Notes', published: '2026-02-01' },
  plus: { series: 'Notes', published: '2026-04-01' },
  wide: { faq: [{ question: 'A question?', answer: 'FAQANSWER' }], tags: ['Paper'] },
  long: {
    series: 'Notes',
    description:
      'A lead of the usual length, which says in a sentence or so what the reader will find in the text below it.',
    image: { src: '/cover.png', alt: 'Cover' },
  },
  talk: {
    deadLinks: ['https://gone.example/slides', '/gone/', '/articles/clip/'],
    video: {
      src: 'https://youtu.be/abc',
      thumbnail: '/cover.png',
      title: 'Q&A "live" </script>',
      description: 'Filmed in Porto.',
      duration: '1:02:03',
      published: '2026-01-02',
    },
  },
  clip: {
    video: { src: 'https://www.youtube.com/watch?v=clip', thumbnail: '/cover.png' },
    authors: [{ name: 'A Guest' }],
  },
  katzen: { lang: 'de', translationOf: 'cats' },
  arabic: { lang: 'ar' },
}

/** The files of a site with whatever is hard to read, find or print. */
export async function readingFiles() {
  const articles = Object.entries(TEXTS).map(([slug, [title]]) => [
    slug,
    { title, published: '2026-03-01', body: `~/content/${slug}.md`, seo: { keywords: ['specimen'] }, ...FIELDS[slug] },
  ])
  return {
    'site.config.ts': `export default ${JSON.stringify({
      url: 'https://example.com/blog/',
      name: 'Wolkenschieber',
      languages: ['en', 'de'],
      authors: {
        ada: { name: 'Ada Example', jobTitle: 'Engineer', bio: 'Writes about <engines> & how to keep them running.' },
      },
    })}`,
    'utils/articlesRegistry.ts': registry('articles', {
      ...Object.fromEntries(articles),
      view: {
        title: 'A view',
        description: 'It has a dark box.',
        published: '2026-03-01',
        component: '~/components/DarkBox.vue',
      },
    }),
    'utils/toolRegistry.ts': registry('tools', {
      counter: { title: 'Counter', description: 'Counts cats.', component: '~/components/Counter.vue' },
    }),
    ...Object.fromEntries(Object.entries(TEXTS).map(([slug, [, text]]) => [`app/content/${slug}.md`, text])),
    'app/components/Counter.vue': '<template><p>0</p></template>',
    'app/components/DarkBox.vue': `<template><section><pre>In a box with no class</pre></section><div class="box"><pre>Inherited</pre><pre class="pale"><code>Its own</code></pre>
<pre class="pale"><code class="language-js">const coloured = name</code></pre><p>And <code>inline</code>.</p></div></template>
<style scoped>.box, section { padding: 1rem; background: #111827; color: #f3f4f6 } .pale { color: #d1fae5 }</style>`,
    'app/content/large.png': await photo(2400, 1200).png().toBuffer(),
    'app/content/camera.jpg': await photo(2000, 500)
      .withExif({ IFD0: { Artist: 'PRIVATE' } })
      .jpeg()
      .toBuffer(),
    'app/content/black.png': await drawing('#000'),
    'app/content/white.png': await drawing('#fff'),
    'app/content/chart.png': await drawing('#222', '<path d="M40 20h90v88H40zM160 40h90v68h-90z" fill="#f90"/>'),
    'public/cover.png': await photo(1600, 1200).png().toBuffer(),
  }
}

export const readingSite = async () => fixtureSite(await readingFiles())
