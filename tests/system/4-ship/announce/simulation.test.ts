/**
 * A thousand pushes, announced by the real code over real HTTP, on a clock that skips ahead. Only the first run has
 * git: the tests in `announce/` have the same faults with git and real kills.
 */
import { createHash } from 'node:crypto'
import { expect, it, onTestFinished } from 'vitest'
import { OwnerError } from '../../../../lib/0-base/cli/errors.ts'
import { reconcile } from '../../../../lib/4-ship/announce/announce.ts'
import { loadHead } from '../../../../lib/4-ship/announce/pending/history.ts'
import { siteRepository } from '../../../support/git.ts'
import { EXPIRED_TOKEN, NETWORKS, startNetworks } from '../../../support/networks.ts'
import { HOUR } from '../../../support/networks-apis.ts'
import { type Article, simulatedSite, simulatedStore } from '../../../support/simulated-site.ts'
import { livePage, startHttp } from '../../../support/webhook.ts'

const PUSHES = 1000
const DAY = 24 * HOUR
/** announce.maxWaitDays, and the time that a run may take. */
const LONGEST_WAIT = 14 * DAY + HOUR
const START = Date.parse('2030-01-01')
/** The pushes, from and to, of each long trouble. A push comes every ten hours or so. */
const SPELLS = { expiredToken: [150, 350], noChannel: [450, 650], paused: [750, 830] }
const FAULTS = [
  'outage',
  '429',
  'lost request',
  'lost answer',
  '503 after posting',
  'kill',
  'refused push',
  'raced push',
  'push without an answer',
  'retitling',
  'rename',
  'schedule',
  'missing secret',
  'late deploy',
  'dropped run',
]

class Killed extends Error {}

function seeded(seed) {
  let draws = 0
  return () => createHash('sha256').update(`${seed} ${draws++}`).digest().readUInt32BE() / 2 ** 32
}

const slugIn = post => /\/articles\/([\w-]+)\//.exec(post.url ?? post.text)![1]
/** An article keeps the first part of its slug through every rename. */
const nameOf = slug => slug.split('-')[0]
const iso = time => new Date(time).toISOString()

