import * as fc from 'fast-check'
import { expect, it } from 'vitest'
import { BadFeed, readWholeFeed } from '../../../../lib/1-read/feed/whole.ts'
import { FORMATS, post } from '../../../support/feeds.ts'

const HOME = 'https://example.com'
const NAMES = Object.keys(FORMATS)

it.each(NAMES)('%s that is cut anywhere is refused, and never taken for a shorter feed', format => {
  const text = FORMATS[format]([post('a', { content: '<p>A</p>' }), post('b', { content: '<p>B</p>' })], HOME).trim()
  expect(readWholeFeed(text).items.map(({ link }) => link)).toEqual([`${HOME}/posts/a/`, `${HOME}/posts/b/`])
  for (let length = 0; length < text.length - 1; length++)
    expect(() => readWholeFeed(text.slice(0, length)), text.slice(0, length)).toThrow(BadFeed)
})

it.each(NAMES)('%s with no items is a feed', format => {
  expect(readWholeFeed(FORMATS[format]([], HOME)).items).toEqual([])
})

it.each(NAMES)('%s gives a title as it was written', format => {
  const title = fc.array(fc.constantFrom('<b>', '</p>', '& ', '"', "'", ']]>', 'ü', '😀', '<!--', 'a'), {
    minLength: 1,
  })
  fc.assert(
    fc.property(title, parts => {
      const written = `x${parts.join('')}x`
      expect(readWholeFeed(FORMATS[format]([post('a', { title: written })], HOME)).items[0].title).toBe(written)
    }),
    { seed: 1 },
  )
})

it.each([
  ['<!DOCTYPE html><html><body>Not found</body></html>', 'is a web page'],
  ['<?xml version="1.0"?><Error><Code>AccessDenied</Code></Error>', 'is not RSS'],
  ['{"error":"rate limited"}', 'JSON without items'],
  ['Bad gateway', 'is not RSS'],
  [`<rss><channel>${'<a>'.repeat(200_000)}`, 'nested more than 100'],
  [`{"items":${'['.repeat(200_000)}`, 'nested more than 100'],
  [FORMATS.rss([post('a', { content: '<div>'.repeat(200_000) })], HOME), 'nested more than 100'],
  [
    '<!DOCTYPE rss [<!ENTITY a "aaaa"><!ENTITY b "&a;&a;">]><rss><channel><title>&b;</title></channel></rss>',
    'entities',
  ],
  [`<rss><channel>${'<item></item>'.repeat(10_001)}</channel></rss>`, 'more than 10,000 items'],
])('what is no whole feed is refused with the reason (%#)', (text, reason) => {
  expect(() => readWholeFeed(text)).toThrow(reason)
})

it('reads the slips that real feeds have', () => {
  const item = '<item><title><![CDATA[It&#8217;s]]></title><link>https://example.com/?a=1&b=2</link></item>'
  const feed = readWholeFeed(
    `\uFEFF\n <?xml version="1.0"?><rss><channel><title>A &nbsp;& B</title>${item}</channel></rss><!-- cached -->`,
  )
  expect(feed.items).toMatchObject([{ title: 'It’s', link: 'https://example.com/?a=1&b=2' }])
})
