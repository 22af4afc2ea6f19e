import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { chmodSync, readFileSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { formatLedger, parseLedger } from '../../../../lib/1-read/ledger/format.ts'
import { cloneOf, git, ledgerOf } from '../../../support/git.ts'
import { EXPIRED_TOKEN, NETWORKS, onlyOnce } from '../../../support/networks.ts'
import { HOUR } from '../../../support/networks-apis.ts'
import { cleanEnv, PUSHPOST, tempDir, writeFiles } from '../../../support/run.ts'
import { channelSite } from '../../../support/channel-site.ts'
import { webhookForTest } from '../../../support/announcing.ts'

const FORCE = { only: ['articles/fresh'], force: true }

/** Runs the real command, and kills it the moment that the channel has made the post. */
async function killedAfterPosting({ site, networks, env }, channel) {
  const child = spawn(process.execPath, [PUSHPOST, 'announce'], { cwd: site.root, env: cleanEnv(env), stdio: 'ignore' })
  const exited = once(child, 'exit')
  networks.afterPosting[channel] = async () => void (await (child.kill('SIGKILL') && exited))
  expect(await exited).toEqual([null, 'SIGKILL'])
  networks.afterPosting[channel] = undefined
}

function refusePushes(origin) {
  const hook = join(writeFiles(origin, { 'hooks/pre-receive': '#!/bin/sh\nexit 1\n' }), 'hooks/pre-receive')
  chmodSync(hook, 0o755)
  return () => rmSync(hook)
}

describe('a lost answer', () => {
  it.each(['bluesky', 'mastodon', 'linkedin', 'x', 'devto', 'buttondown'])(
    "from %s is settled in the same run, with the post's link",
    async name => {
      const { networks, announce, publish, postsOf } = await channelSite([name])
      networks.afterPosting[name] = () => ({ drop: true })
      publish({ fresh: {} })
      expect((await announce()).outcomes).toMatchObject([{ result: 'sent', channels: { [name]: 'already posted' } }])
      expect([networks.posts[name].length, postsOf('fresh')[name].url]).toEqual([1, expect.stringMatching(/^https:/)])
    },
  )

  it.each([
    ['discord', { drop: true }],
    ['telegram', { status: 502 }],
    ['discord', { status: 503 }],
    ['discord', { body: "A proxy's page" }],
  ])('from %s (%j) is unknown, and stays so', async (name, reply) => {
    const { networks, announce, publish } = await channelSite([name, 'devto', 'admin'])
    networks.afterPosting[name] = () => reply
    publish({ fresh: {} })
    expect((await announce()).results).toEqual({ fresh: 'unknown' })
    expect(await announce()).toMatchObject({ outcomes: [], unsettled: [{ key: 'articles/fresh', channel: name }] })
    expect(networks.counts([name, 'devto'])).toEqual({ [name]: 1, devto: 1 })
    expect(networks.posts.admin).toMatchObject([{ text: expect.stringContaining(`--channel ${name} --mark-known`) }])
  })

  it('is not what a refused connection is', async () => {
    const { networks, announce, publish } = await channelSite(['discord'])
    const closed = await webhookForTest()
    await closed.stop()
    publish({ fresh: {} })
    expect((await announce({}, { DISCORD_WEBHOOK_URL: `${closed.origin}/api/webhooks/1/token` })).results).toEqual({
      fresh: 'failed',
    })
    await announce()
    expect(networks.posts.discord).toHaveLength(1)
  })

  it.each([
    ['--mark-known', 1],
    ['--force', 2],
  ])('fails one run, and every summary shows the command with %s, which settles it', async (flag, posts) => {
    const { site, networks, env, publish } = await channelSite(['bluesky', 'telegram'])
    networks.afterPosting.telegram = onlyOnce({ drop: true })
    publish({ fresh: {} })
    async function run(args: string[] = []) {
      const file = join(tempDir(), 'summary.md')
      const { status } = await site.announce(args, { ...env, GITHUB_STEP_SUMMARY: file })
      return {
        status,
        commands: [...readFileSync(file, 'utf8').matchAll(/^npx pushpost announce (.*)/gm)].map(([, flags]) => flags),
      }
    }
    const commands = ['--mark-known', '--force'].map(last => `--only articles/fresh --channel telegram ${last}`)
    expect([await run(), await run(), await run(['--mark-known'])]).toEqual(
      [1, 0, 0].map(status => ({ status, commands })),
    )
    expect(await run(commands.find(command => command.endsWith(flag))!.split(' '))).toEqual({ status: 0, commands: [] })
    expect(networks.counts(['bluesky', 'telegram'])).toEqual({ bluesky: 1, telegram: posts })
  })
})

describe('a run that is killed after a post', () => {
  it.each([
    ['bluesky', 'sent'],
    ['mastodon', 'sent'],
    ['x', 'sent'],
    ['devto', 'sent'],
    ['buttondown', 'sent'],
    ['discord', 'unknown'],
    ['telegram', 'unknown'],
    ['linkedin', 'unknown'],
  ])('to %s is not repeated days later and under a new slug, and the entry is %s', async (name, result) => {
    const place = await channelSite()
    place.publish({ fresh: {} })
    await killedAfterPosting(place, name)
    place.later(72 * HOUR)
    for (let others = 0; others < 50; others++) {
      const { statuses } = place.networks.memory
      statuses.push({
        id: String(statuses.length + 1),
        created_at: new Date().toISOString(),
        content: `<a href="${place.urlOf('fresh')}more/">`,
      })
    }
    place.publish({ moved: { previousSlugs: ['fresh'], published: '2025-05-05' } })
    expect((await place.announce()).results).toEqual({ moved: result })
    expect(Object.values(place.networks.counts(NETWORKS))).toEqual(Array(8).fill(1))
  })

  it.each([
    [{}, 'sent'],
    [{ title: 'Another' }, 'unknown'],
  ])('to LinkedIn, an hour later with the change %j, is %s', async (change, result) => {
    const place = await channelSite(['linkedin'])
    place.publish({ fresh: {} })
    await killedAfterPosting(place, 'linkedin')
    place.later(HOUR)
    place.publish({ fresh: change })
    expect([(await place.announce()).results, place.networks.posts.linkedin.length]).toEqual([{ fresh: result }, 1])
  })
})

describe('the ledger', () => {
  it('lets one of four runs at once make each post', async () => {
    const { site, origin, networks, env, publish } = await channelSite()
    publish({ fresh: {} })
    git(site.root, ['push', 'origin', 'main'])
    await Promise.all([site, site, cloneOf(origin), cloneOf(origin)].map(runner => runner.announce([], env)))
    expect([Object.values(networks.counts(NETWORKS)), ledgerOf(origin)['articles/fresh'].status]).toEqual([
      Array(8).fill(1),
      'sent',
    ])
  })

  it('that refuses the intent stops the post, which is then made later', async () => {
    const { origin, networks, announce, publish } = await channelSite(['linkedin'])
    let allow
    networks.faults.linkedin = () => void (allow ??= refusePushes(origin))
    publish({ fresh: {} })
    await expect(announce()).rejects.toThrow('could not be saved')
    expect(networks.posts.linkedin).toEqual([])
    allow()
    publish({ fresh: { title: 'Another' } })
    expect((await announce()).results).toEqual({ fresh: 'sent' })
  })

  it('that refuses the outcome gets it from the next run in that clone', async () => {
    const { origin, networks, announce, publish, postsOf } = await channelSite(['discord'])
    let allow
    networks.afterPosting.discord = () => void (allow = refusePushes(origin))
    publish({ fresh: {} })
    await expect(announce()).rejects.toThrow('could not be saved')
    allow()
    expect(await announce()).toMatchObject({ outcomes: [], unsettled: [] })
    expect([networks.posts.discord.length, postsOf('fresh').discord.status]).toEqual([1, 'posted'])
  })

  it('of version 1 opens whole, and nothing in it is sent again', async () => {
    const { origin, networks, announce, publish } = await channelSite(['discord'])
    const record = (slug, status, notes = {}) => ({
      status,
      at: '2026-01-01T00:00:00.000Z',
      title: `Title of ${slug}`,
      keys: [`articles/${slug}`],
      files: [`app/content/${slug}.md`],
      ...notes,
    })
    const entries = {
      'articles/a': record('a', 'sent', { note: 'Mine' }),
      'articles/gone': record('gone', 'marked'),
      'articles/old': record('old', 'baseline'),
    }
    const editor = cloneOf(origin, '--branch=announcements')
    editor.commit({ 'ledger.json': JSON.stringify({ version: 1, entries }) })
    git(editor.root, ['push'])
    const stored = () => JSON.parse(git(origin, ['show', 'announcements:ledger.json']))

    publish({ a: {}, b: {} })
    await announce({}, (await webhookForTest()).env)
    expect(stored()).toMatchObject({
      version: 3,
      entries: { ...entries, 'articles/b': record('b', 'sent', { at: expect.any(String) }) },
    })
    expect(stored().entries['articles/b'].posts).toBeUndefined()
    publish({ a: {}, b: {}, c: {} })
    await announce()
    expect([stored(), networks.posts.discord]).toMatchObject([{ version: 3, entries }, [{ title: 'Title of c' }]])
  })

  it('of version 1 keeps an owner\'s note that is named "posts"', () => {
    const text = JSON.stringify({
      version: 1,
      entries: { 'tools/a': { status: 'sent', at: '2026', posts: ['by hand'] } },
    })
    expect(formatLedger(parseLedger(text, 'here'))).toContain('"postsNote":["by hand"]')
  })
})

describe('--force', () => {
  it("posts again once, however many runs that takes, but for DEV's article and the mail", async () => {
    const { networks, announce, publish, later } = await channelSite()
    publish({ fresh: {} })
    await announce()
    networks.afterPosting.mastodon = onlyOnce({ drop: true })
    expect((await announce(FORCE)).outcomes[0].channels.linkedin).toContain('LinkedIn refuses a text that it got')
    later(48 * HOUR)
    networks.faults.linkedin = onlyOnce(EXPIRED_TOKEN)
    await announce(FORCE)
    await announce()
    expect(networks.counts(NETWORKS)).toEqual({
      bluesky: 2,
      mastodon: 2,
      discord: 2,
      telegram: 2,
      linkedin: 2,
      x: 2,
      devto: 1,
      buttondown: 1,
    })
  })

  it('does not take the first post for its own after a failure on Mastodon', async () => {
    const { networks, announce, publish } = await channelSite(['mastodon'])
    publish({ fresh: {} })
    await announce()
    const fail = onlyOnce({ status: 502 })
    networks.faults.mastodon = ({ method }) => (method === 'POST' ? fail() : undefined)
    await announce(FORCE)
    expect(networks.posts.mastodon).toHaveLength(2)
  })

  it('with --channel brings an old entry to that channel alone', async () => {
    const { networks, announce } = await channelSite(['bluesky', 'discord'])
    await announce({ only: ['articles/old'], force: true, channels: ['bluesky'] })
    await announce()
    expect(networks.counts(['bluesky', 'discord'])).toEqual({ bluesky: 1, discord: 0 })
    await expect(announce({ only: ['articles/old'], force: true, channels: ['devto'] })).rejects.toThrow('devto is off')
  })
})
