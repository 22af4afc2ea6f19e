import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import sharp from 'sharp'
import { beforeAll, expect, test } from 'vitest'
import { siteServer } from '../../../../lib/3-check/preview/serve.ts'
import { withEntries } from '../../../../lib/5-setup/scaffold/registry-text.ts'
import { commitAll } from '../../../support/git.ts'
import { readPage, xmlTexts } from '../../../support/html.ts'
import { newSite, picture, post } from '../../../support/old-blog.ts'
import { pushpost, REPO, tempDir, writeFiles } from '../../../support/run.ts'
import { generate, linkPackages, regenerate } from '../../../support/site.ts'
import { startWebhook } from '../../../support/webhook.ts'

const photo = (width, height) =>
  picture(width, height)
    .withExif({ IFD3: { GPSLatitudeRef: 'N', GPSLatitude: '51/1 30/1 0/1' } })
    .jpeg()
    .toBuffer()
const png = (width, height) => picture(width, height).png().toBuffer()
const NEW_TEXT = `![Small](small.jpg) ![Moves](moves.gif) ![Café](</img/my photo & café.png>) [data](files/data.csv) [Licence](/data/LICENSE)

[By file](notes.md#set-up), [by old address](/2019/03/05/Notes.html), [whole](https://old.example/blog/2019/03/05/Notes.html) and [a draft](idea.md).`

