import { afterAll, beforeAll, expect, it } from 'vitest'
import { DOCUMENT, documentAddress, PUBLICATION, publicationAddress } from '../../../../lib/1-read/catalog/atproto.ts'
import { checkVerification } from '../../../../lib/4-ship/announce/channels/bluesky/verification.ts'
import { siteConfig, siteRepository } from '../../../support/git.ts'
import { startPds } from '../../../support/pds.ts'
import { livePage, PNG, startHttp } from '../../../support/webhook.ts'
import { manyArticles, runAnnounce, webhookForTest } from '../../../support/announcing.ts'

let pds: Awaited<ReturnType<typeof startPds>>
let host: Awaited<ReturnType<typeof startHttp>>

beforeAll(async () => {
  host = await startHttp(request => (request.path.includes('/undeployed/') ? { status: 404 } : livePage(request)))
  pds = await startPds()
})
afterAll(() => Promise.all([host?.stop(), pds?.stop()]))

async function siteWith(articles, account?, settings = {}) {
  account ??= await pds.signUp()
  const atproto = { did: account.did }
  const site = siteRepository(articles, { url: `${host.origin}/blog`, atproto, ...settings })
  async function documents() {
    const records = await account.records(DOCUMENT)
    for (const { value } of [...records, ...(await account.records(PUBLICATION))]) pds.validate(value)
    return Object.fromEntries(records.map(record => [record.value.path, record]))
  }
  return {
    account,
    atproto,
    site,
    documents,
    announce: (options = {}) => runAnnounce(site, account.env, { waitMs: 0, ...options }),
  }
}

it('keeps a valid document for each published article, and posts no old one for it', async () => {
  const long = { title: '👩‍👩‍👧‍👦'.repeat(600), tags: ['C#'], updated: '2021-02-03' }
  const { account, atproto, announce, documents } = await siteWith({
    天気: long,
    quiet: { announce: false },
    draft: { draft: true },
    hidden: { noindex: true },
    undeployed: {},
  })
  expect((await announce()).said).toMatch(
    /2 documents were written.*1 more will follow in later runs, since .*undeployed\/ answers 404/s,
  )
  const first = await documents()
  const { uri, value } = first['/articles/%E5%A4%A9%E6%B0%97/']
  expect(Object.keys(first)).toHaveLength(2)
  expect(uri).toBe(
    documentAddress(atproto, { type: 'articles', id: 'articles/天気', status: 'published', noindex: false })!.uri,
  )
  expect(value).toMatchObject({
    site: publicationAddress(atproto).uri,
    tags: ['C#'],
    publishedAt: '2020-01-01T00:00:00.000Z',
    updatedAt: '2021-02-03T00:00:00.000Z',
  })
  expect(() => pds.validate({ ...value, title: long.title })).toThrow()
  expect(await account.blob(value.coverImage)).toEqual(PNG)
  expect(await account.records(PUBLICATION)).toMatchObject([{ value: { url: `${host.origin}/blog`, name: 'Example' } }])

  expect((await announce()).said).not.toContain('written')
  expect([await documents(), await account.records()]).toEqual([first, []])
})

it('has a post refer to both records, as they are', async () => {
  const { account, site, announce, documents } = await siteWith({})
  await announce()
  site.publish({ fresh: {} })
  await announce()
  const [{ value: post }] = await account.records()
  const both = [(await documents())['/articles/fresh/'], ...(await account.records(PUBLICATION))]
  expect(post.embed.external.associatedRefs).toEqual(both.map(({ uri, cid }) => ({ uri, cid })))
  expect(both[1].value.url + both[0].value.path).toBe(post.embed.external.uri)
})

