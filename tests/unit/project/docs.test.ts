import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { slug } from 'github-slugger'
import { describe, expect, test } from 'vitest'
import { entryInput } from '../../../lib/1-read/catalog/entry-input.ts'
import { siteInput } from '../../../lib/1-read/catalog/site-input.ts'
import { catalogOf } from '../../support/catalog.ts'
import { REPO } from '../../support/run.ts'

const DOCS = [
  'README.md',
  ...readdirSync(join(REPO, 'docs'))
    .filter(name => name.endsWith('.md'))
    .map(name => `docs/${name}`),
]
const read = path => readFileSync(join(REPO, path), 'utf8')
const examples = DOCS.flatMap(doc =>
  [...read(doc).matchAll(/```ts\n\/\/ (\S+\.ts)\n([^]*?)```/g)].map(([, file, code]) => [doc, file, code]),
)

test.each(examples)('the example in %s for %s loads without a problem', async (_, file, code) => {
  const named = [...code.matchAll(/'~\/(.+?)'/g)].map(([, path]) =>
    path.includes('.') ? [`app/${path}`, 'Text.'] : [`app/${path}/photo.jpg`, ''],
  )
  const whole = code.replace('// …', `url: 'https://example.com', name: 'Site',`)
  expect((await catalogOf({ files: { ...Object.fromEntries(named), [file]: whole } })).report).toBe('')
})

test('the manual has a row for every field and setting', () => {
  const firstCells = read('docs/entries-and-settings.md')
    .match(/^\| .+? \|/gm)!
    .join()
  expect(
    Object.keys({ ...entryInput.shape, ...siteInput.shape }).filter(name => !firstCells.includes(`\`${name}\``)),
  ).toEqual([])
})

describe.each(DOCS)('%s', doc => {
  test('links to files and headings that exist, and names scripts that exist', () => {
    const broken = [
      ...read(doc)
        .replace(/^````[^]*?^````|`[^`\n]+`/gm, '')
        .matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]+))?\)/g),
    ].filter(([, path, heading]) => {
      const target = path ? join(dirname(doc), path) : doc
      return (
        !existsSync(join(REPO, target)) ||
        (heading && ![...read(target).matchAll(/^#+ (.+)/gm)].some(([, text]) => slug(text) === heading))
      )
    })
    expect(broken.map(([link]) => link)).toEqual([])
    const { scripts } = JSON.parse(read('package.json'))
    expect(
      [...read(doc).matchAll(/npm run (?:--silent )?([\w:-]+)/g)]
        .map(([, name]) => name)
        .filter(name => !scripts[name]),
    ).toEqual([])
  })
})
