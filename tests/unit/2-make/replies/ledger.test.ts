import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { join } from 'node:path'
import { buffer } from 'node:stream/consumers'
import { describe, expect, it, onTestFinished, vi } from 'vitest'
import { planBuild } from '../../../../lib/2-make/build/plan.ts'
import { readLedger } from '../../../../lib/2-make/replies/ledger.ts'
import { addOrigin, cloneOf, commitAll, git, siteRepository } from '../../../support/git.ts'
import { cleanEnv, REPO, run, tempDir, writeFiles } from '../../../support/run.ts'

const AT = '2026-03-20T09:00:00.000Z'
const BLUESKY = 'https://bsky.app/profile/did:plc:owner/post/3k'
const LINKED = { 'articles/a': [BLUESKY] }
const post = (url, more = {}) => ({ status: 'posted', at: AT, key: 'k', url, ...more })
const record = posts => ({
  status: 'sent',
  at: AT,
  title: 'Title of a',
  keys: ['articles/a'],
  files: ['app/content/a.md'],
  posts,
})
const ledgerText = (posts: any = { bluesky: post(BLUESKY) }, version = 2) =>
  JSON.stringify({ version, entries: { 'articles/a': record(posts) } })

/** Puts the ledger on the repository's branch from outside, as another machine's run would. */
function putLedger(repository, text = ledgerText()) {
  const other = tempDir({ 'ledger.json': text })
  commitAll(other)
  git(other, ['push', '--quiet', '--force', repository, 'HEAD:refs/heads/announcements'])
}

function postedSite(text = ledgerText(), settings: any = { replies: 'links' }) {
  const site = siteRepository({ a: {}, b: {} }, settings)
  const origin = addOrigin(site.root)
  putLedger(origin, text)
  return { ...site, origin }
}

async function plan(root, preview = false) {
  // These tests may run in a pull request themselves.
  vi.stubEnv('GITHUB_EVENT_NAME', 'push')
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
  const pages: any[] = (await planBuild(root, new Date(), preview)).pages.filter(
    page => page.kind === 'entry' && page.replies,
  )
  const warnings = warn.mock.calls.join('\n')
  warn.mockRestore()
  return {
    pages,
    warnings,
    links: Object.fromEntries(pages.map(({ entry, replies }) => [entry.key, replies.links.map(link => link.url)])),
  }
}

describe("the links to an entry's posts", () => {
  it('are those that anyone can open', async () => {
    const open = {
      bluesky: BLUESKY,
      mastodon: 'https://m.example/@me/1',
      x: 'https://x.com/i/status/1',
      telegram: 'https://t.me/news/7',
    }
    const site = postedSite(
      ledgerText(
        Object.fromEntries(
          Object.entries(open)
            .reverse()
            .map(([channel, url]) => [channel, post(url)]),
        ),
      ),
    )
    expect((await plan(site.root)).links).toEqual({ 'articles/a': Object.values(open) })

    putLedger(
      site.origin,
      ledgerText({
        bluesky: post(BLUESKY, { status: 'unknown' }),
        mastodon: post(open.mastodon, { private: true }),
        telegram: post('https://t.me/c/123/7'),
        discord: post('https://discord.com/channels/1/2/3'),
        buttondown: post('https://buttondown.com/me/archive/a/'),
        linkedin: post(undefined),
        devto: post('javascript:alert(1)'),
      }),
    )
    expect(await plan(site.root)).toMatchObject({ pages: [], warnings: '' })
  })

  it.each([
    ['previousSlugs', { previousSlugs: ['a'] }],
    ['its file', { body: '~/content/a.md' }],
  ])('follow a new slug by %s', async (_, fields) => {
    const site = postedSite()
    site.publish({ renamed: fields, b: {} })
    expect((await plan(site.root)).links).toEqual({ 'articles/renamed': [BLUESKY] })
  })

  it('get a button only with inline, and a network whose replies a visitor may read', async () => {
    expect((await plan(postedSite().root)).pages[0].replies.thread).toBeUndefined()
    const site = postedSite(undefined, { replies: 'inline', hiddenReplies: ['ann', '@ben@m.example'] })
    const { pages, warnings } = await plan(site.root)
    expect(pages[0].replies.thread.networks).toBe('Bluesky')
    expect(warnings.match(/".*" hides nothing/g)).toEqual(['"ann" hides nothing'])
    putLedger(site.origin, ledgerText({ x: post('https://x.com/i/status/1') }))
    expect((await plan(site.root)).pages[0].replies.thread).toBeUndefined()
  })

  it('get the link alone on GoToSocial, whose API needs a token', async () => {
    const url = 'https://gts.example/@me/statuses/01JQ8Z5T7M3N4P6R9S0V2W1XYA'
    const { root } = postedSite(ledgerText({ mastodon: post(url) }), { replies: 'inline' })
    expect((await plan(root)).pages[0].replies).toEqual({ links: [{ network: 'Mastodon', url }], thread: undefined })
  })
})

