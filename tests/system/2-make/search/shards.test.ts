import { beforeAll, expect, onTestFinished, test } from 'vitest'
import { articles, withoutPicture } from '../../../../bench/articles.ts'
import { bodyFile, fillSite } from '../../../../bench/pushpost-site.ts'
import { browseSite } from '../../../support/browser.ts'
import { changedFiles, entriesIn } from '../../../support/changed-files.ts'
import { writeFiles } from '../../../support/run.ts'
import { differing, fixtureSite, generate, regenerate } from '../../../support/site.ts'

/** More than one shard of the search index holds. All have one word in common. */
const TEXTS = articles(300)
  .map(withoutPicture)
  .map(article => ({ ...article, markdown: `Aardvark.\n\n${article.markdown}` }))
let built

beforeAll(async () => {
  const root = fixtureSite({})
  fillSite(root, TEXTS)
  built = await generate(root)
})

test('search covers every shard of a large index', async () => {
  expect(built.files.has('pagefind/1/pagefind-entry.json')).toBe(true)
  const site = await browseSite(built.dir)
  onTestFinished(site.close)
  const { page, problems } = await site.open('/search/?q=aardvark')
  await page.getByText('300 results').waitFor()
  await page.getByRole('button', { name: 'Show more' }).click()
  await expect.poll(() => page.locator('.rows li').count()).toBe(20)
  expect(problems).toEqual([])
})

test('Pagefind follows the size that we ask for its files, which is about 33 KB by default', () => {
  const sizes = [...built.files]
    .filter(([path]) => path.endsWith('.pf_index'))
    .map(([, bytes]) => bytes.length)
    .sort((a, b) => a - b)
  expect(sizes[Math.floor(sizes.length / 2)]).toBeLessThan(22_000)
})

test("editing a text changes no other entry's files, and at most 25 besides one shard; undoing it gives the old bytes", async () => {
  const { slug, markdown } = TEXTS[298]
  const buildWith = text => regenerate(writeFiles(built.root, { [bodyFile(slug)]: text }))

  const changed = changedFiles(built, await buildWith(`A new first sentence.\n\n${markdown}`))
  expect(entriesIn(changed)).toEqual(['articles/article-299'])
  expect(changed.filter(path => !path.startsWith('pagefind/')).length).toBeLessThanOrEqual(25)
  expect(
    new Set(changed.flatMap(path => /^.*(?=\/index\/.*\.pf_index$)/.exec(path) ?? [])).size,
    'shards indexed again',
  ).toBe(1)

  expect(differing(built, await buildWith(markdown))).toEqual([])
})
