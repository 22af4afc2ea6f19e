import { join } from 'node:path'
import { describe, expect, it, onTestFinished } from 'vitest'
import { runAnnounce } from '../../../support/announcing.ts'
import { staticHost } from '../../../support/deployed-site.ts'
import { addOrigin, articleFiles, cloneOf, git, ledgerOf, siteConfig, siteRepository } from '../../../support/git.ts'
import { startNetworks } from '../../../support/networks.ts'
import { tempDir } from '../../../support/run.ts'

const LIST = '/pushpost-versions.json'
const WAIT = { waitMs: 900_000 }

/** A deployed site whose ledger knows articles/old. `push` commits the article `a`, with this text. */
async function liveSite(channels = ['discord', 'devto', 'buttondown']) {
  const [host, networks] = [await staticHost(), await startNetworks()]
  onTestFinished(async () => void (await networks.stop()))
  const site = siteRepository({ old: {} }, { url: host.origin })
  const origin = addOrigin(site.root)
  const announce = (options = {}, { clone = site, env = {} } = {}) =>
    runAnnounce(clone, { ...networks.env(channels), ...env }, { waitMs: 0, ...options })
  await announce()
  function pushFiles(files) {
    const commit = site.commit(files)
    git(site.root, ['push', '--quiet', '--force', 'origin', 'HEAD'])
    return commit
  }
  return {
    host,
    site,
    origin,
    networks,
    announce,
    pushFiles,
    push: (fields, text = 'Text.', others = {}) =>
      pushFiles({ ...articleFiles({ old: {}, a: fields, ...others }), 'app/content/a.md': text }),
    deploy: () => host.deploy(site.root),
    /** As actions/checkout leaves it. */
    runner(...flags) {
      const clone = cloneOf(origin, '--branch', git(site.root, ['branch', '--show-current']), ...flags)
      git(clone.root, ['checkout', '--quiet', '--detach'])
      return clone
    },
    /** Runs `step` when the host is asked for the page of `a` for the second time. */
    whileWaiting(step) {
      let looks = 0
      host.inFront = async ({ path, query }) =>
        void (path === '/articles/a/' && !query.size && ++looks === 2 && (await step()))
    },
    postCount: () => channels.reduce((sum, name) => sum + networks.posts[name].length, 0),
    wholeTexts: () => [...networks.posts.devto, ...networks.posts.buttondown].map(post => JSON.stringify(post)),
  }
}

const both = pattern => [expect.stringMatching(pattern), expect.stringMatching(pattern)]

describe('a page that is live in an earlier version', () => {
  it.each([
    ['this release', { announce: false }, true],
    ['an older release', { announce: false }, false],
    ['an older release, with noindex', { noindex: true }, false],
  ])('is waited for, on a site built by %s', async (_, unfinished, hasList) => {
    const { host, push, deploy, announce, whileWaiting, postCount, wholeTexts } = await liveSite()
    push(unfinished, 'Half a thought.')
    await deploy()
    if (!hasList) host.files.delete(LIST)
    push({}, 'The whole thought.')
    expect([(await announce()).results, postCount()]).toEqual([{ a: 'not live' }, 0])

    whileWaiting(deploy)
    expect((await announce(WAIT)).results).toEqual({ a: 'sent' })
    expect(wholeTexts()).toEqual(both(/The whole thought/))
  })

  it('is not mailed under the new title, even with --no-wait', async () => {
    const { networks, push, deploy, announce, wholeTexts } = await liveSite()
    push({ announce: false }, 'Half a thought.')
    await deploy()
    push({ title: 'Finished' }, 'The whole thought.')
    const { said } = await announce({ waitMs: undefined })
    expect([networks.posts.discord.length, wholeTexts()]).toEqual([1, []])
    expect(said).toContain('is live in another version')
    await deploy()
    await announce()
    expect(wholeTexts()).toEqual(both(/Finished.*The whole thought/))
  })

  it("is not what a dry run shows as the mail's text", async () => {
    const { push, deploy, announce } = await liveSite()
    push({ announce: false }, 'Half a thought.')
    await deploy()
    push({}, 'The whole thought.')
    expect((await announce({ dryRun: true })).outcomes[0].texts.buttondown).toContain('The whole thought')
  })
})

