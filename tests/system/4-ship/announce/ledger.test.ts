import { chmodSync, renameSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { checkLedger } from '../../../../lib/4-ship/announce/reporting/doctor.ts'
import { ledgerBranch } from '../../../../lib/4-ship/announce/ledger/branch.ts'
import { addOrigin, cloneOf, git, ledgerOf, siteRepository } from '../../../support/git.ts'
import { tempDir, writeFiles } from '../../../support/run.ts'
import { manyArticles, runAnnounce, webhookForTest } from '../../../support/announcing.ts'

/** A site with an origin, whose ledger knows these articles. */
async function runningSite(articles: any = { old: {} }, reply?) {
  const site = siteRepository(articles)
  const origin = addOrigin(site.root)
  const webhook = await webhookForTest(reply)
  const announce = (options = {}, now?) => runAnnounce(site, webhook.env, options, now)
  await announce()
  return { site, origin, webhook, announce }
}

function editLedger(origin, files) {
  const clone = cloneOf(origin, '--branch=announcements')
  clone.commit(files)
  git(clone.root, ['push'])
}

describe('the first run', () => {
  it('records 60 entries and sends none', async () => {
    const { origin, webhook } = await runningSite(manyArticles(60))
    expect([webhook.ids(), Object.keys(ledgerOf(origin)).length]).toEqual([[], 60])
    expect(git(origin, ['rev-list', '--count', 'announcements'])).toBe('1')
  })

  it.each([{ base: 'HEAD~1' }, { baseHint: 'HEAD~1' }, { only: ['articles/fresh'] }])(
    'with %j sends only the new entry',
    async options => {
      const site = siteRepository({ old: {} })
      site.publish({ old: {}, fresh: {} })
      const webhook = await webhookForTest()
      await runAnnounce(site, webhook.env, options)
      expect(webhook.ids()).toEqual(['articles/fresh'])
      expect(ledgerOf(site.root)).toMatchObject({
        'articles/old': { status: 'baseline' },
        'articles/fresh': { status: 'sent' },
      })
    },
  )

  it('keeps its baseline when sending fails, so a run without a base still sends the entry', async () => {
    const site = siteRepository({ old: {} })
    site.publish({ old: {}, fresh: {} })
    await runAnnounce(site, (await webhookForTest(() => ({ status: 400 }))).env, { base: 'HEAD~1' })
    expect((await runAnnounce(site, (await webhookForTest()).env)).results).toEqual({ fresh: 'sent' })
  })

  it('fails on an all-zero base, and records nothing', async () => {
    const site = siteRepository({ old: {} })
    await expect(runAnnounce(site, (await webhookForTest()).env, { base: '0'.repeat(40) })).rejects.toThrow('all zeros')
    expect(ledgerOf(site.root)).toBeUndefined()
  })

  it.each([
    ['0'.repeat(40), 'is unknown'],
    ['HEAD~2', 'is unknown'],
    ['HEAD~1', '11 entries at once look like an import'],
  ])('sets the hint %s aside, and says so', async (baseHint, words) => {
    const site = siteRepository({ old: {} })
    site.publish({ old: {}, ...manyArticles(11) })
    expect(await runAnnounce(site, (await webhookForTest()).env, { baseHint })).toMatchObject({
      outcomes: [],
      said: expect.stringContaining(words),
      slept: [],
    })
    expect(Object.keys(ledgerOf(site.root))).toHaveLength(12)
  })
})

describe('with a ledger', () => {
  it.each(['HEAD~1', '0'.repeat(40)])(
    'the run after a dropped one sends both entries once, whatever the base (%s)',
    async base => {
      const { site, origin, webhook } = await runningSite()
      site.publish({ old: {}, b: {} })
      site.publish({ old: {}, b: {}, c: {} })
      git(site.root, ['push', 'origin', 'main'])
      for (const runner of [cloneOf(origin, '--depth=1'), cloneOf(origin)])
        await runAnnounce(runner, webhook.env, { base })
      expect(webhook.ids()).toEqual(['articles/b', 'articles/c'])
    },
  )

  it('each delivery is saved before the next is made', async () => {
    const seen: string[][] = []
    const { site, origin, announce } = await runningSite({}, () => void seen.push(Object.keys(ledgerOf(origin))))
    site.publish({ a: {}, b: {} })
    await announce()
    expect(seen).toEqual([[], ['articles/a']])
  })

  it.each(
    Object.entries({
      'retitled': [{ a: { title: 'Another' } }],
      'deleted and restored': [{}, { a: {} }],
      'made a draft and published again': [{ a: { draft: true } }, { a: {} }],
      'hidden and shown': [{ a: { noindex: true } }, { a: {} }],
      'renamed, and later loses its previousSlugs and its file': [
        { b: { previousSlugs: ['a'] } },
        { b: { body: '~/content/moved.md' } },
      ],
      'renamed by file, and later gets previousSlugs': [
        { b: { body: '~/content/a.md' } },
        { c: { previousSlugs: ['b'] } },
        { c: { previousSlugs: ['a', 'b'] } },
      ],
      'moved to another file, and then renamed by it': [
        { a: { body: '~/content/moved.md' } },
        { b: { body: '~/content/moved.md' } },
      ],
      'deleted, and restored under another slug': [{}, { b: { body: '~/content/a.md' } }],
    }),
  )('an entry that is %s is not sent again', async (_, steps) => {
    const { site, origin, webhook, announce } = await runningSite({})
    for (const articles of [{ a: {} }, ...steps]) {
      site.publish(articles)
      await announce()
    }
    expect([webhook.ids(), Object.keys(ledgerOf(origin))]).toEqual([['articles/a'], ['articles/a']])
  })

  it('a scheduled entry is sent once its date has come', async () => {
    const { webhook, announce } = await runningSite({ due: { published: '2099-03-10' } })
    expect((await announce({}, new Date('2099-03-09'))).results).toEqual({})
    await announce({}, new Date('2099-03-10'))
    await announce({}, new Date('2099-03-11'))
    expect(webhook.ids()).toEqual(['articles/due'])
  })

  it('a run sends the ten oldest, and says what remains', async () => {
    const { site, announce } = await runningSite({})
    const minutesAgo = minutes => ({ published: new Date(Date.now() - minutes * 60_000).toISOString() })
    const recent = Object.keys(manyArticles(12)).map((slug, index) => [slug, minutesAgo(60 - index)])
    site.publish(Object.fromEntries(recent.reverse()))
    const { results, said } = await announce()
    expect(Object.keys(results)).toEqual(Object.keys(manyArticles(10)))
    expect(said).toContain('2 more remain, as a run sends 10 at most: articles/a10, articles/a11')
    expect((await announce()).results).toEqual({ a10: 'sent', a11: 'sent' })
  })

  it('--mark-known records an import without a webhook', async () => {
    const { site, origin, announce } = await runningSite({})
    site.publish(manyArticles(30))
    await runAnnounce(site, {}, { markKnown: true, dryRun: true })
    expect(ledgerOf(origin)).toEqual({})
    await runAnnounce(site, {}, { markKnown: true })
    expect(Object.values<any>(ledgerOf(origin)).map(({ status }) => status)).toEqual(Array(30).fill('marked'))
    expect((await announce()).results).toEqual({})
  })

  it('--only leaves the others pending, and needs --force for a recorded entry', async () => {
    const { site, webhook, announce } = await runningSite()
    site.publish({ old: {}, a: {}, b: {} })
    expect(await announce({ only: ['articles/old', 'articles/b'] })).toMatchObject({
      results: { b: 'sent' },
      said: expect.stringContaining('Add --force'),
    })
    await announce({ only: ['articles/old'], force: true })
    await announce()
    await announce({ base: 'HEAD~1', force: true })
    expect(webhook.requests.map(({ json }) => [json.slug, json.force])).toEqual([
      ['b', undefined],
      ['old', true],
      ['a', undefined],
      ['a', true],
      ['b', true],
    ])
    expect(new Set(webhook.requests.map(({ headers }) => headers['idempotency-key'])).size).toBe(5)
  })

  it('a dry run changes nothing, here or on origin', async () => {
    const { origin, webhook } = await runningSite()
    const clone = cloneOf(origin, '--depth=1')
    clone.publish({ old: {}, fresh: {} })
    const refs = () => [origin, clone.root].map(root => git(root, ['for-each-ref']))
    const before = refs()
    for (const [env, dryRun] of [
      [webhook.env, true],
      [{}, false],
    ])
      expect((await runAnnounce(clone, env, { dryRun })).results).toEqual({ fresh: 'would be sent' })
    expect([refs(), webhook.ids()]).toEqual([before, []])
  })

  it('a real run leaves the work tree, the index and the branches alone', async () => {
    const { site, announce } = await runningSite()
    site.publish({ old: {}, fresh: {} })
    git(writeFiles(site.root, { 'staged.txt': 'a', 'loose.txt': 'b' }), ['add', 'staged.txt'])
    const state = () => [
      git(site.root, ['status', '--porcelain']),
      git(site.root, ['for-each-ref', 'refs/heads', 'refs/pushpost']),
    ]
    const before = state()
    expect((await announce()).results).toEqual({ fresh: 'sent' })
    expect(state()).toEqual(before)
  })
})

describe("the ledger's branch", () => {
  it.each([
    ['{ "version": 1, "entr', 'corrupt'],
    ['', 'corrupt'],
    ['null', 'corrupt'],
    ['{ "version": 1 }', 'corrupt: entries'],
    ['{ "version": 1, "entries": { "articles/old": 5 } }', 'articles/old'],
    [null, 'has no ledger.json'],
    ['{ "version": 4, "entries": {} }', 'Update Pushpost'],
  ])('stops the run when it holds %j', async (text, words) => {
    const { site, origin, webhook, announce } = await runningSite()
    editLedger(origin, { 'ledger.json': text })
    const tip = git(origin, ['rev-parse', 'announcements'])
    site.publish({ old: {}, fresh: {} })
    await expect(announce({ base: 'HEAD~1' })).rejects.toThrow(words)
    expect([webhook.ids(), git(origin, ['rev-parse', 'announcements'])]).toEqual([[], tip])
    expect(await checkLedger(site.root)).toEqual({ ok: false, message: expect.stringContaining(words) })
  })

  it('stops the run when origin cannot be reached', async () => {
    const { site, origin, webhook, announce } = await runningSite()
    site.publish({ old: {}, fresh: {} })
    renameSync(origin, `${origin}-gone`)
    await expect(announce({ base: 'HEAD~1' })).rejects.toThrow('could not be fetched')
    expect((await site.detect()).status).toBe(1)
    expect([webhook.ids(), ledgerOf(site.root)]).toEqual([[], undefined])
  })

  it('sends nothing that it could not record', async () => {
    const { site, webhook, announce } = await runningSite()
    site.publish({ old: {}, fresh: {} })
    git(site.root, ['remote', 'set-url', '--push', 'origin', join(tempDir(), 'read-only')])
    await expect(announce()).rejects.toThrow('contents: write')
    expect([webhook.ids(), (await checkLedger(site.root)).ok]).toEqual([[], false])
  })

  it('keeps what the owner added by hand', async () => {
    const { site, origin, announce } = await runningSite()
    const record = { status: 'marked', at: '2020-01-01', note: 'Posted by hand' }
    editLedger(origin, {
      'ledger.json': `\uFEFF{\r\n"version": 1, "entries": { "articles/old": ${JSON.stringify(record)} } }`,
      'README.md': 'Mine',
    })
    site.publish({ old: {}, fresh: {} })
    expect((await announce()).results).toEqual({ fresh: 'sent' })
    expect([ledgerOf(origin)['articles/old'], git(origin, ['show', 'announcements:README.md'])]).toMatchObject([
      record,
      'Mine',
    ])
  })

  it('merges and tries again when another run pushes first', async () => {
    const { site, origin } = await runningSite()
    const add = id => ledger => new Map(ledger).set(id, { status: 'sent', at: '2020-01-01', keys: [id] })
    let tries = 0
    ledgerBranch(site.root).update('Mine', ledger => {
      if (!tries++) ledgerBranch(cloneOf(origin).root).update('Theirs', add('articles/theirs'))
      return add('articles/mine')(ledger)
    })
    expect([tries, Object.keys(ledgerOf(origin))]).toEqual([2, ['articles/mine', 'articles/old', 'articles/theirs']])
  })

  it('skips an entry that another run sent in the meantime', async () => {
    const { site, origin, announce } = await runningSite(
      {},
      () =>
        void ledgerBranch(cloneOf(origin).root).update('Theirs', ledger =>
          new Map(ledger).set('articles/b', { status: 'sent', at: '2020-01-01', keys: [] }),
        ),
    )
    site.publish({ a: {}, b: {} })
    expect((await announce()).results).toEqual({ a: 'sent', b: 'sent by another run' })
  })

  it('stops when a delivery cannot be saved, and saves it on the next run instead of sending it again', async () => {
    const { site, origin, webhook, announce } = await runningSite({})
    const hook = join(writeFiles(origin, { 'hooks/pre-receive': '#!/bin/sh\nexit 1\n' }), 'hooks/pre-receive')
    chmodSync(hook, 0o755)
    site.publish({ a: {}, b: {} })
    await expect(announce()).rejects.toThrow('could not be saved')
    expect(webhook.ids()).toEqual(['articles/a'])

    rmSync(hook)
    await announce()
    expect([webhook.ids(), Object.keys(ledgerOf(origin))]).toEqual([
      ['articles/a', 'articles/b'],
      ['articles/a', 'articles/b'],
    ])
  })

  it('moves to origin once the repository has one', async () => {
    const site = siteRepository({ old: {} })
    expect(await checkLedger(site.root)).toEqual({ ok: true, message: expect.stringContaining('no ledger yet') })
    const webhook = await webhookForTest()
    await runAnnounce(site, webhook.env)
    site.publish({ old: {}, fresh: {} })
    const origin = addOrigin(site.root)
    await runAnnounce(site, webhook.env)
    expect([webhook.ids(), Object.keys(ledgerOf(origin))]).toEqual([
      ['articles/fresh'],
      ['articles/fresh', 'articles/old'],
    ])
    expect(await checkLedger(site.root)).toEqual({ ok: true, message: expect.stringContaining('records 2 entries') })
    expect(git(origin, ['branch', '--format=%(refname:short)'])).toBe('announcements\nmain')
  })
})
