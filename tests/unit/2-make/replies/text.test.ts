import * as fc from 'fast-check'
import { expect, it } from 'vitest'
import { runsOf } from '../../../../lib/2-make/replies/browser/bluesky.ts'
import { markOf } from '../../../../lib/2-make/replies/hidden.ts'

const facet = (byteStart, byteEnd) => ({ index: { byteStart, byteEnd }, features: [{ uri: 'https://example.com/' }] })

it("a link's range counts bytes", () => {
  expect(runsOf({ text: '😀 größe!', facets: [facet(5, 12)] })).toEqual([
    { text: '😀 ' },
    { text: 'größe', url: 'https://example.com/' },
    { text: '!' },
  ])
})

it("no ranges, however wrong, change a reply's text", async () => {
  const offset = fc.integer({ min: -3, max: 40 })
  await fc.assert(
    fc.property(fc.string({ unit: 'binary' }), fc.array(fc.tuple(offset, offset)), (text, ranges) => {
      expect(
        runsOf({ text, facets: ranges.map(([start, end]) => facet(start, end)) })
          .map(run => run.text)
          .join(''),
      ).toBe(text)
    }),
    { seed: 23, numRuns: 500 },
  )
})

it.each([
  ['\u202A@Ann.bsky.social\u202C ', 'ann.bsky.social'],
  ['https://bsky.app/profile/did%3Aplc%3Aann/post/3k?ref_src=embed', 'https://bsky.app/profile/did:plc:ann/post/3k'],
  ['m.example/@Ann/', 'https://m.example/@ann'],
])('%j hides %s, and nobody else', (pasted, name) => {
  expect(markOf(pasted)).toBe(markOf(name))
  expect(markOf(pasted)).not.toBe(markOf(`${name}a`))
})