describe('the live site', () => {
  it('may be of an older release, with other line ends, if it says the same', async () => {
    const { host, push, deploy, announce } = await liveSite()
    push({})
    await deploy()
    host.files.delete(LIST)
    host.files.set('/articles/a/index.md', String(host.files.get('/articles/a/index.md')).replaceAll('\n', '\r\n'))
    expect((await announce()).results).toEqual({ a: 'sent' })
  })

  it('is trusted with a word of warning if it serves neither the list nor twins', async () => {
    const { host, push, deploy, announce } = await liveSite(['discord'])
    push({})
    await deploy()
    host.inFront = ({ path }) => (/\.(?:json|md)$/.test(path) ? { body: '<!doctype html>' } : undefined)
    const { results, said } = await announce()
    expect([results, said]).toEqual([{ a: 'sent' }, expect.stringContaining('unknown which version')])
  })

  it.each([
    ['the list', LIST, { status: 503 }, 'answers 503'],
    ['the page', '/articles/a/', { status: 403, headers: { 'cf-mitigated': 'challenge' } }, 'turn off Bot Fight Mode'],
    ['the list', LIST, { status: 403, headers: { 'cf-mitigated': 'challenge' } }, 'turn off Bot Fight Mode'],
  ])('is not posted of while %s (%s) answers %j', async (_, path, reply, words) => {
    const { host, push, deploy, announce } = await liveSite(['discord'])
    push({})
    await deploy()
    host.inFront = request => (request.path === path ? reply : undefined)
    expect((await announce()).outcomes).toMatchObject([{ result: 'not live', detail: expect.stringContaining(words) }])
  })

  it('is read past a cache, and a page or twin that the cache keeps is waited for', async () => {
    const { host, push, deploy, announce, wholeTexts } = await liveSite()
    push({ announce: false }, 'Half a thought.')
    await deploy()
    const cached = host.files
    push({ title: 'Finished' }, 'The whole thought.')
    await deploy()

    host.inFront = ({ path, query }) => (query.size ? undefined : { body: cached.get(path) })
    expect((await announce()).said).toContain('a cache still serves')
    host.inFront = ({ path }) => (path.endsWith('.md') ? { body: cached.get(path) } : undefined)
    expect((await announce()).said).toContain('index.md is not the file that was built')
    host.inFront = ({ path, query }) => (query.size || path.endsWith('/') ? undefined : { body: cached.get(path) })
    await announce()
    expect(wholeTexts()).toEqual(both(/Finished.*The whole thought/))
  })
})