it(`after ${PUSHES} pushes no post is repeated, early, late, or missing without a word`, async () => {
  const random = seeded(process.env.SIMULATION_SEED ?? 1)
  const happened: Record<string, number> = {}
  let isCalm = true
  function happens(what, chance) {
    const does = !isCalm && random() < chance
    if (does) happened[what] = (happened[what] ?? 0) + 1
    return does
  }
  let push = 0
  const during = spell => push >= SPELLS[spell][0] && push < SPELLS[spell][1]

  let now = START
  const clock = { now: () => new Date(now), sleep: async ms => void (now += ms) }
  const live = new Set<string>()
  const host = await startHttp(request => (live.has(request.path.split('/')[2]) ? livePage(request) : { status: 404 }))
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
    slug,
    title,
    published,
    text: 'Text.',
  }))
  site.commit(articles)
  const dueAt = new Map([['a0', START]])

  const early: string[] = []
  const late: string[] = []
  function waited(since) {
    const pausedMs = site.pauses().reduce((sum, { from, until }) => sum + Math.max(0, until - Math.max(from, since)), 0)
    return now - since - pausedMs
  }
  const downUntil: Record<string, number> = {}
  for (const name of NETWORKS) {
    networks.faults[name] = () => {
      if (name === 'linkedin' && during('expiredToken')) return EXPIRED_TOKEN
      if (happens('outage', 0.004)) downUntil[name] = now + random() * 72 * HOUR
      if (!isCalm && now < downUntil[name]) return { status: 503 }
      if (happens('429', 0.04)) return { status: 429, headers: { 'retry-after': random() < 0.8 ? '5' : '900' } }
      if (happens('lost request', 0.02)) return random() < 0.5 ? { drop: true } : { status: 502 }
    }
    networks.afterPosting[name] = () => {
      const slug = slugIn(networks.posts[name].at(-1))
      const due = dueAt.get(nameOf(slug)) ?? Infinity
      if (!live.has(slug) || now < due || during('paused')) early.push(`${slug} on ${name}`)
      if (waited(due) > LONGEST_WAIT) late.push(`${slug} on ${name}`)
      if (happens('503 after posting', 0.02)) return { status: 503 }
      if (happens('lost answer', 0.05)) return random() < 0.5 ? { drop: true } : { status: 504 }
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

  /** Resolves to the posts that the run's summary calls unknown or held. */
  async function run(baseHint?, env = context.env, head = site.head()) {
    const unknown: string[] = []
    const held: string[] = []
    const remind = ({ key, channel }) => unknown.push(`${nameOf(key.split('/')[1])} on ${channel}`)
    const hold = posts =>
      held.push(
        ...posts.flatMap(({ payload, channels = NETWORKS }) =>
          channels.map(name => `${nameOf(payload.slug)} on ${name}`),
        ),
      )
    const options = {
      baseHint,
      only: [],
      force: false,
      dryRun: false,
      markKnown: false,
      max: 10,
      waitMs: 2000,
      delayMs: 1000,
      timeoutMs: 60_000,
    }
    await reconcile({ ...context, env, remind, hold }, options, head, store as any).catch(error => {
      if (!(error instanceof Killed) && !/The push was refused|MASTODON_TOKEN is not set/.test(error.message))
        throw error
    })
    store.reload()
    return { unknown, held }
  }
  const deploy = () => site.head().catalog.entries.forEach(entry => live.add(entry.slug))
  const prose = () => Array.from({ length: 20 }, () => random().toString(36).slice(2, 7)).join(' ')

  function write() {
    const slug = `a${push}`
    const date = happens('schedule', 0.1) ? now + random() * 30 * DAY : now - random() * 400 * DAY
    articles.push({ slug, title: `Title of ${slug}`, text: prose(), published: iso(date) })
    dueAt.set(slug, Math.max(now, Date.parse(iso(date))))
  }
  function edit() {
    const index = Math.max(6, articles.length - 1 - Math.floor(random() ** 3 * 60))
    const article = articles[index] && { ...articles[index] }
    if (!article) return
    if (happens('retitling', 0.3)) article.title += ', revised'
    if (happens('rename', 0.2))
      Object.assign(
        article,
        { slug: `${nameOf(article.slug)}-${push}` },
        random() < 0.3 && { text: `${article.text} ${prose()}` },
      )
    articles[index] = article
  }

  const withoutSecret = { MASTODON_URL: context.env.MASTODON_URL }
  deploy()
  await run('HEAD~1', withoutSecret, firstHead)
  await run()
  expect(NETWORKS.map(name => networks.posts[name].map(slugIn))).toEqual(NETWORKS.map(() => ['a0']))

  isCalm = false
  for (push = 1; push < PUSHES; push++) {
    now += random() ** 4 * 48 * HOUR
    if (push % 2 === 0) write()
    else edit()
    const before = site.commit(articles, during('paused'))
    if (!happens('late deploy', 0.2)) deploy()
    if (happens('dropped run', 0.15)) continue
    const env = happens('missing secret', 0.05) ? withoutSecret : context.env
    await run(before, during('noChannel') ? {} : env)
  }

  isCalm = true
  for (let days = 0; days < 31; days++) {
    now += DAY
    deploy()
    await run()
  }
  const { unknown, held } = await run()

  const posted = NETWORKS.flatMap(name => networks.posts[name].map(post => `${nameOf(slugIn(post))} on ${name}`))
  const due = NETWORKS.flatMap(name => [...dueAt.keys()].map(slug => `${slug} on ${name}`))
  const missing = [...new Set(due).difference(new Set(posted))]
  console.log(
    `${posted.length} of ${due.length} posts were made. ${unknown.length} are reported as unknown, and ${held.length} as held.`,
    happened,
  )
  expect({
    repeated: posted.filter((post, index) => posted.indexOf(post) !== index),
    early,
    late,
    missingInSilence: missing.filter(post => !unknown.includes(post) && !held.includes(post)),
    unknownDespiteAKey: unknown.filter(post => /bluesky|mastodon|devto|buttondown/.test(post)),
  }).toEqual({ repeated: [], early: [], late: [], missingInSilence: [], unknownDespiteAKey: [] })
  expect(FAULTS.filter(fault => !(happened[fault] >= 10))).toEqual([])

  // Holding everything would pass the checks above.
  const isInSpell = post =>
    Object.values(SPELLS)
      .slice(0, 2)
      .some(([from, to]) => Number.parseInt(post.slice(1)) >= from - 60 && Number.parseInt(post.slice(1)) < to)
  const outside = posts => posts.filter(post => !isInSpell(post)).length
  expect(outside(missing)).toBeLessThan(outside(due) / 10)
})
