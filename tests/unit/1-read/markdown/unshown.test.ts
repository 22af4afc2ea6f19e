import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { headingOf } from '../../../../lib/1-read/catalog/folder/title.ts'
import { layoutOf } from '../../../../lib/1-read/markdown/layout.ts'
import { openingOf } from '../../../../lib/1-read/markdown/opening.ts'
import { parseMarkdown } from '../../../../lib/1-read/markdown/parser.ts'
import { markdownBody } from '../../../../lib/2-make/content/markdown.ts'
import { feedHtml } from '../../../../lib/2-make/content/portable.ts'
import { PLACE, rendered } from '../../../support/markdown.ts'

/** The twin is also llms-full.txt and what DEV and mail are made from. `text` is for search. */
async function outputsOf(source) {
  const { html, markdown, text, headings } = await rendered(source)
  return { markdown, text, headings, feed: feedHtml(html, PLACE.pageUrl), description: openingOf(source) }
}

/** These are not even in the page's HTML, and nor are the files that they name. */
const DROPPED = [
  '[//]: # (SECRET)',
  '[//]: # "SECRET"\n[comment]: <> (SECRET\nSECRET)',
  '[SECRET]:\n  SECRET.pdf\n  "SECRET"',
  '[a][twice]\n\n[twice]: /a/\n[TWICE]: /SECRET/',
  '[^SECRET]: SECRET\nSECRET\n\n    ![](SECRET.png)\n\n    - SECRET',
  '[^x]: SECRET[^y] [a][z]\n\n[^y]: SECRET ![](SECRET.png)\n\n[z]: /SECRET/',
  '[^self]: SECRET[^self]',
  'Text[^n]\n\n[^n]: SECRET\n[^n]: Shown.',
  '<!-- A mark[^c] -->\n\n[^c]: SECRET',
  '| a |\n|-|\n| b | SECRET |\n| c | <!-- SECRET -->',
  '* SECRET\n{:toc}',
  '![a <!-- SECRET --> b](/a.png)',
  '<?php SECRET ?>',
  '<div>\n<!-- SECRET\n\nSECRET ![](SECRET.png)\n\n<p><img src="SECRET.png"> --></p>\n</div>',
  '$$\na % SECRET\n% SECRET\n+ b\n$$',
  '```math\na \\% b % SECRET\n```',
  '```mermaid\npie\n  %% SECRET\n  "a": 1\n```',
]
/** Raw HTML is kept, so these stay in the page for its scripts. */
const HIDDEN = [
  '<div hidden>SECRET</div>',
  '<div\n  style="color: red; DISPLAY : none">\n\n## SECRET\n\n<div>SECRET</div>\n\nSECRET\n\n</div>',
  '<template>\n\nSECRET [a][t]\n\n</template>\n\n[t]: /SECRET/',
  'One <span hidden>*SECRET*</span> two',
  'One <span hidden>SECRET',
  '## One <i hidden>SECRET</i>',
  'SECRET\n{: style="display:none"}',
  'One **SECRET**{: hidden="hidden"} [SECRET](/a/){hidden=""}',
]
const FRAMES = [
  text => text,
  text => text.replace(/^/gm, '> '),
  text => `1. Item\n\n${text.replace(/^/gm, '   ')}`,
  text => `:::note\n${text}\n\n:::`,
]

test.each([...DROPPED, ...HIDDEN])('%j reaches no output, wherever it stands', async hidden => {
  for (const frame of FRAMES) {
    const source = `${frame(hidden)}\n\nThe end.`
    const outputs = await outputsOf(source)
    expect(JSON.stringify(outputs), source).not.toMatch(/SECRET/i)
    expect((await rendered(outputs.markdown)).text, source).toBe(outputs.text)
    expect(outputs.text).toContain('The end.')
    if (HIDDEN.includes(hidden)) continue
    const used = layoutOf(parseMarkdown(source)).addresses.filter(({ isUnused }) => !isUnused)
    expect((await rendered(source)).html + JSON.stringify(used), source).not.toContain('SECRET')
  }
})

test('in any mix of them, the twin says what the page shows', async () => {
  const shown = ['Text.', '- a\n- b', '# Head', '> Quote', '[used]\n\n[used]: /u/ "T"', '```\n[//]: # (code)\n```']
  const block = fc.tuple(fc.constantFrom(...DROPPED, ...HIDDEN, ...shown), fc.constantFrom(...FRAMES))
  await fc.assert(
    fc.asyncProperty(fc.array(block, { minLength: 2, maxLength: 5 }), async blocks => {
      const source = blocks.map(([text, frame]) => frame(text)).join('\n\n')
      const outputs = await outputsOf(source)
      expect(JSON.stringify(outputs), source).not.toMatch(/SECRET/i)
      expect((await rendered(outputs.markdown)).text, source).toBe(outputs.text)
    }),
    { seed: 7, numRuns: 100 },
  )
})

test.each([
  ['One\n\n[//]: # (a)\n\n[//]: # (b)\n\nTwo', 'One\n\nTwo'],
  ['One[^a]\n[^b]: Unused.\n\nTwo\n\n[^a]: Used.[^c]\n[^c]: Too.', 'One[^a]\n\n\nTwo\n\n[^a]: Used.[^c]\n[^c]: Too.'],
  ['- a\n\n[//]: # (a)\n[//]: # (b)\n\n- b', '- a\n\n<!---->\n\n- b'],
  ['- a\n\n<!-- a -->\n\n    code', '- a\n\n<!---->\n\n    code'],
  ['<p hidden="until-found">Found</p>', '<p hidden="until-found">Found</p>'],
])('the twin of %j is %j', async (source, twin) => {
  expect((await rendered(source)).markdown).toBe(twin)
})

test('a diagram that is drawn carries no comment in its source', async () => {
  const { html, markdown } = await rendered('```mermaid\ngraph TD\n%% SECRET\nA-->B\n```')
  expect(html).toContain('<svg')
  expect(html + markdown).not.toContain('SECRET')
})

test("the definition of a link to a draft goes with the link's address", async () => {
  const { body } = await markdownBody(parseMarkdown('[Soon][a]\n\n[a]: SECRET.md "SECRET"'), PLACE, () => ({
    href: '',
  }))
  expect(body.markdown).toBe('Soon')
})

test('a comment that never ends hides the rest everywhere, with a warning', async () => {
  const source = 'One\n\n<div>\n<!-- SECRET\n\nSECRET -->\n</div>\n\nSECRET'
  expect(JSON.stringify(await outputsOf(source))).not.toContain('SECRET')
  expect((await rendered(source)).warnings).toEqual([expect.stringMatching(/^4: This comment never ends/)])
})

test('a title is not made of hidden words', () => {
  expect(headingOf('<template>\n\n# SECRET\n\n</template>\n\n# Tea <i hidden>SECRET</i>', false)).toBe('Tea')
})
