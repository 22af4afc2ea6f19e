import * as fc from 'fast-check'
import { expect, it } from 'vitest'
import { serverRules } from '../../../../lib/2-make/outputs/server-rules.ts'

const rulesFor = (url, redirects = []) =>
  Object.fromEntries(serverRules({ url }, redirects).map(({ path, contents }) => [path, contents]))
const apacheRules = (htaccess, status) =>
  [...htaccess.matchAll(new RegExp(`^RedirectMatch ${status} "(.+?)"(?: "(.+)")?$`, 'gm'))].map(
    ([, pattern, target]) => ({ pattern: new RegExp(pattern), target }),
  )

it("writes each server's 301 in the encoding that it expects, under the site's path", () => {
  const rules = rulesFor('https://example.com/my%20blog/', [{ from: '/articles/天気/', to: '/articles/雨/' }])
  expect(rules['.htaccess']).toContain('RedirectMatch 301 "^/my blog/articles/天気/$" "/my blog/articles/雨/"\n')
  expect(rules['.nginx-redirects.conf']).toContain(
    'location = "/my blog/articles/天気/" { return 301 "/my%20blog/articles/%E9%9B%A8/$is_args$args"; }\n',
  )
  expect(rules._redirects).toContain('\n/my%20blog/articles/%E5%A4%A9%E6%B0%97/ /my%20blog/articles/%E9%9B%A8/ 301\n')
  expect(rules['.htaccess']).toContain('ErrorDocument 404 /my%20blog/404.html\n')
})

it('hides what deploy keeps on the server, and nothing of the site', () => {
  const [{ pattern }] = apacheRules(rulesFor('https://example.com/')['.htaccess'], 404)
  const hidden = [
    '/.pushpost-manifest.json',
    '/articles/a/.pushpost-0123.new',
    '/.ftp-deploy-sync-state.json',
    '/_redirects',
    '/.nginx-redirects.conf',
  ]
  const served = ['/', '/.well-known/security.txt', '/articles/pushpost-manifest.json', '/articles/_redirects/']
  expect([...hidden, ...served].filter(path => pattern.test(path))).toEqual(hidden)
})

it('redirects an old address, with or without its slash, and no other', async () => {
  const slug = fc.string({ unit: fc.constantFrom(...'ab1-_.é天'), minLength: 1, maxLength: 4 }).map(text => `a${text}`)
  await fc.assert(
    fc.property(
      fc.uniqueArray(slug, { minLength: 3, maxLength: 3 }),
      fc.constantFrom('', '/blog', '/c++'),
      ([old, present, other], base) => {
        const rules = apacheRules(
          rulesFor(`https://example.com${base}/`, [{ from: `/tools/${old}/`, to: `/tools/${present}/` }])['.htaccess'],
          301,
        )
        const targets = path =>
          rules.filter(({ pattern }) => pattern.test(`${base}/tools/${path}`)).map(({ target }) => target)
        expect([`${old}/`, old].map(targets)).toEqual([[`${base}/tools/${present}/`], [`${base}/tools/${present}/`]])
        expect([`${present}/`, `${other}/`, `${old}/deeper/`].flatMap(targets)).toEqual([])
      },
    ),
    { seed: 6 },
  )
})

it("gives each platform its own rules and no other host's", () => {
  const redirects = [
    { from: '/old.html', to: '/new/' },
    { from: '/About.html', to: '/about/' },
  ]
  const rules = host =>
    Object.fromEntries(
      serverRules({ url: 'https://example.com/', host }, redirects).map(({ path, contents }) => [
        path,
        contents.split('\n').slice(1, -1),
      ]),
    )
  expect(rules('pages')).toEqual({ '.nojekyll': [] })
  expect(rules('cloudflare')).toEqual({
    _headers: expect.any(Array),
    _redirects: ['/old.html /new/ 301', '/About.html /about/ 301'],
  })
  expect(rules('netlify')).toEqual({
    _headers: expect.any(Array),
    _redirects: ['/old.html /new/ 301!', '/About.html /about/ 301'],
  })
  expect(rules('ftp')._redirects).toEqual(
    expect.arrayContaining(['/.htaccess /404.html 404!', '/old.html /new/ 301!', '/old.html /new/ 301']),
  )
})
