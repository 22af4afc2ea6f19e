/**
 * A thousand pushes, announced by the real code over real HTTP, on a clock that skips ahead. Only the first run has
 * git: the tests in `announce/` have the same faults with git and real kills.
 */
import { expect, it, onTestFinished } from 'vitest'
import { OwnerError } from '../../../../lib/0-base/cli/errors.ts'
import { reconcile } from '../../../../lib/4-ship/announce/announce.ts'
import { loadHead } from '../../../../lib/4-ship/announce/pending/history.ts'
import { siteRepository } from '../../../support/git.ts'
import { EXPIRED_TOKEN, NETWORKS, startNetworks } from '../../../support/networks.ts'
import { HOUR } from '../../../support/networks-apis.ts'
import { seeded } from '../../../support/prose.ts'
import { type Article, REFUSED_WORD, simulatedOwner } from '../../../support/simulated-owner.ts'
import { simulatedSite, simulatedStore } from '../../../support/simulated-site.ts'
import { startHttp } from '../../../support/webhook.ts'

const SEED = process.env.SIMULATION_SEED ?? '1'
const PUSHES = 1000
const DAY = 24 * HOUR
/** announce.maxWaitDays, and the time that a run may take. */
const LONGEST_WAIT = 14 * DAY + HOUR
const START = Date.parse('2030-01-01')
/** The pushes, from and to, of each long trouble. A push comes every ten hours or so. */
const SPELLS = { expiredToken: [150, 350], noChannel: [450, 650], paused: [750, 830] }
const FAULTS = [
  ...['outage', '429', 'lost request', 'lost answer', '503 after posting', 'refused text', 'missing secret'],
  ...['kill', 'refused push', 'raced push', 'push without an answer', 'dropped run', 'overtaken run'],
  ...['failed deploy', 'lost history', 'schedule', 'back-dating', 'template', 'short post'],
  ...['retitling', 'light edit', 'rename', 'deletion', 'reused name', 'making room'],
]
const OPTIONS = { only: [], force: false, dryRun: false, markKnown: false, max: 10 }
const PACE = { waitMs: 2000, delayMs: 1000, timeoutMs: 60_000 }

class Killed extends Error {}

const slugIn = post => /\/articles\/([\w-]+)\//.exec(post.url ?? post.text)![1]
const pushOf = name => Number.parseInt(name.slice(1))
const iso = time => new Date(time).toISOString()

/** Whether a post has this version's title, and its text if it has a text at all. */
function says(post, { title, text }: Article, channel) {
  const whole = JSON.stringify(post)
  const hasText = !['devto', 'buttondown'].includes(channel) || whole.includes(text.split('\n').at(-1)!)
  return hasText && whole.includes(title)
}

