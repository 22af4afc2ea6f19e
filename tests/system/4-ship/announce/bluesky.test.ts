import { randomBytes } from 'node:crypto'
import sharp from 'sharp'
import { afterAll, beforeAll, expect, it } from 'vitest'
import { addOrigin, cloneOf, git, ledgerOf, siteRepository } from '../../../support/git.ts'
import { readBluesky } from '../../../support/networks-rules.ts'
import { startPds } from '../../../support/pds.ts'
import { pushpost } from '../../../support/run.ts'
import { livePage, PNG, startHttp } from '../../../support/webhook.ts'

let pds: Awaited<ReturnType<typeof startPds>>
let host: Awaited<ReturnType<typeof startHttp>>

beforeAll(async () => {
  const noise = await sharp(randomBytes(1600 * 900 * 3), { raw: { width: 1600, height: 900, channels: 3 } })
    .png()
    .toBuffer()
  host = await startHttp(request =>
    request.path.endsWith('/heavy/card.png')
      ? { headers: { 'content-type': 'image/png' }, body: noise }
      : livePage(request),
  )
  pds = await startPds()
})
afterAll(() => Promise.all([host?.stop(), pds?.stop()]))

async function siteWith(articles) {
  const account = await pds.signUp()
  const site = siteRepository({ old: {} }, { url: host.origin })
  site.publish({ old: {}, ...articles })
  return {
    ...account,
    site,
    announce: (args: string[] = [], env = {}) =>
      site.announce(['--base', 'HEAD~1', ...args], { ...account.env, ...env }),
  }
}

it("posts with facets at the right bytes, the card's picture and the language", async () => {
  const { announce, records, blob, did, site } = await siteWith({
    天気: {
      title: '天気 👩‍👩‍👧 #define @nuxt/content',
      description: '詳しくは https://example.org/a_(b)。é',
      tags: ['日本語', 'C++'],
      lang: 'ja',
    },
  })
  const { status, output } = await announce()
  expect(status, output).toBe(0)

  const url = `${host.origin}/articles/%E5%A4%A9%E6%B0%97/`
  const [{ uri, value }, ...others] = await records()
  expect([readBluesky(value), others]).toMatchObject([
    {
      text: `📝 新しい記事: 天気 👩‍👩‍👧 #define @nuxt/content\n\n詳しくは https://example.org/a_(b)。é\n\n${url}\n\n#記事 #日本語 #Cpp`,
      marks: [
        ['https://example.org/a_(b)', 'https://example.org/a_(b)'],
        [url, url],
        ['#記事', '記事'],
        ['#日本語', '日本語'],
        ['#Cpp', 'Cpp'],
      ],
      langs: ['ja'],
      url,
    },
    [],
  ])
  expect(await blob(value.embed.external.thumb)).toEqual(PNG)
  expect(ledgerOf(site.root)['articles/天気'].posts.bluesky).toMatchObject({
    status: 'posted',
    url: `https://bsky.app/profile/${did}/post/${uri.split('/').at(-1)}`,
  })
})

it('fits the limits of characters, of bytes and of the picture', async () => {
  const longSlug = '長'.repeat(40)
  const { announce, records, blob } = await siteWith({
    heavy: { title: '👩‍👩‍👧‍👦'.repeat(200) },
    [longSlug]: { description: 'word '.repeat(200) },
  })
  const { status, output } = await announce(['--delay=0'])
  expect(status, output).toBe(0)
  const values = (await records()).map(({ value }) => value)
  const heavy = values.find(({ text }) => text.includes('👩'))
  expect(heavy.text).toContain(`…\n\nAbout heavy.\n\n${host.origin}/articles/heavy/`)
  expect(await sharp(await blob(heavy.embed.external.thumb)).metadata()).toMatchObject({ format: 'jpeg', width: 1200 })
  expect(readBluesky(values.find(value => value !== heavy)).marks[0]).toEqual([
    expect.stringMatching(/…$/),
    `${host.origin}/articles/${encodeURI(longSlug)}/`,
  ])
})

it.each(['one ledger', 'a ledger each'])('makes one post after eight runs at once, with %s', async kind => {
  const { site, env, records } = await siteWith({ fresh: {} })
  const origin = addOrigin(site.root)
  const clones = Array.from({ length: 8 }, () => cloneOf(origin))
  if (kind === 'a ledger each') for (const { root } of clones) git(root, ['remote', 'remove', 'origin'])
  const runs = await Promise.all(clones.map(clone => clone.announce(['--base', 'HEAD~1'], env)))
  expect(
    runs.map(({ status }) => status),
    runs.map(({ output }) => output).join('\n'),
  ).toEqual(Array(8).fill(0))
  expect(await records()).toHaveLength(1)
})

it('posts again only with --force', async () => {
  const { announce, records } = await siteWith({ fresh: {} })
  await announce()
  await announce()
  expect(await records()).toHaveLength(1)
  await announce(['--only', 'articles/fresh', '--force'])
  expect(await records()).toHaveLength(2)
})

it('doctor signs in, also with a handle as the app shows it, and names a wrong password', async () => {
  const { site, env, records } = await siteWith({ fresh: {} })
  const doctor = async changes => (await pushpost(['doctor'], { cwd: site.root, env: { ...env, ...changes } })).output
  expect(await doctor({ BLUESKY_HANDLE: `\u202A@${env.BLUESKY_HANDLE}\u202C` })).toContain(
    `ok   Bluesky\n     Signed in as ${env.BLUESKY_HANDLE}.`,
  )
  expect(await doctor({ BLUESKY_APP_PASSWORD: 'a-wrong-one' })).toMatch(/FAIL Bluesky\n.*401.*BLUESKY_APP_PASSWORD/)
  expect(await records()).toEqual([])
})
