import sharp from 'sharp'
import { expect, test } from 'vitest'
import { formatProblems } from '../../../../lib/1-read/catalog/problems.ts'
import { preparePages } from '../../../../lib/2-make/build/pages.ts'
import { planBuild } from '../../../../lib/2-make/build/plan.ts'
import { openCache } from '../../../../lib/2-make/files/cache.ts'
import { catalogOf, NOW } from '../../../support/catalog.ts'
import { animation, box, bytes, GPS, gpsTiff, mp4, noise, SECRET, u16, u32 } from '../../../support/media.ts'
import { tempDir } from '../../../support/run.ts'

const photo = await noise().withExif(GPS).jpeg().toBuffer()
const video = mp4(box('udta', box('\xA9xyz', '+51.5034-000.1276/')))
const raw = gpsTiff([[0xc612, 1]])
const heic = bytes(box('ftyp', 'heic', u32(0), 'mif1heic'), box('meta', u32(0)))

/** One article of this text, with these files in `app/` unless they say `public/`. */
async function built(text, own, fields = '') {
  const files = Object.fromEntries(
    Object.entries(own).map(([name, file]) => [name.startsWith('public/') ? name : `app/${name}`, file]),
  )
  const { root } = await catalogOf({ articles: `a: { ...ok, ${fields} }`, files: { ...files, 'app/a.md': text } })
  const prepared = await preparePages(await planBuild(root, NOW, false), openCache(tempDir(), ''))
  const copies = await Promise.all(
    prepared.attachments.map(async ({ path, prepare }) => [path.split('/').at(-1), await (await prepare())()]),
  )
  return {
    page: await prepared.pages.get('/articles/a/')?.(),
    files: Object.fromEntries(copies),
    report: formatProblems(prepared.warnings),
  }
}

test('no way of using a file publishes its location, whatever it is called', async () => {
  const text =
    '[a](a.dat) ![b](b.mp4) ![c](c.jpg)\n\n<video poster="d.png"><source src="e"></video><img srcset="f.jpg 2x">'
  const own = {
    'a.dat': photo,
    'b.mp4': video,
    'c.jpg': photo,
    'd.png': photo,
    'e': video,
    'f.jpg': photo,
    'g.jpg': photo,
  }
  const { files, report } = await built(text, own, `image: { src: '~/g.jpg', alt: 'G' }`)
  expect([Object.keys(files), report]).toEqual([
    ['a.dat', 'b.mp4', 'c-64.webp', 'c-64.webp.jpg', 'd.png', 'e', 'f.jpg', 'g.jpg'],
    '',
  ])
  expect(Object.keys(files).filter(name => SECRET.test(files[name].toString('latin1')))).toEqual([])
})

