import { readdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { inflateSync } from 'node:zlib'
import sharp from 'sharp'
import { describe, expect, test } from 'vitest'
import { diskFiles } from '../../../../lib/1-read/catalog/files.ts'
import { ARTICLE_SHAPES, CARD } from '../../../../lib/1-read/catalog/picture-names.ts'
import { planBuild } from '../../../../lib/2-make/build/plan.ts'
import { openCache } from '../../../../lib/2-make/files/cache.ts'
import { cropTo } from '../../../../lib/2-make/images/crop.ts'
import { preparePictures } from '../../../../lib/2-make/images/pictures.ts'
import { encodePng, toShades } from '../../../../lib/2-make/images/png.ts'
import { headOf } from '../../../../lib/2-make/pages/head.ts'
import { toItem } from '../../../../lib/2-make/pages/items.ts'
import { planPages } from '../../../../lib/2-make/pages/plan.ts'
import { catalogOf } from '../../../support/catalog.ts'
import { tempDir } from '../../../support/run.ts'
import { linkPackages } from '../../../support/site.ts'

async function cardOf(title, settings = '', files = {}) {
  const { site, entries, root } = await catalogOf({
    tools: `t: { ...ok, title: ${JSON.stringify(title)} }`,
    settings,
    files,
  })
  const [read] = await preparePictures(
    site,
    [planPages(site, entries)[1]],
    diskFiles(linkPackages(root)),
    openCache(tempDir(), ''),
  )
  const {
    files: [card],
    problem,
  } = await read()
  return { png: card.contents, problem }
}

/** The box around everything that is not background. */
async function inkBox(png) {
  const { info } = await sharp(png).trim().toBuffer({ resolveWithObject: true })
  return {
    left: -info.trimOffsetLeft!,
    top: -info.trimOffsetTop!,
    right: info.width - info.trimOffsetLeft!,
    bottom: info.height - info.trimOffsetTop!,
  }
}

test.each(['W'.repeat(120), 'A long title '.repeat(40), 'Ωμέγα и кириллица'])(
  'a card keeps its margins: %s',
  async title => {
    const { png, problem } = await cardOf(title)
    const { left, top, right, bottom } = await inkBox(png)
    expect(Math.min(left, top, 1200 - right, 630 - bottom)).toBeGreaterThanOrEqual(60)
    expect(problem).toBeUndefined()
  },
)

test.each(['I ❤️ NY', 'A → B', 'Sum ∑', '🥨'])('emoji, arrows and signs are drawn: %s', async title => {
  const { png, problem } = await cardOf(title)
  expect(problem).toBeUndefined()
  expect(png).not.toEqual((await cardOf(title.replace(/[^ -~]+ ?/, '').trim() || 'Site')).png)
})

test('a word that no font has gives way to … and is reported, until the owner adds a font', async () => {
  const without = await cardOf('The word سلام explained')
  expect(without.problem!.message).toContain('npm install @fontsource/noto-sans-arabic')
  expect(without.png).toEqual((await cardOf('The word … explained')).png)

  const font = '@fontsource/noto-sans-arabic/files/noto-sans-arabic-arabic-700-normal.woff2'
  const added = await cardOf('The word سلام explained', `fonts: ['${font}']`)
  expect(added.problem).toBeUndefined()
  expect(added.png).not.toEqual(without.png)
})

describe("the owner's card", () => {
  const own = (card, title = 'Title') => cardOf(title, `card: '~/Card.vue'`, { 'app/Card.vue': card })

  test('takes a title as text, and names the styles that the renderer lacks', async () => {
    const card = `<script setup>defineProps(['title'])</script><template><p style="position: sticky; color: red">{{ title }}</p></template>
      <style>p { column-count: 2; font-size: 60px }</style>`
    const { png, problem } = await own(card, '<img src="https://example.com/a.png">')
    expect(problem).toMatchObject({
      file: 'app/Card.vue',
      message: expect.stringContaining('column-count: 2; position: sticky.'),
    })
    expect((await inkBox(png)).right).toBeGreaterThan(900)
  })

  test.each([
    ['<template><p>{{ a </p></template>', 'app/Card.vue\n  The card cannot be drawn'],
    [
      '<script setup>const a = computed(() => 1)</script><template><p>{{ a }}</p></template>',
      'computed is not defined',
    ],
    ['<template><img src="./gone.png"></template>', 'There is no app/gone.png'],
    ['<template><img src="https://example.com/a.png"></template>', 'is no file of the project'],
  ])('is refused by name: %s', (card, message) => expect(own(card)).rejects.toThrow(message))
})

test.each([
  ['nope.ttf', 'neither a file of the project nor one in an installed package'],
  ['app/a.md', 'cannot be read as a font'],
])('the font %s is refused', async (font, message) => {
  await expect(cardOf('Title', `fonts: ['${font}']`)).rejects.toThrow(message)
})

test('a light brand colour gets dark ink', async () => {
  const { channels, dominant } = await sharp((await cardOf('Title', `brandColor: '#ffe000'`)).png).stats()
  expect(dominant.r).toBeGreaterThan(240)
  expect(channels[0].min).toBe(0)
})

test('the cache makes a value once, again for other code or a damaged file, and drops what is unused', async () => {
  const folder = tempDir()
  let made = 0
  const use = async fingerprint => {
    const cache = openCache(folder, fingerprint)
    const value = await (await cache.keep(['input'], async () => ++made))()
    cache.prune()
    return value
  }
  expect([await use('v1'), await use('v1'), await use('v2')]).toEqual([1, 1, 2])
  expect(readdirSync(folder)).toHaveLength(1)
  writeFileSync(join(folder, readdirSync(folder)[0]), 'damaged')
  expect(await use('v2')).toBe(3)
})

test('the cache keeps an answer of undefined', async () => {
  let made = 0
  const read = await openCache(tempDir(), '').keep(['input'], async () => void made++)
  expect([await read(), await read(), made]).toEqual([undefined, undefined, 1])
})

test.each([
  ['缓存', 'en', 'sc'],
  ['快取', 'zh-TW', 'tc'],
  ['天気です', 'en', 'jp'],
  ['캐시', 'en', 'kr'],
  ['مرحبا', 'ar', 'arabic'],
  ['สวัสดี', 'th', 'thai'],
])(
  'a title with %s for most of its letters gives way to the name of the site, and the advice names its font',
  async (word, language, family) => {
    const { png, problem } = await cardOf(`A ${word}`, `language: '${language}'`)
    expect(problem!.message).toContain(`npm install @fontsource/noto-sans-${family}"`)
    expect(png).toEqual((await cardOf('Site', `language: '${language}'`)).png)
  },
)

test('a lowered character is drawn, and lower than a plain one', async () => {
  const [lowered, plain, without] = await Promise.all(['CO₂', 'CO2', 'CO'].map(title => cardOf(title)))
  expect(lowered.problem).toBeUndefined()
  expect([plain.png, without.png]).not.toContainEqual(lowered.png)
})

test('an Arabic title starts at the right', async () => {
  const { png, problem } = await cardOf(
    'مرحبا بكم',
    `language: 'ar', fonts: ['@fontsource/noto-sans-arabic/files/noto-sans-arabic-arabic-700-normal.woff2']`,
  )
  const { left, right } = await inkBox(
    await sharp(png).extract({ left: 0, top: 150, width: 1200, height: 300 }).toBuffer(),
  )
  expect([problem, left > 500, right > 1100]).toEqual([undefined, true, true])
})

test.each([630, 675, 1200])(
  'a drawing keeps each pixel in the middle of a sheet %i high, and its checksum holds',
  async height => {
    const rgba = Uint8Array.from({ length: 1200 * 630 * 4 }, (_, index) => Math.imul(index, index + 7919) >>> 9)
    const png = encodePng(await toShades(rgba, 1200, 630), height, '#000000')
    expect(inflateSync(png.subarray(png.indexOf('IDAT') + 4, -16))).toHaveLength(601 * height)
    const expected = Buffer.alloc(1200 * height)
    expected.set(
      rgba.filter((_, index) => index % 4 === 0).map(red => (red >> 4) * 17),
      1200 * Math.floor((height - 630) / 2),
    )
    expect((await sharp(png).extractChannel(0).raw().toBuffer()).equals(expected)).toBe(true)
  },
)

const flat = (background, channels: 3 | 4 = 3) => sharp({ create: { width: 1400, height: 1200, channels, background } })

test.each([
  ['a grey JPEG', () => flat('#808080').toColourspace('b-w').jpeg().toBuffer(), [128, 128, 128]],
  ['a PNG of 16 bits', () => flat('#c80000').toColourspace('rgb16').png().toBuffer(), [200, 0, 0]],
  ['a clear PNG', () => flat('#00000000', 4).png().toBuffer(), [255, 255, 255]],
  [
    'a tiny SVG',
    () =>
      Buffer.from(
        '<svg xmlns="http://www.w3.org/2000/svg" width="7" height="4"><rect width="7" height="4" fill="#0000c8"/></svg>',
      ),
    [0, 0, 200],
  ],
])('%s gives every crop in its size and its colour', async (_, make, colour) => {
  const shapes = [CARD, ...ARTICLE_SHAPES]
  const crops = await cropTo(await make(), shapes)
  for (const [index, { width, height }] of shapes.entries()) {
    expect(await sharp(crops[index]).metadata()).toMatchObject({ format: 'jpeg', width, height })
    const pixel = await sharp(crops[index]).resize(1, 1).raw().toBuffer()
    expect(Math.max(...colour.map((value, channel) => Math.abs(value - pixel[channel]!)))).toBeLessThan(4)
  }
})

test('no crop is enlarged, and the tags and the listing state the sizes that the files have', async () => {
  const cover = await sharp({ create: { width: 620, height: 400, channels: 3, background: 'teal' } })
    .jpeg()
    .toBuffer()
  const { root } = await catalogOf({
    articles: `a: { ...ok, published: '2020-01-01', image: { src: '/cover.jpg', alt: 'Teal' } }`,
    files: { 'public/cover.jpg': cover },
  })
  const { site, pages, files, entries } = await planBuild(root, new Date(), false)
  const page = pages.find(({ kind }) => kind === 'entry')
  const sizes = {}
  for (const read of await preparePictures(site, [page], files, openCache(tempDir(), ''))) {
    for (const { path, contents } of (await read()).files) {
      const { width, height } = await sharp(contents).metadata()
      sizes[path.split('/').at(-1)] = [width, height]
    }
  }
  expect(sizes).toMatchObject({
    'card.jpg': [620, 326],
    '16x9.jpg': [620, 349],
    '4x3.jpg': [533, 400],
    '1x1.jpg': [400, 400],
    'thumbnail.webp': [620, 326],
  })
  const stated = headOf(site, page).meta.filter(({ property }) => /^og:image:(?:width|height)$/.test(property))
  expect(stated.map(({ content }) => Number(content))).toEqual([620, 326])
  expect(toItem(entries[0], 'en').picture).toMatchObject({ width: 620, height: 326 })
})
