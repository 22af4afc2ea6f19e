import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { parseDate, WrittenDate } from '../../../../lib/1-read/catalog/dates.ts'
import { shownDate } from '../../../../lib/2-make/pages/shown-date.ts'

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