test('a photo that is pasted into the text loses its location too', async () => {
  const { page } = await built(`![a](data:image/jpeg;base64,${photo.toString('base64')})`, {})
  for (const text of [page.body.html, page.body.markdown]) {
    expect(await sharp(Buffer.from(/base64,([^")]+)/.exec(text)![1], 'base64')).metadata()).not.toHaveProperty('exif')
  }
})

test('a file with no location is copied unchanged', async () => {
  const own = {
    'a.heic': heic,
    'b.mp4': mp4(''),
    'c.jpg': await noise()
      .withExif({ IFD0: { Artist: 'Ann' } })
      .jpeg()
      .toBuffer(),
    'd.bmp': bytes('BM', u32(0, 0, 0, 0x28000000)),
  }
  expect(await built('[a](a.heic) ![b](b.mp4) ![c](c.jpg) ![d](d.bmp)', own)).toEqual({
    page: expect.anything(),
    files: own,
    report: '',
  })
})

test.each([
  ['published', ''],
  ['scheduled', `published: '2027-01-01'`],
])("a %s text's file that cannot be cleaned is an error with its line", async (_, fields) => {
  const { files, report } = await built('Text.\n\n[Raw](lake.dng)', { 'lake.dng': raw }, fields)
  expect(files).toEqual({})
  expect(report).toMatch(
    /^app\/a\.md › line 3\n {2}app\/lake\.dng says where it was taken\. It is a camera's raw file.*Export it/,
  )
})

test('a video or a cover in public/ gets a warning of its location', async () => {
  const { report } = await built(
    '[a](/a.mp4)',
    { 'public/a.mp4': video, 'public/b.jpg': photo },
    `image: { src: '/b.jpg', alt: 'B' }`,
  )
  expect(report).toMatch(
    /line 1 \(warning\)\n {2}public\/a\.mp4 says where[^]*image \(warning\)\n {2}public\/b\.jpg says where/,
  )
})

test('HEIC is refused by name, as a picture and as a cover', async () => {
  expect((await built('![a](lake.jpg)', { 'lake.jpg': heic })).report).toMatch(
    /^app\/a\.md › line 1\n {2}app\/lake\.jpg is a HEIC picture.*Export it as JPEG/,
  )
  await expect(built('', { 'lake.heic': heic }, `image: { src: '~/lake.heic', alt: 'L' }`)).rejects.toThrow(
    /a › image\n.*lake\.heic" is a HEIC picture/,
  )
})

test('a TIFF is converted, as a picture and as a small cover', async () => {
  const own = { 'a.tif': await animation(64, 48).tiff().toBuffer(), 'b.tif': await noise().tiff().toBuffer() }
  const { page, files } = await built('![a](a.tif)', own, `image: { src: '~/b.tif', alt: 'B' }`)
  expect([Object.keys(files), page.picture.path]).toEqual([
    ['a-64.webp', 'a-64.webp.jpg', 'b-64.webp'],
    '/articles/a/b-64.webp',
  ])
  expect(await sharp(files['a-64.webp']).metadata()).toMatchObject({ format: 'webp', width: 64, height: 48 })
})

/** A grey JPEG whose every block takes two bits, so that a huge one is made at once. */
function flatJpeg(width, height) {
  const table = kind => bytes('\xFF\xC4', u16(20), [kind, 1], Buffer.alloc(16))
  const frame = bytes('\xFF\xC0', u16(11), [8], u16(height, width), [1, 1, 0x11, 0])
  const scan = bytes('\xFF\xDA', u16(8), [1, 1, 0, 0, 63, 0], Buffer.alloc((width * height) / 256))
  return bytes('\xFF\xD8\xFF\xDB', u16(67), [0], Buffer.alloc(64, 1), frame, table(0), table(0x10), scan, '\xFF\xD9')
}

test('a JPEG of 280 megapixels is scaled down, and one of 1,600 is named', async () => {
  const { files, report } = await built('![a](a.jpg)\n![b](b.jpg)', {
    'a.jpg': flatJpeg(20_000, 14_000),
    'b.jpg': flatJpeg(40_000, 40_000),
  })
  expect(await sharp(files['a-1440.webp']).metadata()).toMatchObject({ width: 1440, height: 1008 })
  expect(files).not.toHaveProperty(['a.jpg'])
  expect(report).toMatch(/^app\/a\.md › line 2 \(warning\)\n {2}app\/b\.jpg is 40000x40000 pixels, which is too large/)
})

test.each(['jpeg', 'png', 'webp', 'gif', 'avif', 'tiff'])('a %s that is cut short is named', async format => {
  const whole = await noise(1000, 40)
    .toFormat(format, format === 'avif' ? { effort: 0 } : {})
    .toBuffer()
  const { report } = await built('![a](a.img)', { 'a.img': whole.subarray(0, whole.length / 2) })
  expect(report).toMatch(/^app\/a\.md › line 1 \(warning\)\n {2}app\/a\.img (?:is damaged|cannot be read)/)
})

test('what is no picture becomes a link', async () => {
  const { page, report } = await built('![The plot](a.png)', { 'a.png': '<html>Not found</html>' })
  expect(page.body.html).toBe('<p><a href="/articles/a/a.png">The plot</a></p>\n')
  expect(report).toContain('app/a.png cannot be read as a picture')
})

test.each(
  Object.entries({
    'a.gif': await animation(800, 400).gif().toBuffer(),
    'a.webp': await animation(800, 400).webp().toBuffer(),
    'a.svg': bytes(
      '<svg xmlns="http://www.w3.org/2000/svg" width="800" height="400"><circle r="9"><animate attributeName="r" to="90" dur="1s"/></circle></svg>',
    ),
  }),
)('the animated cover %s is shown whole', async (name, file) => {
  const { page, files } = await built('Text.', { [name]: file }, `image: { src: '~/${name}', alt: 'A' }`)
  expect(page.picture).toMatchObject({
    path: `/articles/a/${name}`,
    full: `/articles/a/${name}`,
    width: 800,
    height: 400,
    alt: 'A',
  })
  expect(files[name].equals(file)).toBe(true)
})
