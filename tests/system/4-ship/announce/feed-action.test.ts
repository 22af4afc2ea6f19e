/** The manual's workflow and `action.yml`, on the feeds of real engines, through to Bluesky's real server. */
import { once } from 'node:events'
import { cpSync, existsSync, readFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { join } from 'node:path'
import sharp from 'sharp'
import sirv from 'sirv'
import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest'
import { ENGINES } from '../../../support/engines.ts'
import { daysAgo, feedSite, post } from '../../../support/feeds.ts'
import { addOrigin, commitAll, git, ledgerOf } from '../../../support/git.ts'
import { manualsWorkflow } from '../../../support/manual.ts'
import { NETWORKS, startNetworks } from '../../../support/networks.ts'
import { startPds } from '../../../support/pds.ts'
import { prose } from '../../../support/prose.ts'
import { pushpost, run, tempDir, writeFiles } from '../../../support/run.ts'
import { runWorkflow } from '../../../support/runner.ts'
import { filesUnder } from '../../../support/site.ts'

let pds
beforeAll(async () => void (pds = await startPds()))
afterAll(() => pds.stop())

const step = inputs => JSON.stringify({ jobs: { one: { steps: [{ uses: 'you/pushpost@main', with: inputs }] } } })

function repository(files = { 'README.md': 'A blog' }) {
  const root = tempDir(files)
  commitAll(root)
  return { root, origin: addOrigin(root) }
}

it('posts each new article once, as a blog moves from Hugo to Jekyll to Astro', async () => {
  let served
  const server = createServer((request, response) => served(request, response)).listen(0, '127.0.0.1')
  await once(server, 'listening')
  onTestFinished(() => void server.close().closeAllConnections())
  const url = `http://127.0.0.1:${(server.address() as any).port}`
  const card = await sharp({ create: { width: 1200, height: 630, channels: 3, background: 'teal' } })
    .png()
    .toBuffer()
  const account = await pds.signUp()
  const { BLUESKY_APP_PASSWORD, BLUESKY_HANDLE, BLUESKY_SERVICE } = account.env
  const { origin } = repository()

  /** On a new runner each time, with nothing checked out. */
  async function runOn({ folder, feed }) {
    served = sirv(writeFiles(folder, { 'card.png': card }))
    const workspace = tempDir()
    const outside = name =>
      void (name === 'actions/checkout' && git(workspace, ['clone', '--depth=1', `file://${origin}`, '.']))
    const { isGreen, log } = await runWorkflow(manualsWorkflow(), workspace, {
      outside,
      vars: { FEED_URL: url + feed, BLUESKY_HANDLE },
      secrets: { BLUESKY_APP_PASSWORD },
      env: { RUNNER_TEMP: tempDir(), BLUESKY_SERVICE },
    })
    expect(isGreen, log).toBe(true)
    expect(git(workspace, ['status', '--short'])).toBe('')
  }

  const article = (slug, title, days) => ({
    slug,
    title,
    date: daysAgo(days),
    text: `${prose(slug, 90)}\n\n${prose(title, 90)}`,
  })
  const posts = [article('first', 'It\'s "first" & old', 300), article('second', 'The <div> element', 100)]
  await runOn(await ENGINES.hugo(posts, url))
  expect(await account.records()).toEqual([])
  for (const [name, engine] of Object.entries(ENGINES)) {
    posts.push(article(name, `Now on ${name}: R&D`, 0.1 / posts.length))
    await runOn(await engine(posts, url))
  }

  const cards = (await account.records())
    .map(({ value }) => value.embed.external)
    .sort((a, b) => a.title.localeCompare(b.title))
  expect(cards).toMatchObject([
    { title: 'Now on astro: R&D', uri: `${url}/notes/astro/` },
    { title: 'Now on hugo: R&D', uri: `${url}/posts/hugo/` },
    { title: 'Now on jekyll: R&D', uri: expect.stringMatching(/\/\d{4}\/\d\d\/\d\d\/jekyll\.html$/) },
  ])
  expect(await account.blob(cards[0].thumb)).toEqual(card)
  expect(Object.keys(ledgerOf(origin))).toHaveLength(5)
})

it('installs under 60 MB and no Nuxt, which serves every channel, and commits nothing when nothing is new', async () => {
  const [site, networks] = [await feedSite([post('old')]), await startNetworks()]
  onTestFinished(async () => void (await networks.stop()))
  const { root, origin } = repository({
    'site.config.ts': "export default { announce: { hashtags: ['mine'] as string[] } }",
  } as any)
  const env = { ...networks.env(), RUNNER_TEMP: tempDir() }
  await runWorkflow(step({ feed: site.feed }), root, { outside() {}, env })
  const packages = join(env.RUNNER_TEMP, 'pushpost/node_modules')
  expect([...filesUnder(packages).values()].reduce((sum, bytes) => sum + bytes.length, 0)).toBeLessThan(60_000_000)
  expect(['nuxt', 'vue'].filter(name => existsSync(join(packages, name)))).toEqual([])

  const content = '<p>So $x^2$ it is.</p><pre><code class="language-js">let a</code></pre>'
  site.items.unshift(post('new', { content, image: '/card.webp' }))
  site.answers['/card.webp'] = {
    body: await sharp({ create: { width: 80, height: 40, channels: 3, background: 'red' } })
      .webp()
      .toBuffer(),
  }
  const announce = () =>
    run(process.execPath, [join(packages, '../bin/pushpost.mjs'), 'announce', '--feed', site.feed], { cwd: root, env })
  expect(await announce()).toMatchObject({ status: 0, stderr: '' })
  expect(Object.values(networks.counts(NETWORKS))).toEqual(NETWORKS.map(() => 1))
  expect(JSON.stringify(networks.posts.bluesky)).toMatch(/#mine.*image\/jpeg/)
  const tip = git(origin, ['rev-parse', 'announcements'])
  expect((await announce()).stdout).toBe('Nothing is pending.\n')
  expect(git(origin, ['rev-parse', 'announcements'])).toBe(tip)
})

it('audits a built folder with annotations and a summary, and with a baseline fails only on what is new', async () => {
  const { folder } = await ENGINES.hugo(
    [{ slug: 'a', title: 'A', date: daysAgo(1), text: '[Gone](/gone/)' }],
    'https://blog.example',
  )
  const root = tempDir()
  cpSync(folder, join(root, 'public'), { recursive: true })
  const env = { RUNNER_TEMP: tempDir(), GITHUB_ACTIONS: 'true', GITHUB_STEP_SUMMARY: join(tempDir(), 'summary') }
  const audit = (inputs = {}) => runWorkflow(step({ audit: 'public', ...inputs }), root, { outside() {}, env })
  expect(await audit()).toEqual({ isGreen: false, log: expect.stringMatching(/^::error .*"\/gone\/"/m) })
  expect(readFileSync(env.GITHUB_STEP_SUMMARY, 'utf8')).toContain('## SEO audit')

  const { stdout } = await pushpost(['seo-audit', 'public', '--json'], { cwd: root })
  writeFiles(root, { '.github/pushpost-findings.json': stdout })
  expect((await audit()).isGreen).toBe(true)
  const page = 'public/posts/a/index.html'
  writeFiles(root, { [page]: readFileSync(join(root, page), 'utf8').replace('<h1>', '<a href="/lost/">Lost</a><h1>') })
  const { isGreen, log } = await audit()
  expect([isGreen, log.includes('"/lost/"'), log.includes('"/gone/"')]).toEqual([false, true, false])
  expect((await audit({ dry_run: 'yes' })).log).toContain('dry_run must be true or false')
})
