/** The owner of `simulation.test.ts`, on a site that has only a feed of its latest items. */
import { expect, it, onTestFinished } from 'vitest'
import { OwnerError } from '../../../../lib/0-base/cli/errors.ts'
import { reconcile } from '../../../../lib/4-ship/announce/announce.ts'
import { loadFeedHead } from '../../../../lib/4-ship/announce/feed/head.ts'
import { feedSite } from '../../../support/feeds.ts'
import { git } from '../../../support/git.ts'
import { startNetworks } from '../../../support/networks.ts'
import { HOUR } from '../../../support/networks-apis.ts'
import { prose, seeded } from '../../../support/prose.ts'
import { tempDir } from '../../../support/run.ts'
import { type Article, simulatedOwner } from '../../../support/simulated-owner.ts'
import { simulatedStore } from '../../../support/simulated-site.ts'

const SEED = process.env.SIMULATION_SEED ?? '1'
const PUSHES = 600
const CHANNELS = ['bluesky', 'mastodon'] as const
const FAULTS = [
  ...['new engine', 'new ids', 'new domain', 'longer feed', 'empty feed', 'cut feed', 'error page', 'outage'],
  ...['lost answer', 'kill', 'schedule', 'retitling', 'light edit', 'rename', 'deletion', 'reused name', 'template'],
]
const OPTIONS = { only: [], force: false, dryRun: false, markKnown: false, max: 10 }
const PACE = { waitMs: 0, delayMs: 0, timeoutMs: 60_000 }

class Killed extends Error {}

it(`after ${PUSHES} pushes no item of a feed is repeated, early, old, or missing without a word`, async () => {
  const streams = new Map<string, () => number>()
  const random = what => (streams.get(what) ?? streams.set(what, seeded(`${SEED} ${what}`)).get(what)!)()
  const happened: Record<string, number> = {}
  let isCalm = true
  function happens(what, chance) {
    const does = !isCalm && random(what) < chance
    if (does) happened[what] = (happened[what] ?? 0) + 1
    return does
  }

  let now = Date.parse('2030-01-01')
  const articles: Article[] = Array.from({ length: 40 }, (_, index) => ({
    name: `old${index}`,
    slug: `old${index}`,
    title: `On ${prose(`title ${index}`, 4)}`,
    text: prose(index, 80),
    published: new Date(now - (50 - index) * 240 * HOUR).toISOString(),
  }))
  const owner = simulatedOwner(SEED, articles, happens)
  const [site, networks] = [await feedSite([]), await startNetworks(() => now)]
  onTestFinished(async () => void (await networks.stop()))

  const engine = { folder: 0, ids: 0, length: 20 }
  function publish() {
    const newest = articles.toSorted((a, b) => b.published.localeCompare(a.published)).slice(0, engine.length)
    site.format = ['rss', 'atom', 'json'][engine.folder % 3]
    site.items = newest.map(({ name, slug, title, text, published }) => ({
      name,
      path: `/e${engine.folder}/${slug}/`,
      id: engine.ids % 2 ? `urn:${engine.ids}:${name}` : undefined,
      title,
      date: published,
      html: text,
      ...(engine.folder % 2 ? { summary: text.split(' ').slice(0, 30).join(' ') } : { content: text }),
    }))
  }
  const nameAt = url => site.items.find(({ path }) => url.includes(path))!.name

  const [posted, early] = [[] as string[], [] as string[]]
  for (const channel of CHANNELS) {
    networks.afterPosting[channel] = () => {
      const name = nameAt(JSON.stringify(networks.posts[channel].at(-1)))
      posted.push(`${name} on ${channel}`)
      if (now < owner.dueAt.get(name)! - 1000) early.push(name)
      return happens('lost answer', 0.05) ? { drop: true } : undefined
    }
  }
  const mayBeKilled = () => {
    if (happens('kill', 0.01)) throw new Killed()
  }
  const store = simulatedStore({ beforeSaving: mayBeKilled, afterSaving: mayBeKilled, twice: () => false })

  const root = tempDir()
  git(root, ['init', '--quiet'])
  const clock = { now: () => new Date(now), sleep: async ms => void (now += ms) }
  const [seen, held] = [new Set<string>(), new Map<string, string>()]
  const hold = posts => posts.forEach(({ payload, reason }) => held.set(nameAt(payload.url), reason))
  const context = { root, env: networks.env([...CHANNELS]), clock, note() {}, log() {}, report() {}, hold }

  /** An article counts as seen once a whole run has had it. One that leaves the feed sooner is beyond any reader. */
  async function run() {
    try {
      const head = await loadFeedHead(context, site.feed)
      await reconcile(context, { ...OPTIONS, ...PACE }, head, store as any)
      for (const { url } of head.catalog.entries) seen.add(nameAt(url))
    } catch (error) {
      if (!(error instanceof Killed) && !(error instanceof OwnerError && site.answers['/feed'])) throw error
    }
    store.reload()
  }

  publish()
  await run()
  isCalm = false
  for (let push = 1; push < PUSHES; push++) {
    now += random('pause') ** 4 * 48 * HOUR
    if (push % 2 === 0) owner.write(push, now)
    else owner.edit(push, now)
    if (happens('new engine', 0.02)) engine.folder++
    if (happens('new ids', 0.02)) engine.ids++
    if (happens('new domain', 0.02))
      site.home = site.home === site.origin ? site.origin.replace('127.0.0.1', 'localhost') : site.origin
    engine.length = happens('longer feed', 0.02) ? 1000 : 20
    publish()
    site.answers = {}
    if (happens('empty feed', 0.02)) site.items = []
    if (happens('cut feed', 0.02))
      site.answers['/feed'] = { body: site.text().slice(0, random('cut') * site.text().length) }
    if (happens('error page', 0.02)) site.answers['/feed'] = { body: '<html><h1>Oops</h1></html>' }
    if (happens('outage', 0.02)) site.answers['/feed'] = { drop: true }
    await run()
  }

  const due = [...seen].filter(name => owner.dueAt.has(name))
  const missing = due.filter(name => CHANNELS.some(channel => !posted.includes(`${name} on ${channel}`)))
  const plainlyNew = due.filter(name => !owner.heirs.has(name))
  const falseHolds = missing.filter(name => plainlyNew.includes(name) && held.get(name)?.startsWith('It may be'))
  console.log(
    `${due.length - missing.length} of ${due.length} items were posted. ${falseHolds.length} new ones were held as known.`,
  )
  expect({
    early,
    repeated: posted.filter((post, index) => posted.indexOf(post) !== index),
    old: posted.filter(post => post.startsWith('old')),
    missingInSilence: missing.filter(name => !held.has(name)),
  }).toEqual({ early: [], repeated: [], old: [], missingInSilence: [] })
  expect(FAULTS.filter(fault => !(happened[fault] >= 5))).toEqual([])
  expect(falseHolds.length).toBeLessThanOrEqual(plainlyNew.length / 100)
  // The owner dates a quarter of the articles far back, and those are rightly held.
  expect(missing.length).toBeLessThan(due.length / 3)
})
