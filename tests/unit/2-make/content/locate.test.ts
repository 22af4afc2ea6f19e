import { join } from 'node:path'
import { expect, test } from 'vitest'
import { preparePages } from '../../../../lib/2-make/build/pages.ts'
import { planBuild } from '../../../../lib/2-make/build/plan.ts'
import { openCache } from '../../../../lib/2-make/files/cache.ts'
import { NOW } from '../../../support/catalog.ts'
import { tempDir } from '../../../support/run.ts'

const PICTURE = '<svg xmlns="http://www.w3.org/2000/svg" width="1200" height="630"/>'
const post = (text, fields = '') => `---\ndate: 2026-01-05\n${fields}\n---\n${text}`

test.each([
  ['NFC', 'NFD', 'NFD'],
  ['NFD', 'NFC', 'NFC'],
  ['NFC', 'NFD', 'NFC'],
  ['NFC', 'NFC', 'NFD'],
])('an address typed as %s finds a folder stored as %s and a file stored as %s', async (typed, folderForm, form) => {
  const [folder, name] = ['Été'.normalize(folderForm), 'Crème'.normalize(form)]
  const links = [
    'Été/Crème.md#top',
    'Été/Crème',
    'Été/Crème-2/',
    '/articles/crème/',
    encodeURI('Été/Crème.md'.normalize(typed)),
    'Été/Crème.pdf',
    '/Été/Crème.zip',
    '/Été/Crème/',
  ]
  const text = `${links.map(link => `[a](${link})`).join(' ')} ![b](Été/Crème.svg)`
  const root = tempDir({
    'site.config.ts': `export default { url: 'https://example.com', name: 'Site' }`,
    'utils/articlesRegistry.ts': `import { fromFolder } from 'pushpost/registry'\nexport const articles = { ...fromFolder('~/posts') }`,
    'utils/pagesRegistry.ts':
      `export const pages = { about: { title: 'About', body: '~/Été/Crème.md', image: { src: '/Été/Crème.svg', alt: 'A' } } }`.normalize(
        typed,
      ),
    'app/posts/links.md': post(text, 'image: Été/Crème.svg').normalize(typed),
    [`app/${folder}/${name}.md`]: 'About.',
    [`app/posts/${folder}/${name}.md`]: post('One.', 'slug: crème'.normalize()),
    [`app/posts/${folder}/${name}-2/index.md`]: post('Two.', 'slug: two'),
    [`app/posts/${folder}/${name}.svg`]: PICTURE,
    [`app/posts/${folder}/${name}.pdf`]: 'A paper',
    [`public/${folder}/${name}.zip`]: 'An archive',
    [`public/${folder}/${name}.svg`]: PICTURE,
    [`public/${folder}/${name}/index.html`]: 'A page',
  })
  const plan = await planBuild(root, NOW, false)
  const { bodies, attachments, warnings } = await preparePages(plan, openCache(join(root, '.cache'), 'test'))
  const { html } = await bodies.get('/articles/links/')()
  const hrefs = html.match(/(?<=href=")[^"]+/g).map(decodeURI)
  const page = '/articles/crème/'.normalize()
  const attached = ending => attachments.find(({ path }) => path.normalize().endsWith(`Crème.${ending}`)).path
  expect(warnings).toEqual([])
  expect(hrefs).toEqual([
    `${page}#top`,
    page,
    '/articles/two/',
    page,
    page,
    attached('pdf'),
    `/${folder}/${name}.zip`,
    `/${folder}/${name}/`,
    attached('svg'),
  ])
  expect((await bodies.get('/about/')()).text).toBe('About.')
})
