import { beforeAll, expect, test } from 'vitest'
import { browseSite } from '../../../support/browser.ts'
import { REPO } from '../../../support/run.ts'
import { fixtureSite, generate, registry } from '../../../support/site.ts'

const TEXT = `One [link](/tools/), **bold**, \`code\`, H<sub>2</sub>O and a note.[^1]

## Lists

- a
  - b

1. c

#### Small heading

> A quotation

| a | b |
|---|---|
| 1 | 2 |

## Code

\`\`\`js title="a.js"
a()
\`\`\`

---

:::tip
A callout
:::

[^1]: The note.`

const config = more =>
  `export default defineNuxtConfig({ extends: [${JSON.stringify(REPO)}], css: ['~/tailwind.css'], ${more} })`
const VERSIONS = {
  3: {
    'nuxt.config.ts': config(
      `postcss: { plugins: { tailwindcss3: { content: ['./app/**/*.vue'], plugins: [(await import('@tailwindcss/typography')).default] } } }`,
    ),
    'app/tailwind.css': '@tailwind base;\n@tailwind components;\n@tailwind utilities;',
  },
  4: {
    'nuxt.config.ts': `import tailwind from '@tailwindcss/vite'\n${config('vite: { plugins: [tailwind()] }')}`,
    'app/tailwind.css': '@import "tailwindcss";\n@plugin "@tailwindcss/typography";',
  },
}

/** How the article's parts are laid out and styled, and the view's. */
async function looks(files) {
  const { dir } = await generate(
    fixtureSite({
      'utils/articlesRegistry.ts': registry('articles', {
        a: {
          title: 'A',
          description: 'The lead.',
          published: '2026-01-01',
          body: '~/a.md',
          tags: ['t'],
          takeaways: ['Point'],
        },
      }),
      'utils/toolRegistry.ts': registry('tools', { t: { title: 'T', description: 'T.', component: '~/T.vue' } }),
      'app/a.md': TEXT,
      'app/T.vue':
        '<template><div class="prose contents"><button class="primary bg-[#010203] p-0">Go</button><h2 class="font-normal">Light</h2></div></template>',
      ...files,
    }),
  )
  const site = await browseSite(dir)
  const stylesOf = async (path, selector, names) =>
    (await site.open(path)).page
      .locator(selector)
      .evaluateAll(
        (elements, names) =>
          elements.map(element =>
            [
              element.tagName,
              ...names.map(name =>
                name in DOMRect.prototype
                  ? Math.round(element.getBoundingClientRect()[name])
                  : getComputedStyle(element)[name],
              ),
            ].join(' '),
          ),
        names,
      )
  try {
    return {
      article: await stylesOf('/articles/a/', 'article *', [
        'x',
        'y',
        'width',
        'height',
        'color',
        'fontWeight',
        'fontSize',
        'textDecorationLine',
      ]),
      bullets: await stylesOf('/articles/a/', 'article li', ['listStyleType']),
      view: await stylesOf('/tools/t/', '.view button, .view h2', ['backgroundColor', 'paddingLeft', 'fontWeight']),
    }
  } finally {
    await site.close()
  }
}

let plain
beforeAll(async () => {
  plain = await looks({})
})

test.each([3, 4])('with Tailwind %i, an article looks the same, and utilities win in a view', async version => {
  const { article, bullets, view } = await looks(VERSIONS[version])
  expect({ article, bullets }).toEqual({ article: plain.article, bullets: plain.bullets })
  expect(view).toEqual([expect.stringMatching(/^BUTTON rgb\(1, 2, 3\) 0px/), expect.stringMatching(/^H2 .* 400$/)])
})