it(`after ${PUSHES} pushes no post is repeated, early, late, outdated, or missing without a word`, async () => {
  // Each kind of chance has its own numbers, so that one more request cannot shift all that follows.
  const streams = new Map<string, () => number>()
  const random = what => (streams.get(what) ?? streams.set(what, seeded(`${SEED} ${what}`)).get(what)!)()
  const happened: Record<string, number> = {}
  let isCalm = true
  function happens(what, chance) {
    const does = !isCalm && random(what) < chance
    if (does) happened[what] = (happened[what] ?? 0) + 1
    return does
  }
  let push = 0
  const during = spell => push >= SPELLS[spell][0] && push < SPELLS[spell][1]

  let now = START
  const clock = { now: () => new Date(now), sleep: async ms => void (now += ms) }
  const host = await startHttp(request => site.serve(request))
  const networks = await startNetworks(() => now)
  onTestFinished(async () => void (await Promise.all([host.stop(), networks.stop()])))

  // Before the first run: five articles were scheduled, and their dates have passed. Then a push adds one.
  const scheduled = Object.fromEntries(
    [1, 2, 3, 4, 5].map(month => [`s${month}`, { published: iso(START - month * 25 * DAY) }]),
  )
  const repository = siteRepository({}, { url: host.origin })
  repository.publish(scheduled, { date: iso(START - 200 * DAY) })
  repository.publish({ ...scheduled, a0: {} }, { date: iso(START) })
  const context = { root: repository.root, env: networks.env(), clock, note() {}, log() {}, report() {} }
  const firstHead = await loadHead(context)
  const site = simulatedSite(firstHead, () => now)
  const articles: Article[] = firstHead.catalog.entries.map(({ slug, title, published }: any) => ({
    name: slug,
    slug,
    title,
    published,
    text: 'Text.',
  }))
  site.commit(articles)
  const owner = simulatedOwner(SEED, articles, happens)
  owner.dueAt.set('a0', START)

  const posted: string[] = []
  const wrong = { early: [] as string[], late: [] as string[], outdated: [] as string[] }
  function waited(since) {
    const pausedMs = site.pauses().reduce((sum, { from, until }) => sum + Math.max(0, until - Math.max(from, since)), 0)
    return now - since - pausedMs
  }
  function judge(post, channel) {
    const article = site.liveAt(slugIn(post))
    if (!article) return void wrong.early.push(`${slugIn(post)} on ${channel}`)
    const name = `${article.name} on ${channel}`
    const due = owner.dueAt.get(article.name) ?? Infinity
    const latest = site.latest().find(other => other.slug === article.slug)
    posted.push(name)
    if (now < due || during('paused')) wrong.early.push(name)
    // Where the commits are lost, so is the time at which it came, unless a run had seen it.
    if (waited(Math.max(due, historyLostAt)) > LONGEST_WAIT) wrong.late.push(name)
    if (!latest || !says(post, article, channel) || !says(post, latest, channel)) wrong.outdated.push(name)
  }
  let historyLostAt = 0

  const downUntil: Record<string, number> = {}
  for (const name of NETWORKS) {
    networks.faults[name] = ({ json }) => {
      if (name === 'linkedin' && during('expiredToken')) return EXPIRED_TOKEN
      if (name === 'x' && json?.text.includes(REFUSED_WORD)) return { status: 403 }
      if (happens('outage', 0.004)) downUntil[name] = now + random('length') * 72 * HOUR
      if (!isCalm && now < downUntil[name]) return { status: 503 }
      if (happens('429', 0.04)) return { status: 429, headers: { 'retry-after': random('wait') < 0.8 ? '5' : '900' } }
      if (happens('lost request', 0.02)) return random('loss') < 0.5 ? { drop: true } : { status: 502 }
    }
    networks.afterPosting[name] = () => {
      judge(networks.posts[name].at(-1), name)
      if (happens('503 after posting', 0.02)) return { status: 503 }
      if (happens('lost answer', 0.05)) return random('loss') < 0.5 ? { drop: true } : { status: 504 }
    }
  }

  /**
   * Every step that leaves a trace is a request or a save, and a save lies on each side of a post. So a kill here is a
   * kill anywhere.
   */
  function mayBeKilled() {
    if (happens('kill', 0.012)) throw new Killed()
  }
  const store = simulatedStore({
    beforeSaving() {
      mayBeKilled()
      if (happens('refused push', 0.008)) throw new OwnerError('The push was refused.')
    },
    afterSaving: mayBeKilled,
    twice: what => happens(what, 0.025),
  })

  /** Why an article under its first slug was held, for anything but being late. */
  const questioned = new Map<string, string>()

  /** Resolves to the posts that the run's summary calls unknown, held or failed. */
  async function run(baseHint?, env = context.env, behind = 0, head = site.head(behind)) {
    const told = { unknown: [] as string[], held: [] as string[], failed: [] as string[] }
    const nameOf = slug => site.latest().find(article => article.slug === slug)?.name
    const remind = ({ key, channel }) => told.unknown.push(`${nameOf(key.split('/')[1])} on ${channel}`)
    function hold(posts) {
      for (const { payload, reason, channels = NETWORKS } of posts) {
        const name = nameOf(payload.slug)
        told.held.push(...channels.map(channel => `${name} on ${channel}`))
        if (name === payload.slug && !reason.includes('maxWaitDays')) questioned.set(name!, reason)
      }
    }
    function report({ payload, channels = {} }: any) {
      if (channels.x?.startsWith('failed')) told.failed.push(`${nameOf(payload.slug)} on x`)
    }
    const options = { ...OPTIONS, ...PACE, baseHint }
    await reconcile({ ...context, env, remind, hold, report }, options, head, store as any).catch(error => {
      if (!(error instanceof Killed) && !/The push was refused|MASTODON_TOKEN is not set/.test(error.message))
        throw error
    })
    store.reload()
    return told
  }

  const withoutSecret = { MASTODON_URL: context.env.MASTODON_URL }
  site.deploy()
  await run('HEAD~1', withoutSecret, 0, firstHead)
  await run()
  expect(posted).toEqual(expect.arrayContaining(NETWORKS.map(name => `a0 on ${name}`)))
  expect(posted).toHaveLength(NETWORKS.length)

  isCalm = false
  for (push = 1; push < PUSHES; push++) {
    now += random('pause') ** 4 * 48 * HOUR
    if (push % 2 === 0) owner.write(push, now)
    else owner.edit(push, now)
    const before = site.commit(articles, during('paused'))
    if (happens('lost history', 0.02)) {
      site.loseHistory()
      historyLostAt = now
    }
    const env = during('noChannel') ? {} : happens('missing secret', 0.05) ? withoutSecret : context.env
    // The run of the push before was still waiting for its page.
    if (happens('overtaken run', 0.1)) await run(undefined, env, 1)
    if (!happens('failed deploy', 0.2)) site.deploy()
    if (!happens('dropped run', 0.15)) await run(before, env)
  }

  isCalm = true
  for (let days = 0; days < 31; days++) {
    now += DAY
    site.deploy()
    await run()
  }
  const { unknown, held, failed } = await run()

  const names = articles.map(({ name }) => name).filter(name => owner.dueAt.has(name))
  const due = NETWORKS.flatMap(channel => names.map(name => `${name} on ${channel}`))
  const missing = [...new Set(due).difference(new Set(posted))]
  // What has piled up for months is late or looks like an import, and is rightly held.
  const isInSpell = post =>
    [SPELLS.expiredToken, SPELLS.noChannel].some(([from, to]) => pushOf(post) >= from - 60 && pushOf(post) < to)
  const plainlyNew = [...owner.dueAt.keys()].filter(name => !owner.heirs.has(name) && !isInSpell(name))
  const falseHolds = plainlyNew.filter(name => questioned.has(name))
  console.log(
    `${due.length - missing.length} of ${due.length} posts were made. ${unknown.length} are reported as unknown, and ` +
      `${held.length} as held. Of ${plainlyNew.length} plainly new articles, ${falseHolds.length} were held as known.`,
    happened,
  )
  expect({
    ...wrong,
    repeated: posted.filter((post, index) => posted.indexOf(post) !== index),
    missingInSilence: missing.filter(post => ![unknown, held, failed].some(told => told.includes(post))),
    unknownDespiteAKey: unknown.filter(post => /bluesky|mastodon|devto|buttondown/.test(post)),
  }).toEqual({ repeated: [], early: [], late: [], outdated: [], missingInSilence: [], unknownDespiteAKey: [] })
  expect(FAULTS.filter(fault => !(happened[fault] >= 5))).toEqual([])
  expect(falseHolds.length, falseHolds.map(name => `${name}: ${questioned.get(name)}`).join('\n')).toBeLessThanOrEqual(
    plainlyNew.length / 100,
  )

  // Holding everything would pass the checks above.
  const outside = posts => posts.filter(post => !isInSpell(post)).length
  expect(outside(missing)).toBeLessThan(outside(due) / 10)
})