describe('a run that main has overtaken', () => {
  it('posts nothing when its deploy failed, and the next push took the post back', async () => {
    const { origin, push, deploy, announce, runner, whileWaiting, postCount } = await liveSite()
    push({ title: 'A tpyo' })
    const clone = runner('--depth=1')
    whileWaiting(async () => {
      push({ title: 'A typo', announce: false })
      await deploy()
    })
    const { results, slept } = await announce(WAIT, { clone })
    expect([results, slept]).toEqual([{ a: 'left to a newer run' }, [1000]])
    await announce()
    expect([postCount(), Object.keys(ledgerOf(origin))]).toEqual([0, ['articles/old']])
  })

  it('posts what is unchanged, and the newer run posts the rest', async () => {
    const { networks, push, deploy, announce, runner } = await liveSite(['discord'])
    push({ title: 'A tpyo' }, 'Text.', { b: {} })
    await deploy()
    const clone = runner()
    push({ title: 'A typo' }, 'Text.', { b: {} })
    expect((await announce({}, { clone })).results).toEqual({ a: 'left to a newer run', b: 'sent' })
    await deploy()
    expect((await announce()).results).toEqual({ a: 'sent' })
    expect(JSON.stringify(networks.posts.discord)).toMatch(/^(?!.*tpyo).*A typo/)
  })

  it('does not pass over an entry to which the newer commit gives a channel', async () => {
    const { push, deploy, announce, runner } = await liveSite(['discord'])
    push({ announce: { channels: ['x'] } })
    const clone = runner()
    push({})
    await deploy()
    await announce({}, { clone })
    expect((await announce()).results).toEqual({ a: 'sent' })
  })

  it.each([
    ['changes the text', () => ({ 'app/content/a.md': 'Other words.' })],
    ['makes it a draft', () => articleFiles({ old: {}, a: { draft: true } })],
    ['pauses announcing', url => siteConfig({ url, announce: { paused: true } })],
    ['cannot be read', () => ({ 'utils/articlesRegistry.ts': 'export const articles = {' })],
  ])('leaves a live entry alone if main %s, with --no-wait too', async (_, filesFor) => {
    const { host, push, pushFiles, deploy, announce, runner } = await liveSite(['discord'])
    push({})
    await deploy()
    const clone = runner()
    pushFiles(filesFor(host.origin))
    expect((await announce({ waitMs: undefined }, { clone })).results).toEqual({ a: 'left to a newer run' })
  })

  it('fails if the owner asked for the post, since no other run would make it', async () => {
    const { pushFiles, deploy, announce, runner } = await liveSite(['discord'])
    await deploy()
    const clone = runner()
    pushFiles({ 'app/content/old.md': 'Other words.' })
    const { outcomes } = await announce({ only: ['articles/old'], force: true }, { clone })
    expect(outcomes).toMatchObject([{ result: 'not tried', detail: expect.stringContaining('Run this again at') }])
  })

  it('knows a commit that a force push took back from one that is not pushed yet', async () => {
    const { site, push, deploy, announce, runner } = await liveSite(['discord'])
    push({})
    await deploy()
    const clone = runner()
    git(site.root, ['push', '--quiet', '--force', 'origin', 'HEAD~1:main'])
    expect((await announce({}, { clone })).results).toEqual({ a: 'left to a newer run' })
    git(clone.root, ['fetch', '--quiet'])
    const env = { GITHUB_SHA: git(clone.root, ['rev-parse', 'HEAD']) }
    expect((await announce({}, { clone, env })).results).toEqual({ a: 'left to a newer run' })
    expect((await announce()).results).toEqual({ a: 'sent' })
  })

  it("follows the branch that is deployed, whatever its name and origin's default", async () => {
    const { site, origin, push, deploy, announce, runner } = await liveSite(['discord'])
    git(site.root, ['checkout', '--quiet', '-b', 'trunk'])
    const head_sha = push({})
    await deploy()
    const clone = runner('--depth=1')
    push({ announce: false })
    const event = tempDir({ 'event.json': JSON.stringify({ workflow_run: { head_branch: 'trunk', head_sha } }) })
    const afterDeploy = { GITHUB_EVENT_NAME: 'workflow_run', GITHUB_EVENT_PATH: join(event, 'event.json') }
    const left = expect.stringMatching(/trunk \(\w{7}\) has another version/)
    for (const env of [{ GITHUB_REF: 'refs/heads/trunk' }, { GITHUB_REF: 'refs/heads/main', ...afterDeploy }])
      expect((await announce({}, { clone, env })).said).toEqual(left)
    git(origin, ['symbolic-ref', 'HEAD', 'refs/heads/trunk'])
    expect((await announce({}, { clone })).said).toEqual(left)
  })

  it('forgets nothing that the newer run has noted', async () => {
    const { origin, push, announce, runner } = await liveSite(['discord'])
    const clone = runner()
    push({})
    const memory = () => git(origin, ['show', 'announcements:memory.json'])
    await announce()
    const before = memory()
    await announce({}, { clone })
    expect([memory(), before]).toEqual([before, expect.stringContaining('articles/a')])
  })
})