it("keeps a key through a new slug, date and domain, removes what is gone, and touches nobody else's record", async () => {
  const { account, atproto, site, announce, documents } = await siteWith({ a: { updated: '2021-01-01' }, gone: {} })
  await announce()
  const before = await documents()
  const foreign = {
    $type: DOCUMENT,
    site: publicationAddress(atproto).uri,
    path: '/theirs/',
    title: 'Theirs',
    publishedAt: '2020-01-01T00:00:00.000Z',
  }
  await account.put('3kaaaaaaaaaaa', foreign)

  const moved = await webhookForTest(livePage)
  site.commit(siteConfig({ url: moved.origin, atproto }))
  site.publish({ b: { previousSlugs: ['a'], published: '2019-05-05', title: 'Moved' } })
  await announce()
  const after = await documents()
  expect(after).toMatchObject({
    '/articles/b/': { uri: before['/articles/a/'].uri, value: { title: 'Moved' } },
    '/theirs/': { value: foreign },
  })
  expect([Object.keys(after).length, after['/articles/b/'].value.updatedAt, await account.records()]).toEqual([
    2,
    undefined,
    [],
  ])
  expect(await account.records(PUBLICATION)).toMatchObject([
    { uri: publicationAddress(atproto).uri, value: { url: moved.origin } },
  ])
})

it("keeps a second site off the first one's records until it has a name", async () => {
  const first = await siteWith({ a: {} })
  await first.announce()
  const before = await first.documents()
  const url = `${host.origin}/second`
  const second = await siteWith({ b: {} }, first.account, { url })
  expect(await second.site.announce([], first.account.env)).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('give atproto a name'),
  })
  expect(await first.documents()).toEqual(before)

  second.site.commit(siteConfig({ url, atproto: { ...first.atproto, name: 'second' } }))
  await second.announce()
  await first.announce()
  expect(Object.keys(await first.documents()).sort()).toEqual(['/articles/a/', '/articles/b/'])
})

it("writes nothing to another account than the setting's, nor in a dry run or a pause", async () => {
  const { account, atproto, site, announce } = await siteWith({ a: {} })
  await announce({ dryRun: true })
  site.commit(siteConfig({ url: host.origin, atproto, announce: { paused: true } }))
  await announce()
  site.commit(siteConfig({ url: host.origin, atproto: { did: 'did:plc:another' } }))
  expect(await site.announce([], account.env)).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('correct one of the two'),
  })
  site.publish({ a: {}, b: {} })
  expect((await announce()).results).toEqual({ b: 'failed' })
  expect([await account.records(PUBLICATION), await account.records(DOCUMENT), await account.records()]).toEqual([
    [],
    [],
    [],
  ])
})

it("stops short of the server's allowance, and goes on in the next run", async () => {
  const { account, site, announce, documents } = await siteWith(manyArticles(5))
  let remaining = 206
  const proxy = await webhookForTest(async ({ method, path, query, headers, bytes }) => {
    const passed = { 'authorization': headers.authorization ?? '', 'content-type': headers['content-type'] ?? '' }
    const answer = await fetch(`${account.env.BLUESKY_SERVICE}${path}?${query}`, {
      method,
      headers: passed,
      body: bytes.length ? bytes : undefined,
    })
    if (path.endsWith('putRecord')) remaining -= 3
    return {
      status: answer.status,
      headers: { 'ratelimit-remaining': String(remaining) },
      body: { ...(await answer.json()), didDoc: undefined },
    }
  })
  expect((await runAnnounce(site, { ...account.env, BLUESKY_SERVICE: proxy.origin })).said).toContain(
    '3 more will follow',
  )
  expect(Object.keys(await documents()).sort()).toEqual(['/articles/a3/', '/articles/a4/'])
  await announce()
  expect(Object.keys(await documents())).toHaveLength(5)
})

it('has doctor check that the live site vouches for them', async () => {
  const atproto = { did: 'did:plc:owner' }
  const served = new Map()
  const { origin } = await webhookForTest(({ path }) =>
    served.has(path) ? { body: served.get(path) } : { status: 404 },
  )
  const entry: any = { type: 'articles', id: 'articles/a', status: 'published', url: `${origin}/blog/articles/a/` }
  const check = () => checkVerification({ site: { url: `${origin}/blog/`, atproto } as any, entries: [entry] })
  expect(await check()).toMatchObject({ ok: false, message: expect.stringContaining('answers 404') })
  served
    .set('/blog/.well-known/site.standard.publication', publicationAddress(atproto).uri)
    .set('/blog/articles/a/', 'An older build')
  expect(await check()).toMatchObject({ ok: false, message: expect.stringContaining('does not name its record') })
  served.set('/blog/articles/a/', documentAddress(atproto, entry)!.uri)
  expect(await check()).toMatchObject({
    ok: true,
    warning: expect.stringContaining(`${origin}/.well-known/site.standard.publication/blog`),
  })
})
