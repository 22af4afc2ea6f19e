import { join } from 'node:path'
import { gunzipSync } from 'node:zlib'
import { afterAll, beforeAll, describe, expect, it } from 'vitest'
import { MANIFEST, temporaryPaths } from '../../../../lib/4-ship/deploy/paths.ts'
import { serverRules } from '../../../../lib/2-make/outputs/server-rules.ts'
import { serveSite } from '../../../support/nginx-site.ts'
import { tempDir, writeFiles } from '../../../support/run.ts'

const TEXT = '天気 and more words. '.repeat(50)
const HASHED = [
  '_nuxt/app.Bx1.js',
  'pagefind/ja/fragment/ja_1a.pf_fragment',
  'pagefind/index/en_1a.pf_index',
  'pagefind/pagefind.en_1a.pf_meta',
]
const PLAIN = [
  'index.html',
  'articles/雨/index.html',
  'articles/雨/index.md',
  'llms.txt',
  'rss.xml',
  'feed.json',
  'pagefind/pagefind-entry.json',
  '.well-known/security.txt',
]
const PRIVATE = [MANIFEST, temporaryPaths('articles/雨/index.html').incoming, '.ftp-deploy-sync-state.json']

const MOVES = [
  { from: '/2019/My "Notes" & $more; 100%.html', to: '/articles/雨/#top' },
  { from: '/old.php', to: 'https://other.example/a b?c=$d' },
]

describe.each(['', '/blog'])('the shipped nginx configuration, for a site at "%s/"', subPath => {
  let site

  beforeAll(async () => {
    const root = tempDir()
    const rules = serverRules({ url: `https://example.com${subPath}/` }, [
      { from: '/articles/天気/', to: '/articles/雨/' },
      ...MOVES,
    ])
    writeFiles(join(root, subPath), {
      ...Object.fromEntries([...HASHED, ...PLAIN, ...PRIVATE, 'articles/天気/index.html'].map(path => [path, TEXT])),
      ...Object.fromEntries(rules.map(({ path, contents }) => [path, contents])),
      '404.html': 'Our own error page',
    })
    site = await serveSite(root, { subPath })
  })
  afterAll(() => site?.stop())

  it('sends plain HTTP to HTTPS', async () => {
    expect(await site.get(`http://127.0.0.1:${site.httpPort}${subPath}/a/?b=c`)).toMatchObject({
      status: 301,
      headers: { location: `https://127.0.0.1${subPath}/a/?b=c` },
    })
  })

  it.each([
    'tools/nope/deeper/',
    '_nuxt/',
    '_nuxt/gone.js',
    'gone.md',
    '.htaccess',
    '_redirects',
    '.nginx-redirects.conf',
    ...PRIVATE,
  ])("answers %s with the site's 404, which is not cached", async path => {
    expect(await site.get(path)).toMatchObject({
      status: 404,
      text: 'Our own error page',
      headers: { 'cache-control': 'no-cache' },
    })
  })

  it.each(['articles/天気/', 'articles/天気', 'articles/雨'])(
    'sends %s to the page in one 301 that keeps the query',
    async path => {
      const { status, headers } = await site.get(`${path}?from=feed`)
      expect([status, headers.location]).toEqual([301, `${subPath}/articles/%E9%9B%A8/?from=feed`])
      expect((await site.get(headers.location)).status).toBe(200)
    },
  )

  it('redirects any path, to a fragment or to another site', async () => {
    const locationOf = async path => (await site.get(path)).headers.location
    expect(await locationOf(`2019/${encodeURIComponent('My "Notes" & $more; 100%.html')}?a=b`)).toBe(
      `${subPath}/articles/%E9%9B%A8/?a=b#top`,
    )
    expect(await locationOf('old.php')).toBe('https://other.example/a%20b?c=%24d')
  })

  it.each(HASHED)('lets %s be cached for a year', async path => {
    expect(await site.get(path)).toMatchObject({
      status: 200,
      headers: { 'cache-control': 'public, max-age=31536000, immutable' },
    })
  })

  it.each(PLAIN)('serves %s as compressed UTF-8, to be revalidated', async path => {
    const { bytes, headers } = await site.get(path, { 'accept-encoding': 'gzip' })
    expect(gunzipSync(bytes).toString()).toBe(TEXT)
    expect(headers).toMatchObject({
      'cache-control': 'no-cache',
      'content-type': expect.stringMatching(/; charset=utf-8$/),
    })
    expect((await site.get(path, { 'if-none-match': headers.etag })).status).toBe(304)
  })

  it('knows Markdown', async () => {
    expect((await site.get('articles/雨/index.md')).headers['content-type']).toBe('text/markdown; charset=utf-8')
  })

  it.each(['', HASHED[0], 'articles/雨/index.md', 'nope/'])('sends the security headers with "%s"', async path => {
    expect((await site.get(path)).headers).toMatchObject({
      'strict-transport-security': 'max-age=31536000',
      'x-content-type-options': 'nosniff',
      'referrer-policy': 'strict-origin-when-cross-origin',
      'content-security-policy': expect.stringContaining('frame-ancestors'),
      'server': 'nginx',
    })
  })
})