let root, site
const page = path => readPage(site.text(`${path}index.html`))
const fileOf = href => site.files.get(decodeURIComponent(href.replace(/^(?:https:\/\/old\.example)?\/blog\//, '')))
const addEntries = entries =>
  writeFiles(root, {
    'utils/articlesRegistry.ts': withEntries(
      readFileSync(join(root, 'utils/articlesRegistry.ts'), 'utf8'),
      '',
      'articles',
      Object.entries(entries).map(([slug, text]) => [slug, () => [text]]),
    ),
  })

beforeAll(async () => {
  root = linkPackages(
    writeFiles(newSite(), {
      'nuxt.config.ts': `export default defineNuxtConfig({ extends: [${JSON.stringify(REPO)}] })`,
    }),
  )
  commitAll(root)
  const blog = tempDir({
    '_config.yml': 'title: Old\nurl: https://old.example\nbaseurl: /blog',
    '_posts/2019-03-05-Notes.md': post(
      { title: 'Notes', image: '/img/near.png' },
      'The opening.\n\n<!--more-->\n\n## Set up\n\n![Big](/img/big.jpg) [dead](/gone/) ![lost](lost.png) [x](#nowhere)\n\n```js\na\n```',
    ),
    '_posts/2019-03-06-copy.md': post({
      title: 'Copy',
      image: '/img/tiny.png',
      canonical_url: 'https://other.example/first',
    }),
    '_drafts/idea.md': post({ title: 'Idea' }, '![s](/img/secret.png)'),
    'img/big.jpg': await photo(4000, 3000),
    'img/near.png': await png(1200, 627),
    'img/tiny.png': await png(300, 200),
    'img/secret.png': await png(10, 10),
  })
  expect((await pushpost(['import', blog], { cwd: root })).status).toBe(0)
  addEntries({
    fresh: `title: 'Fresh', published: '2026-02-01', body: '~/content/articles/fresh.md', seo: { ogImage: '/c.svg' }`,
  })
  writeFiles(root, {
    'app/content/articles/fresh.md': NEW_TEXT,
    'app/content/articles/small.jpg': await photo(300, 200),
    'app/content/articles/moves.gif': await sharp(
      [await png(1000, 20), await picture(1000, 20).negate().png().toBuffer()],
      { join: { animated: true } },
    )
      .gif()
      .toBuffer(),
    'app/content/articles/files/data.csv': 'a,b',
    'public/img/my photo & café.png': await png(50, 40),
    'public/data/LICENSE': 'MIT',
    'public/c.svg': '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 120 63"><rect width="60" height="63"/></svg>',
  })
  commitAll(root)
  site = await generate(root)
})

test('the site passes the audit, though its old posts have dead links', async () => {
  expect(await pushpost(['seo-audit', '--strict'], { cwd: root })).toMatchObject({ status: 0 })
  expect(site.output.match(/.*\(warning.*\n.*/g)).toEqual([
    expect.stringMatching(/fresh\.md › line 3[^]*articles\/idea is not published yet/),
  ])
})

test('the new entry reaches the webhook, and no imported one does', async () => {
  const webhook = await startWebhook()
  const { status } = await pushpost(['announce', '--base', 'HEAD~1', '--no-wait'], {
    cwd: root,
    env: webhook.env,
  }).finally(webhook.stop)
  expect([status, webhook.ids()]).toEqual([0, ['articles/fresh']])
})

test('the old address redirects, and the old feed keeps its ids', () => {
  expect(readPage(site.text('2019/03/05/Notes.html')).canonical).toBe('https://old.example/blog/articles/notes/')
  expect(site.text('_redirects')).toContain('/blog/2019/03/05/Notes.html /blog/articles/notes/ 301')
  for (const [file, name] of [
    ['feed.xml', 'guid'],
    ['rss.xml', 'guid'],
    ['atom.xml', 'id'],
  ])
    expect(xmlTexts(site.text(file), name)).toContain('https://old.example/blog/2019/03/05/Notes')
})

test('a derived description is in the head, and not shown twice', () => {
  expect([page('articles/notes/').meta('description'), page('articles/notes/').all('p', { class: 'lead' })]).toEqual([
    'The opening.',
    [],
  ])
  expect(
    site
      .text('articles/notes/index.md')
      .split('---\n')[2]
      .match(/The opening/g),
  ).toHaveLength(1)
})

test('a copy names its original, and is not in the sitemap', () => {
  expect([page('articles/copy/').canonical, page('articles/copy/').meta('og:url')]).toEqual([
    'https://other.example/first',
    'https://other.example/first',
  ])
  expect(site.text('sitemap.xml')).not.toContain('/copy/')
})

test('a large photo has its size and smaller copies, and no picture says where it was taken', async () => {
  const { attribs } = page('articles/notes/').all('img', { alt: 'Big' })[0]
  expect(attribs).toMatchObject({
    width: '4000',
    height: '3000',
    srcset: expect.stringMatching(/^\S+ 720w, \S+ 1440w$/),
  })
  expect(await sharp(fileOf(attribs.src)).metadata()).toMatchObject({ width: 1440, height: 1080 })
  const pictures = [...site.files].filter(([path]) => /\.(?:jpg|webp)$/.test(path))
  expect((await Promise.all(pictures.map(([, bytes]) => sharp(bytes).metadata()))).filter(({ exif }) => exif)).toEqual(
    [],
  )
  expect([...site.files.keys()].filter(path => path.includes('secret'))).toEqual([])
})

test('only the first picture is eager, and an animation keeps moving', async () => {
  const [small, moves] = ['Small', 'Moves'].map(alt => page('articles/fresh/').all('img', { alt })[0].attribs)
  expect([small.loading, moves.loading, moves.height, moves.srcset]).toEqual([undefined, 'lazy', '20', undefined])
  expect((await sharp(fileOf(moves.src)).metadata()).pages).toBe(2)
})

test('a cover is cropped or, if small, shown beside a drawn card; and an SVG card is converted', async () => {
  expect(page('articles/copy/').all('img', { class: 'picture' })[0].attribs).toMatchObject({
    width: '300',
    height: '200',
  })
  const cards = await Promise.all(
    ['notes', 'copy', 'fresh'].map(slug => sharp(fileOf(page(`articles/${slug}/`).meta('og:image'))).metadata()),
  )
  expect(cards.map(({ format, width, height }) => `${format} ${width}x${height}`)).toEqual([
    'jpeg 1194x627',
    'jpeg 1200x630',
    'png 1200x630',
  ])
})

test('links lead straight to their pages, and each file has one address in the page, the twin, the feed and the server', async () => {
  const html = site.text('articles/fresh/index.html')
  expect(html.match(/href="\/blog\/articles\/notes\/[^"]*(?=">(?:By|by|whole))/g)).toEqual(
    ['#set-up', '', ''].map(tail => `href="/blog/articles/notes/${tail}`),
  )
  expect(html).toContain('<span>a draft</span>')
  const server = siteServer(site.dir, '/blog/').listen(0, '127.0.0.1')
  await once(server, 'listening')
  try {
    for (const path of [
      '/blog/img/my%20photo%20&%20caf%C3%A9.png',
      '/blog/articles/fresh/data.csv',
      '/blog/data/LICENSE',
    ]) {
      expect(page('articles/fresh/').links).toContain(path)
      expect(site.text('articles/fresh/index.md')).toContain(`(https://old.example${path})`)
      expect(readPage(JSON.parse(site.text('feed.json')).items[0].content_html).links).toContain(
        `https://old.example${path}`,
      )
      for (const asked of [path, path.replace('&', '%26')])
        expect((await fetch(`http://127.0.0.1:${(server.address() as any).port}${asked}`)).status).toBe(200)
    }
  } finally {
    server.close()
  }
})

test('a new dead link is named with its line, and blocks the deploy; a link to a secret publishes nothing', async () => {
  writeFiles(root, {
    '.env': 'A=SECRET',
    'app/content/articles/fresh.md':
      'One\n\n[dead](/gone/)\n![x](x.png) [a](../../../.env) [b](../../../utils/articlesRegistry.ts)',
  })
  const { output, files } = await regenerate(root)
  expect(output).toMatch(
    /fresh\.md › line 3 \(warning\)\s+There is no page \/gone\/[^]*line 4 \(warning\)\s+There is no app\/content\/articles\/x\.png/,
  )
  expect([...files.keys()].filter(path => /\.env|Registry/.test(path))).toEqual([])
  const { status, stdout } = await pushpost(['seo-audit', '--json'], { cwd: root })
  expect([
    status,
    ...new Set(
      JSON.parse(stdout)
        .findings.filter(({ severity }) => severity === 'error')
        .map(({ file }) => file),
    ),
  ]).toEqual([1, 'articles/fresh/index.html'])
})
