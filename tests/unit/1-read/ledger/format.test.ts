import { readFileSync } from 'node:fs'
import { expect, it } from 'vitest'
import { sampleOf, textFrom } from '../../../../lib/1-read/ledger/fingerprint.ts'
import { formatLedger, parseLedger } from '../../../../lib/1-read/ledger/format.ts'
import { fullRecord } from '../../../support/large-ledger.ts'
import { prose } from '../../../support/prose.ts'

function fingerprintOf(source) {
  const text = textFrom(source)
  return { digest: text.digest, sample: sampleOf(text, () => false) }
}
const rewritten = text => JSON.parse(formatLedger(parseLedger(text, 'here')))

it.each(['ledger-1-8ab287b', 'ledger-2-32802dd'])('%s, which that release wrote, is kept whole', name => {
  const text = readFileSync(`tests/fixtures/ledgers/${name}.json`, 'utf8')
  expect(rewritten(text)).toEqual({ version: 3, entries: JSON.parse(text).entries })
})

it.each([1, 2])("an owner's note in version %i is kept where version 3 has taken its name", version => {
  const text = JSON.stringify({
    version,
    entries: { a: { status: 'sent', at: '2026', published: true, digest: 'No' } },
  })
  expect(rewritten(text).entries.a).toEqual({
    status: 'sent',
    at: '2026',
    keys: [],
    publishedNote: true,
    digestNote: 'No',
  })
})

it('a fingerprint is the one that stored ledgers hold', () => {
  expect(fingerprintOf('Crème brûlée, 今日.')).toMatchInlineSnapshot(`
    {
      "digest": "f9cefa196f14",
      "sample": "EPVbkiQHF151sMb6syRz0rkilmnRLoTp",
    }
  `)
})

it('10,000 entries on all nine channels take under 10 MB, and lose no link, note or unfinished post', () => {
  const fingerprint = fingerprintOf(prose('text', 100))
  const ledger = new Map(Array.from({ length: 10_000 }, (_, index) => fullRecord(index, fingerprint)))
  const [open, noted, moved] = ledger.values()
  open.status = 'open'
  open.posts.x.status = 'failed'
  Object.assign(noted.posts.mastodon, { private: true, note: 'Mine' })
  moved.posts.mastodon.url = 'https://another.example/@owner/1'

  const text = formatLedger(ledger)
  expect(Buffer.byteLength(text)).toBeLessThan(10_000_000)
  const read = parseLedger(text, 'here')
  const linksIn = records =>
    [...ledger.keys()].flatMap(id => Object.values<any>(records.get(id).posts).map(post => post.url))
  expect(linksIn(read).join() === linksIn(ledger).join()).toBe(true)
  const latest = [...ledger.values()].at(-1)
  for (const record of [open, latest]) expect(read.get(record.keys[0])).toEqual(record)
  expect(read.get(noted.keys[0])!.posts!.mastodon).toEqual(noted.posts.mastodon)
  expect(formatLedger(read)).toHaveLength(text.length)
})
