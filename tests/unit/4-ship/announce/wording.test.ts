import * as fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { bluesky } from '../../../../lib/4-ship/announce/channels/bluesky/channel.ts'
import { facetsOf } from '../../../../lib/4-ship/announce/channels/bluesky/post.ts'
import { devto } from '../../../../lib/4-ship/announce/channels/devto/channel.ts'
import { linkedInPost } from '../../../../lib/4-ship/announce/channels/linkedin.ts'
import { mastodon } from '../../../../lib/4-ship/announce/channels/mastodon.ts'
import { telegram } from '../../../../lib/4-ship/announce/channels/telegram.ts'
import { fit } from '../../../../lib/4-ship/announce/channels/wording/fit.ts'
import { styleOf } from '../../../../lib/4-ship/announce/channels/wording/style.ts'
import { readBluesky, readLinkedIn, readMastodon, readTelegram } from '../../../support/networks-rules.ts'

const URL = 'https://example.com/my_site/tools/a/'
const ENTRY: any = {
  type: 'tools',
  id: 'tools/a',
  slug: 'a',
  title: 'A',
  description: 'B',
  url: URL,
  image: `${URL}card.png`,
  tags: [],
  site: 'https://example.com/',
}

/** What readers would see. Throws if a network would refuse the post. */
function shown(changes) {
  const entry = { ...ENTRY, ...changes }
  const post = { entry, lang: 'en' }
  const text = bluesky.text(post)
  return {
    bluesky: readBluesky({ text, facets: facetsOf(entry, text), langs: [], embed: { external: {} } }),
    mastodon: readMastodon({ status: mastodon.text(post), language: 'en' }),
    telegram: readTelegram(telegram.text(post)),
    linkedin: readLinkedIn(linkedInPost(entry, styleOf(entry, ['linkedin']), 'urn:li:person:a') as any),
  }
}

const signs = fc.constantFrom(
  ...'\\|{}@[]()<>#*_~`&"\'$-. ',
  '@name',
  '&amp;',
  '<code>',
  '👩‍👩‍👧',
  '天気',
  ' https://a.example/b_c ',
)
const text = fc
  .string({
    unit: fc.oneof(signs, fc.string({ unit: 'grapheme', minLength: 1, maxLength: 1 })),
    minLength: 1,
    maxLength: 5,
  })
  .map(value => value.replace(/\s+/g, ' ').trim())
  .filter(Boolean)
const long = fc.tuple(text, fc.integer({ min: 1, max: 900 })).map(([part, times]) => part.repeat(times))

describe("every channel's text", () => {
  it('shows any title and description exactly, and mentions nobody', async () => {
    await fc.assert(
      fc.property(text, text, (title, description) => {
        const words = `🛠️ New tool: ${title}\n\n${description}`
        const message = `${words}\n\n${URL}\n\n#DevTools`
        const seen = shown({ title, description })
        expect(seen).toMatchObject({
          bluesky: { text: message },
          telegram: message,
          linkedin: { text: message },
          mastodon: { mentions: [], url: URL },
        })
        expect(seen.mastodon.text.replaceAll('@\u200B', '@')).toContain(words)
        expect(seen.bluesky.marks.slice(-2)).toEqual([
          [URL, URL],
          ['#DevTools', 'DevTools'],
        ])
      }),
      { seed: 1, numRuns: 300 },
    )
  })

  it('fits its limit with the URL whole, whoever worded it', async () => {
    const url = fc
      .tuple(fc.constantFrom('a', '_', '%E5'), fc.integer({ min: 0, max: 150 }))
      .map(([part, times]) => `https://example.com/${part.repeat(times)}/`)
    await fc.assert(
      fc.property(
        long,
        long,
        fc.option(long, { nil: undefined, freq: 2 }),
        url,
        fc.array(text),
        (title, description, own, url, tags) => {
          const seen = shown({ title, description, text: own, url, tags })
          expect(seen).toMatchObject({
            mastodon: { url, mentions: [] },
            telegram: expect.stringContaining(url),
            linkedin: { text: expect.stringContaining(url) },
          })
          expect(seen.bluesky.marks).toContainEqual([url.length > 260 ? expect.any(String) : url, url])
        },
      ),
      { seed: 1, numRuns: 60 },
    )
  })

  it('is never cut inside a link', () => {
    expect(fit('See https://example.org/a/long/path now', 30)).toBe('See…')
  })

  it('gives up the description, then the hashtags, then the title', () => {
    const endOf = length =>
      shown({ title: 'x'.repeat(length), description: 'A description of some length.' })
        .bluesky.text.split('\n\n')
        .slice(1)
    expect([endOf(10), endOf(230)]).toEqual([
      ['A description of some length.', URL, '#DevTools'],
      [URL, '#DevTools'],
    ])
    const url = `https://example.com/${'a'.repeat(200)}/`
    expect(shown({ title: 'x'.repeat(200), url }).bluesky.text).toMatch(new RegExp(`x{50}…\n\n${url}$`))
  })

  it('adds no second link to words that hold it', () => {
    expect(shown({ text: `Try ${URL} today` }).bluesky).toMatchObject({ text: `Try ${URL} today`, marks: [[URL, URL]] })
  })
})

describe("Bluesky's key", () => {
  it("is a TID from before the entry's date, and differs by site and round", async () => {
    await fc.assert(
      fc.property(
        fc.date({ min: new Date('1900'), max: new Date('2200'), noInvalidDate: true }),
        fc.string(),
        (date, seed) => {
          const keyOf = (site, round) =>
            bluesky.keyFor!({ entry: { ...ENTRY, site }, lang: 'en', published: date.toISOString() }, seed + round)
          const key = keyOf('a', '')
          const time =
            [...key.slice(0, 11)].reduce(
              (sum, digit) => sum * 32 + '234567abcdefghijklmnopqrstuvwxyz'.indexOf(digit),
              0,
            ) / 1000
          expect(key).toMatch(/^[2-7a-j][2-7a-z]{12}$/)
          expect(time).toBeLessThanOrEqual(Math.max(date.getTime(), Date.UTC(2024, 0)))
          expect(new Set([key, keyOf('a', ''), keyOf('b', ''), keyOf('a', ';again')]).size).toBe(3)
        },
      ),
      { seed: 1 },
    )
  })
})

describe('DEV', () => {
  it('takes articles alone, and none that began there', () => {
    const takes = (type, canonical?) => devto.takes!({ entry: { ...ENTRY, type }, lang: 'en', canonical })
    expect([takes('articles'), takes('tools'), takes('articles', 'https://dev.to/me/a')]).toEqual([true, false, false])
  })
})
