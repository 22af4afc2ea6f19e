/**
 * A thousand pushes, announced by the real code over real HTTP, on a clock that skips ahead. The ledger's branch is kept in memory,
 * in the file's own format, since git would take half an hour; `once.test.ts` has the same faults with git and real kills.
 */
import { createHash } from 'node:crypto'
import { expect, it, onTestFinished } from 'vitest'
import { reconcile } from '../../lib/4-ship/announce/announce.ts'
import { loadHead } from '../../lib/4-ship/announce/pending/history.ts'
import { formatLedger, type Ledger, parseLedger } from '../../lib/4-ship/announce/ledger/format.ts'
import { OwnerError } from '../../lib/0-base/cli/errors.ts'
import { siteRepository } from '../support/git.ts'
import { NETWORKS, startNetworks } from '../support/networks.ts'
import { HOUR } from '../support/networks-apis.ts'
import { livePage, startHttp } from '../support/webhook.ts'

const PUSHES = 1000
const ENTRIES = 500

class Killed extends Error {}

function seeded(seed) {
  let draws = 0
  return () => createHash('sha256').update(`${seed} ${draws++}`).digest().readUInt32BE() / 2 ** 32
}

const slugIn = post => /\/articles\/(a\d+)\//.exec(post.url ?? post.text)![1]

it(`after ${PUSHES} pushes no post is repeated, early, or missing without a word`, async () => {
  const random = seeded(process.env.SIMULATION_SEED ?? 1)
  const happened: Record<string, number> = {}
  let isCalm = false
  function happens(what, chance) {
    const does = !isCalm && random() < chance
    if (does) happened[what] = (happened[what] ?? 0) + 1
    return does
  }

  let now = Date.parse('2030-01-01')
  const clock = { now: () => new Date(now), sleep: async ms => void (now += ms) }
  const live = new Set<string>()
  const early: string[] = []
  const downUntil: Record<string, number> = {}
  const host = await startHttp(request => live.has(request.path.split('/')[2]) ? livePage(request) : { status: 404 })
  const networks = await startNetworks(() => now)
  onTestFinished(async () => void await Promise.all([host.stop(), networks.stop()]))

  for (const name of NETWORKS) {
    networks.faults[name] = () => {
      if (happens('outage', 0.004)) downUntil[name] = now + random() * 72 * HOUR
      if (!isCalm && now < downUntil[name]) return { status: 503 }
      if (happens('429', 0.04)) return { status: 429, headers: { 'retry-after': random() < 0.8 ? '5' : '900' } }
      if (happens('lost request', 0.02)) return random() < 0.5 ? { drop: true } : { status: 502 }
    }
    networks.afterPosting[name] = () => {
      const slug = slugIn(networks.posts[name].at(-1))
      if (!live.has(slug)) early.push(`${slug} on ${name}`)
      if (happens('lost answer', 0.06)) return random() < 0.5 ? { drop: true } : { status: 504 }
    }
  }

  let ledger: Ledger = new Map()
  /** Every step that leaves a trace is a request or a save, and a save lies on each side of a post. So a kill here is a kill anywhere. */
  function mayBeKilled() {
    if (happens('kill', 0.012)) throw new Killed()
  }
  const store = {
    place: 'memory',
    checkWritable() {},
    read: () => ledger,
    update(_, change) {
      mayBeKilled()
      if (happens('refused push', 0.008)) throw new OwnerError('The push was refused.')
      if (happens('raced push', 0.03)) change(ledger)
      ledger = change(ledger)
      if (happens('push without an answer', 0.02)) ledger = change(ledger)
      mayBeKilled()
      return ledger
    },
  }

  const articles = Object.fromEntries(Array.from({ length: ENTRIES }, (_, index) => [`a${index}`, { published: new Date(Date.UTC(2025, 0, 1, index)).toISOString() }]))
  const context = { root: siteRepository(articles, { url: host.origin }).root, env: networks.env(), clock, note() {}, log() {}, report() {} }
  const head = await loadHead(context)
  const unpushed = head.catalog.entries.toReversed()
  const pushed: any[] = []

  /** Resolves to the posts that the run's summary calls unknown. */
  async function run() {
    const reminders: string[] = []
    const remind = ({ key, channel }) => reminders.push(`${key.split('/')[1]} on ${channel}`)
    const options = { only: [], force: false, dryRun: false, markKnown: false, max: 10, waitMs: 2000, delayMs: 1000, timeoutMs: 60_000 }
    await reconcile({ ...context, remind }, options, { ...head, catalog: { ...head.catalog, entries: [...pushed] } }, store).catch((error) => {
      if (!(error instanceof Killed) && error.message !== 'The push was refused.') throw error
    })
    ledger = parseLedger(formatLedger(ledger), 'memory')
    return reminders
  }
  const deploy = () => pushed.forEach(entry => live.add(entry.slug))

  for (let push = 0; push < PUSHES; push++) {
    now += random() ** 4 * 48 * HOUR
    if (push % 2 === 0) pushed.push(unpushed.shift())
    else if (happens('retitling', 0.5)) pushed.at(-1).title += ', revised'
    if (!happens('late deploy', 0.2)) deploy()
    if (!happens('dropped run', 0.15)) await run()
  }

  isCalm = true
  deploy()
  for (let runs = 0; runs < 10; runs++) await run()
  const unknown = await run()

  const posted = NETWORKS.flatMap(name => networks.posts[name].map(post => `${slugIn(post)} on ${name}`))
  const due = NETWORKS.flatMap(name => Object.keys(articles).map(slug => `${slug} on ${name}`))
  const missing = [...new Set(due).difference(new Set(posted))]
  console.log(`${posted.length} posts; ${unknown.length} unknown, of which ${missing.length} were not made.`, happened)
  expect({
    repeated: posted.length - new Set(posted).size,
    early,
    missingInSilence: missing.filter(post => !unknown.includes(post)),
    unknownDespiteAKey: unknown.filter(post => /bluesky|mastodon|devto/.test(post)),
  }).toEqual({ repeated: 0, early: [], missingInSilence: [], unknownDespiteAKey: [] })
  expect(Object.values(happened).filter(count => count >= 10)).toHaveLength(11)
  expect(missing.length).toBeLessThan(due.length / 20)
})
