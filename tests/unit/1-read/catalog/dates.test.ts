import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { parseDate, WrittenDate } from '../../../../lib/1-read/catalog/dates.ts'
import { diskFiles } from '../../../../lib/1-read/catalog/files.ts'
import { scheduledNotice } from '../../../../lib/2-make/build/scheduled.ts'
import { shownDate } from '../../../../lib/2-make/pages/shown-date.ts'
import { catalogOf } from '../../../support/catalog.ts'
import { entryOf, folderOf, post } from '../../../support/folder.ts'

const ZONES = ['UTC', 'America/Los_Angeles', 'Asia/Kathmandu', 'Pacific/Kiritimati']

test.each([
  '2026-03-05',
  '2026/03/05',
  '2026.3.5',
  'March 5, 2026',
  '5 March 2026',
  ' mar. 5th 2026 ',
  'Thursday, March 5, 2026',
  '5-Mar-2026',
  new Date('2026-03-05'),
  new WrittenDate(2026, 2, 5),
  new WrittenDate('March 5, 2026'),
])("%s is midnight on 5 March in the site's zone", written => {
  expect(parseDate(written, 'America/Los_Angeles')).toMatchObject({ iso: '2026-03-05T00:00:00-08:00' })
})

test.each([
  ['2026-07-05 9:30', '2026-07-05T09:30:00+02:00'],
  ['July 5, 2026 at 12:15 AM', '2026-07-05T00:15:00+02:00'],
  ['2026-07-05T09:30:00.250Z', '2026-07-05T09:30:00+00:00'],
  ['2026-07-05T09:30:00-07:00', '2026-07-05T09:30:00-07:00'],
  ['Sun, 05 Jul 2026 09:30:00 GMT', '2026-07-05T09:30:00+00:00'],
  ['25/07/2026', '2026-07-25T00:00:00+02:00'],
  ['7/7/2026', '2026-07-07T00:00:00+02:00'],
])('%s is %s in Berlin', (written, iso) => {
  expect(parseDate(written, 'Europe/Berlin')).toMatchObject({ iso })
})

test.each([
  '',
  'soon',
  '2026',
  '2026-03',
  '2026-13-01',
  '2025-02-29',
  '2026-03-05T25:00',
  '5/3/26',
  '01.02.2026',
  new Date(Number.NaN),
])('%s is refused', written => {
  expect(parseDate(written, 'UTC')).toHaveProperty('problem')
})

test('a day stays that day in every zone and spelling, on the page too', async () => {
  await fc.assert(
    fc.property(fc.integer({ min: 10_000, max: 30_000 }), fc.constantFrom(...ZONES), (days, zone) => {
      const date = new Date(days * 86_400_000)
      const day = date.toISOString().slice(0, 10)
      const inWords = date.toLocaleDateString('en', { dateStyle: 'long', timeZone: 'UTC' })
      const { iso } = parseDate(day, zone) as any
      expect(new Date(iso).toLocaleString('sv', { timeZone: zone })).toBe(`${day} 00:00:00`)
      expect([inWords, date].map(written => (parseDate(written, zone) as any).iso)).toEqual([iso, iso])
      expect(shownDate(iso, 'en')!.label).toBe(inWords)
    }),
    { seed: 1 },
  )
})

test("an instant is on the site's day, wherever it was written", async () => {
  const instants = await fc.sample(fc.integer({ min: 900_000_000, max: 1_700_000_000 }), { seed: 1, numRuns: 50 })
  const texts = ['2026-01-01T03:30:00Z', ...instants.map(seconds => new Date(seconds * 1000).toISOString())]
  const articles = texts.map((text, index) => `n${index}: { ...ok, published: '${text}' }`).join()
  for (const timeZone of ZONES) {
    const { entries } = await catalogOf({ articles, settings: `timeZone: '${timeZone}'` })
    expect(entries).toHaveLength(texts.length)
    for (const { slug, published } of entries) {
      const instant = new Date(texts[slug.slice(1)])
      expect(new Date(published)).toEqual(instant)
      expect(shownDate(published, 'en').label).toBe(instant.toLocaleDateString('en', { dateStyle: 'long', timeZone }))
    }
  }
})

test("so are an update and a video's date, but a site that states no zone shows each as written", async () => {
  const late = '2026-04-01T03:30:00+02:00'
  const text = post(
    `lastmod: ${late}\nvideo: { src: 'https://youtu.be/abcdefghijk', thumbnail: t.png, published: '${late}' }`,
  )
  const datesWith = async settings => {
    const { updated, video } = await entryOf(text, { settings, files: { 'public/t.png': '' } })
    return [updated, video.published]
  }
  expect(await datesWith(`timeZone: 'America/Los_Angeles'`)).toEqual(Array(2).fill('2026-03-31T18:30:00-07:00'))
  expect(await datesWith('')).toEqual([late, late])
})

test('a post that was finished ahead of its day was not modified', async () => {
  expect(await entryOf(post('lastmod: 2026-03-12T10:00'))).toMatchObject({
    published: '2026-03-20T00:00:00+00:00',
    updated: undefined,
  })
})

test('a post dated now in a zone ahead is named as scheduled, with the zone, before those of later days', async () => {
  const dated = date => `---\ndate: ${date}\n---\nText.`
  const later = Array.from({ length: 6 }, (_, index) => [`later-${index}.md`, dated('2027-01-01')])
  const { site, unpublished, root } = await folderOf({
    ...Object.fromEntries(later),
    'now.md': dated('2026-06-01 21:00'),
  })
  const lines = scheduledNotice(site, unpublished, diskFiles(root)).split('\n')
  expect(lines[1]).toBe(
    '  articles/now (app/posts/now.md) is scheduled for 2026-06-01 21:00 UTC, and appears with the first deploy after that',
  )
  expect(lines.slice(-3, -1)).toEqual(['  and 2 more', expect.stringContaining('set timeZone in site.config.ts')])
})