describe('a build', () => {
  it('does not look for the ledger without the setting', async () => {
    const { root } = postedSite(undefined, {})
    git(root, ['remote', 'set-url', 'origin', join(root, 'gone')])
    expect(await plan(root)).toMatchObject({ pages: [], warnings: '' })
  })

  it('reads a local branch, and is quiet about version 1 and about no ledger at all', async () => {
    const { root } = siteRepository({ a: {} }, { replies: 'links' })
    expect(await plan(root)).toMatchObject({ pages: [], warnings: '' })
    putLedger(root, ledgerText("the owner's note", 1))
    expect(await plan(root)).toMatchObject({ pages: [], warnings: '' })
    putLedger(root)
    expect((await plan(root)).links).toEqual(LINKED)
  })

  it('reads it in a shallow clone, and moves no ref', async () => {
    const { root } = cloneOf(postedSite().origin, '--depth=1')
    const refs = git(root, ['for-each-ref'])
    expect((await plan(root)).links).toEqual(LINKED)
    expect(git(root, ['for-each-ref'])).toBe(refs)
  })

  it("takes the clone's copy when origin is away, and says so. The dev server and a pull request take it quietly", async () => {
    const { root } = cloneOf(postedSite().origin)
    git(root, ['remote', 'set-url', 'origin', join(root, 'gone')])
    expect(await plan(root)).toMatchObject({
      links: LINKED,
      warnings: expect.stringContaining('that this clone last fetched'),
    })
    expect(await plan(root, true)).toMatchObject({ links: LINKED, warnings: '' })
    expect(readLedger(root, false, { GITHUB_EVENT_NAME: 'pull_request' })).toEqual({ ledger: expect.any(Map) })
  })

  it.each([
    ['{', /corrupt/],
    [ledgerText({}, 4), /Update Pushpost/],
  ])('warns of the ledger %s, and goes on', async (text, reason) => {
    expect(await plan(postedSite(text).root)).toMatchObject({ pages: [], warnings: expect.stringMatching(reason) })
  })

  it('warns outside a repository, and goes on', async () => {
    const root = writeFiles(tempDir(), {
      'site.config.ts': `export default { url: 'https://example.com', name: 'Site', replies: 'links' }`,
    })
    expect((await plan(root)).warnings).toMatch(/no links to posts/)
  })
})

describe('in a private repository', () => {
  const TOKEN = 'ghs_ofThisRun'
  const LOGIN = `Basic ${btoa(`x-access-token:${TOKEN}`)}`

  /** Git's own HTTP server, behind GitHub's rule: exactly one login. */
  async function privateClone() {
    const { origin } = postedSite()
    const logins: string[] = []
    const server = createServer(async (request, response) => {
      const sent = request.headersDistinct.authorization ?? []
      logins.push(...sent)
      if (sent.join() !== LOGIN)
        return response.writeHead(sent.length > 1 ? 400 : 401, { 'WWW-Authenticate': 'Basic' }).end()
      const [PATH_INFO, QUERY_STRING = ''] = request.url!.split('?')
      const cgi = {
        PATH_INFO,
        QUERY_STRING,
        REQUEST_METHOD: request.method,
        CONTENT_TYPE: request.headers['content-type'],
      }
      const backend = spawn('git', ['http-backend'], {
        env: cleanEnv({ ...cgi, GIT_PROJECT_ROOT: origin, GIT_HTTP_EXPORT_ALL: '1' }),
      })
      request.pipe(backend.stdin)
      const answer = await buffer(backend.stdout)
      const end = answer.indexOf('\r\n\r\n')
      response
        .writeHead(
          200,
          answer
            .subarray(0, end)
            .toString()
            .split('\r\n')
            .flatMap(line => line.split(': ')),
        )
        .end(answer.subarray(end + 4))
    }).listen(0, '127.0.0.1')
    await once(server, 'listening')
    onTestFinished(() => void server.close())
    const url = `http://127.0.0.1:${(server.address() as any).port}`
    const { root } = cloneOf(origin, '--depth=1')
    git(root, ['remote', 'set-url', 'origin', url])
    // In a process of its own, since git would block this one's server.
    const script = `import { readLedger } from './lib/2-make/replies/ledger.ts'
      const { ledger, warning } = readLedger(process.argv[1], false)
      console.log(JSON.stringify({ size: ledger?.size, warning }))`
    async function read(env) {
      const runner = { GITHUB_ACTIONS: 'true', GITHUB_SERVER_URL: url, ...env }
      return JSON.parse(
        (await run(process.execPath, ['--input-type=module', '-e', script, root], { cwd: REPO, env: runner })).stdout,
      )
    }
    return { root, url, logins, read }
  }

  it("the workflow's token opens the ledger and is not stored. A workflow without it is told the fix", async () => {
    const { root, read } = await privateClone()
    expect(await read({})).toEqual({ warning: expect.stringContaining('npx pushpost upgrade') })
    expect(await read({ LEDGER_TOKEN: TOKEN })).toEqual({ size: 1 })
    expect(readFileSync(join(root, '.git/config'), 'utf8')).not.toMatch(/extraheader/i)
  })

  it('a checkout that kept its login works too', async () => {
    const { root, url, read } = await privateClone()
    git(root, ['config', `http.${url}/.extraheader`, `AUTHORIZATION: ${LOGIN}`])
    expect(await read({ LEDGER_TOKEN: TOKEN })).toEqual({ size: 1 })
  })

  it('an origin on another host is not sent the token', async () => {
    const { read, logins } = await privateClone()
    const { warning } = await read({ LEDGER_TOKEN: TOKEN, GITHUB_SERVER_URL: 'http://127.0.0.1:1' })
    expect(warning).toMatch(/could not be fetched/)
    expect(logins).toEqual([])
  })
})
