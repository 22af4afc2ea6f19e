import { expect, test } from 'vitest'
import { clockDuration, isoDuration } from '../../../../lib/2-make/content/duration.ts'
import { videoNode } from '../../../../lib/2-make/schema/video.ts'
import { catalogOf } from '../../../support/catalog.ts'

const files = { 'public/a.jpg': '', 'public/my talk.mp4': '' }
const withVideo = facts =>
  catalogOf({ articles: `a: { ...ok, video: { thumbnail: '/a.jpg', src: 'https://vimeo.com/1', ${facts} } }`, files })

test("a file is the video's content, and the entry gives the title and the date", async () => {
  const { site, entries } = await withVideo(`src: 'public/my talk.mp4'`)
  expect(videoNode(site, entries[0])).toMatchObject({
    name: 'Title',
    uploadDate: '2026-03-20T00:00:00+00:00',
    contentUrl: 'https://example.com/my%20talk.mp4',
    embedUrl: undefined,
  })
})

test.each([
  ['4:05', '4:05', 'PT4M5S'],
  ['90:00', '1:30:00', 'PT1H30M'],
  ['PT45S', '0:45', 'PT45S'],
])('the length %s', async (written, shown, iso) => {
  const { seconds } = (await withVideo(`duration: '${written}'`)).entries[0].video
  expect([clockDuration(seconds), isoDuration(seconds)]).toEqual([shown, iso])
})

test.each([
  [`duration: '4:65'`, /video › duration\s+"4:65" is not a length/],
  [`duration: 245`, /video › duration\s+245 is not a length/],
  [`src: 'https://example.org/watch'`, /video › src\s+.* cannot be played/],
  [`src: '/gone.mp4'`, /There is no public\/gone.mp4/],
  [`thumbnail: '/gone.jpg'`, /video › thumbnail\s+.* is missing/],
  [`thumbnail: undefined`, /video › thumbnail/],
  [`published: '03/05/2026'`, /video › published\s+.* could be/],
])('%s is refused by name', async (facts, message) => {
  expect((await withVideo(facts)).report).toMatch(message)
})

test('a video needs a date where its entry has none', async () => {
  const { report } = await catalogOf({
    tools: `a: { ...ok, video: { src: 'https://vimeo.com/1', thumbnail: '/a.jpg' } }`,
    files,
  })
  expect(report).toContain('The video needs a date')
})
