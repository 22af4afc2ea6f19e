import * as fc from 'fast-check'
import twitter from 'twitter-text'
import { describe, expect, it } from 'vitest'
import { x } from '../../../../lib/4-ship/announce/channels/x/channel.ts'
import { weightedLength } from '../../../../lib/4-ship/announce/channels/x/length.ts'
import { authorization } from '../../../../lib/4-ship/announce/channels/x/oauth.ts'
import { channelChecks } from '../../../../lib/4-ship/announce/reporting/doctor.ts'
import { onlyOnce } from '../../../support/networks.ts'
import { HOUR } from '../../../support/networks-apis.ts'
import { readX } from '../../../support/networks-x.ts'
import { channelSite } from '../../../support/channel-site.ts'

const URL_OF_ENTRY = 'https://example.com/articles/%E5%A4%A9%E6%B0%97/'
const PLAIN = [
  'word',
  ' ',
  '\n',
  'é',
  'e\u0301',
  '日本語',
  '한글',
  'Привет',
  '“',
  '…',
  '👩‍👩‍👧',
  '👍🏽',
  '🇩🇪',
  '❤️',
  '#tag',
  'Node.js ',
  '3.14 ',
  ` ${URL_OF_ENTRY} `,
]
const TRICKY = [
  '@name',
  '＠name',
  'RT@name',
  'nuxt.com',
  'README.md',
  '(https://a.org/b_(c))',
  'a@b.org',
  '.',
  '/',
  'http://x.y',
  '例え.みんな',
  '©',
  '\uFEFF',
]
const textOf = parts =>
  fc.array(fc.constantFrom(...parts), { maxLength: 90, size: 'max' }).map(chosen => chosen.join(''))

describe('X', () => {
  it('gets one link, no cashtag, and hashtags for C++ and Node.js', () => {
    const title = 'Svelte runes, $state and $props, in ASP.NET, main.rs and (README.md)'
    const entry = { type: 'articles', title, description: 'See nuxt.com.', url: URL_OF_ENTRY }
    const text = x.text({ entry: { ...entry, tags: ['C++', 'Node.js', 'C#'] } as any, lang: 'en' })
    expect([twitter.extractUrls(text), twitter.extractCashtags(text)]).toEqual([[URL_OF_ENTRY], []])
    expect(twitter.extractHashtags(text)).toEqual(['Article', 'Cpp', 'NodeJs', 'CSharp'])
    expect(text.replaceAll('\u200B', '')).toContain(title)
  })

  it('goes on with later posts when it refuses one text', async () => {
    const { networks, announce, publish } = await channelSite(['x'])
    const refusal = { status: 403, body: { detail: 'You are not permitted to perform this action.' } }
    networks.faults.x = ({ json }) => (json?.text.includes('Title of first') ? refusal : undefined)
    publish({ first: { published: '2020-02-01' }, second: { published: '2020-03-01' } })
    const { results, said } = await announce()
    expect(results).toEqual({ first: 'failed', second: 'sent' })
    expect(said).toContain('X refuses this text')
  })

  it('is signed as in the example of OAuth 1.0', () => {
    const keys = {
      apiKey: 'dpf43f3p2l4k3l03',
      apiSecret: 'kd94hf93k423kf44',
      accessToken: 'nnch734d00sl2jdk',
      accessSecret: 'pfkkdhi9sl3r4s00',
    }
    const url = new URL('http://photos.example.net/photos?file=vacation.jpg&size=original')
    expect(authorization(keys, 'GET', url, new Date(1191242096_000), 'kllo9940pd9333jh')).toContain(
      'oauth_signature="tR3%2BTy81lMeYAr%2FFid0kMTYa%2FWM%3D"',
    )
  })

  it('counts as its own library does, and never less', async () => {
    await fc.assert(
      fc.property(textOf(PLAIN), text => weightedLength(text) === twitter.parseTweet(text).weightedLength),
      { seed: 1 },
    )
    await fc.assert(
      fc.property(
        textOf([...PLAIN, ...TRICKY]),
        text => weightedLength(text) >= twitter.parseTweet(text).weightedLength,
      ),
      { seed: 1, numRuns: 300 },
    )
  })

  it('gets a post that fits, mentions nobody and ends with the whole link', async () => {
    const words = textOf([...PLAIN.slice(0, -1), ...TRICKY]).filter(text => !!text.trim())
    await fc.assert(
      fc.property(words, words, fc.option(words, { nil: undefined }), (title, description, text) => {
        const entry: any = { type: 'articles', title, description, text, url: URL_OF_ENTRY, tags: ['日本語'] }
        expect(readX(x.text({ entry, lang: 'en' }))).toMatchObject({ url: URL_OF_ENTRY, mentions: [] })
      }),
      { seed: 1 },
    )
  })

  it('finds a post whose answer was lost behind pages of later ones', async () => {
    const { networks, announce, publish, later, postsOf } = await channelSite(['x'])
    networks.afterPosting.x = () => {
      networks.faults.x = () => ({ status: 503 })
      return { drop: true }
    }
    publish({ fresh: {} })
    await announce()
    later(48 * HOUR)
    networks.faults.x = undefined
    networks.memory.tweets.push(...['a', 'b', 'c'].map(id => ({ id, text: 'Another', at: Date.now() + HOUR })))
    publish({ fresh: { title: 'Another title' } })
    await announce()
    expect([networks.posts.x.length, postsOf('fresh').x.url]).toEqual([1, 'https://x.com/i/status/1'])
  })

  it('is not posted twice while its own list lags behind', async () => {
    const { networks, announce, publish } = await channelSite(['x'])
    networks.memory.xLagMs = 60_000
    networks.afterPosting.x = onlyOnce({ status: 503 })
    publish({ fresh: {} })
    expect([(await announce()).outcomes[0].channels, networks.posts.x.length]).toEqual([{ x: 'already posted' }, 1])
  })

  it('has its cost named by doctor, and a token that may only read', async () => {
    const { site, networks, env } = await channelSite(['x'])
    expect(await channelChecks(site.root, env).X()).toEqual({
      ok: true,
      message: expect.stringMatching(/@owner.*\$0\.20/),
    })
    networks.memory.xAccess = 'read'
    expect(await channelChecks(site.root, env).X()).toEqual({
      ok: false,
      message: expect.stringContaining('Read and write'),
    })
  })
})
