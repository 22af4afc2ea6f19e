import { brotliCompressSync, deflateRawSync, deflateSync, gzipSync } from 'node:zlib'
import * as fc from 'fast-check'
import sharp from 'sharp'
import { describe, expect, test } from 'vitest'
import { hasLocation, withoutLocation } from '../../../../lib/2-make/images/location/clean.ts'
import {
  box,
  bytes,
  dataTrack,
  GPS,
  gpsTiff,
  mp4,
  noise,
  SECRET,
  u16,
  u32,
  withChunk,
  withSegments,
  xmp,
} from '../../../support/media.ts'

const [jpeg, png, gif] = await Promise.all(['jpeg', 'png', 'gif'].map(format => noise().toFormat(format).toBuffer()))
const located = format => noise().withExif(GPS).toFormat(format).toBuffer()
const photo = await located('jpeg')
const LATITUDE = xmp('exif:GPSLatitude="51,50.1N"')
const XMP = 'http://ns.adobe.com/xap/1.0/\0'
const POINT = '+51.5034-000.1276/'
const video = mp4(box('udta', box('\xA9xyz', u16(POINT.length, 0), POINT)))
const extended = part => bytes('http://ns.adobe.com/xmp/extension/\0', 'A'.repeat(32), u32(0, 0), part)
const svg = base64 =>
  bytes(
    `<svg xmlns="http://www.w3.org/2000/svg" width="64" height="48"><image width="64" height="48" href="data:image/jpeg;base64,${base64}"/></svg>`,
  )
const element = (id, ...parts) => bytes(id, [0x80 | bytes(...parts).length], ...parts)
const tag = (name, value) => element('\x67\xC8', element('\x45\xA3', name), element('\x44\x87', value))
const textOf = file => file.toString('latin1')

function zipOf(file) {
  const [packed, entry] = [deflateRawSync(file), Buffer.alloc(46)]
  entry.write('PK\x01\x02')
  entry.writeUInt16LE(8, 10)
  entry.writeUInt32LE(packed.length, 20)
  return bytes('PK\x03\x04', Buffer.alloc(26), packed, entry)
}

const PICTURES = {
  'JPEG': photo,
  'PNG': await located('png'),
  'WebP': await located('webp'),
  'AVIF': await located('avif'),
  'TIFF with XMP': await noise().withXmp(LATITUDE).tiff().toBuffer(),
  'WebP with XMP': await noise().withXmp(LATITUDE).webp().toBuffer(),
  'AVIF with XMP': await noise().withXmp(LATITUDE).avif().toBuffer(),
  'GIF with XMP': bytes(
    gif.subarray(0, -1),
    '!\xFF\x0BXMP DataXMP',
    LATITUDE,
    [1],
    Array.from({ length: 256 }, (_, index) => 255 - index),
    '\0;',
  ),
  'a city in XMP': withSegments(jpeg, 0xe1, bytes(XMP, xmp('', '<photoshop:City>Atlantis</photoshop:City>'))),
  "a drone's XMP": withSegments(jpeg, 0xe1, bytes(XMP, xmp('drone-dji:GpsLongtitude="+51.5034"'))),
  'XMP in UTF-16': withSegments(jpeg, 0xe1, bytes(XMP, Buffer.from(LATITUDE, 'utf16le'))),
  'XMP over two segments': withSegments(jpeg, 0xe1, ...LATITUDE.split(/(?=itude)/).map(extended)),
  'a city in IPTC': withSegments(
    jpeg,
    0xed,
    bytes('Photoshop 3.0\x008BIM\x04\x04\0\0', u32(13), '\x1C\x02\x5A\0\x08Atlantis\0'),
  ),
  'a caption beside the position': withSegments(photo, 0xfe, bytes('At home in Atlantis')),
  'a second picture after the first': bytes(jpeg, photo),
  'a motion photo': bytes(jpeg, video),
  'PNG with compressed XMP': withChunk(png, 'iTXt', bytes('XML:com.adobe.xmp\0\x01\0\0\0', deflateSync(LATITUDE))),
  'PNG with plain XMP': withChunk(png, 'iTXt', bytes('XML:com.adobe.xmp\0\0\0\0\0', LATITUDE)),
  'PNG with Exif in hex': withChunk(
    png,
    'zTXt',
    bytes('Raw profile type exif\0\0', deflateSync(`\nexif\n  68\n${gpsTiff().toString('hex')}\n`)),
  ),
  'PNG with a text for each tag': withChunk(png, 'tEXt', bytes('exif:GPSLatitude\x0051.5034')),
  'SVG with a photo': svg(photo.toString('base64')),
  'SVG with a wrapped photo': svg(photo.toString('base64').replace(/.{76}/g, '$&&#10;')),
}

const OTHERS = {
  'MP4': video,
  '3GP': mp4(box('udta', box('loci', u32(0), u16(0), 'Atlantis\0\0', u32(1, 2, 3)))),
  "Apple's keys": mp4(
    box(
      'meta',
      box('hdlr', u32(0, 0), 'mdta'),
      box('keys', u32(0, 1), box('mdta', 'com.apple.quicktime.location.name')),
      box('ilst', box(u32(1), box('data', u32(1, 0), 'Atlantis'))),
    ),
  ),
  'MP4 with XMP': bytes(mp4(''), box('uuid', 'U'.repeat(16), LATITUDE)),
  'an old header in padding': bytes(mp4(''), box('free', video.subarray(30))),
  "a GoPro's track": dataTrack('gpmd', bytes('GPS5l\x14\0\x01', u32(123456))),
  'a camera motion track': dataTrack('camm', bytes('\0\0\x05\0', u32(123456))),
  "Apple's timed location": dataTrack('mebx', u32(123456), 'com.apple.quicktime.location.ISO6709'),
  "a drone's subtitles": dataTrack('tx3g', '[latitude: 51.5034] [longitude: 0.1276]'),
  'JPEG XL': bytes(
    box('JXL ', '\r\n\x87\n'),
    box('ftyp', 'jxl ', u32(0)),
    box('brob', 'Exif', brotliCompressSync(bytes(u32(0), gpsTiff()))),
    box('jxlc', 'FRAMES'),
  ),
  'WebM': bytes(
    element('\x1A\x45\xDF\xA3'),
    '\x18\x53\x80\x67\xFF',
    element('\x12\x54\xC3\x67', element('ss', tag('LOCATION', POINT), tag('TITLE', 'FRAMES'))),
  ),
  'TIFF with GPS': bytes(gpsTiff([[0x100, 64]]), 'FRAMES'),
  'a PDF with a photo': bytes('%PDF-1.4\nFRAMES stream\n', photo, '\nendstream'),
}

function cleaned(file) {
  expect(hasLocation(file)).toBe(true)
  const result = withoutLocation(file)!
  expect([result.length, result.equals(file), SECRET.test(textOf(result))]).toEqual([file.length, false, false])
  return result
}

describe('a location is removed', () => {
  test.each(Object.entries(PICTURES))('from %s, and no pixel changes', async (_, file) => {
    const [before, after] = await Promise.all([file, cleaned(file)].map(one => sharp(one).raw().toBuffer()))
    expect(after.equals(before)).toBe(true)
  })

  test.each(Object.entries(OTHERS))('from %s, and the rest stays', (_, file) => {
    expect(textOf(cleaned(file))).toContain('FRAMES')
  })

  test('from a photo in a notebook, which is still JSON', () => {
    const notebook = bytes(JSON.stringify({ 'image/jpeg': photo.toString('base64').replace(/.{76}/g, '$&\n') }))
    const inside = Buffer.from(JSON.parse(textOf(cleaned(notebook)))['image/jpeg'], 'base64')
    expect(inside).toEqual(cleaned(photo))
  })

  test.each(['jpeg', 'png', 'webp'])('from a %s, which stays upright and keeps its colours', async format => {
    const file = await noise()
      .withMetadata({ orientation: 6 })
      .withIccProfile('p3')
      .withExifMerge(GPS)
      .toFormat(format)
      .toBuffer()
    expect(await sharp(cleaned(file)).metadata()).toMatchObject({
      orientation: 6,
      icc: (await sharp(file).metadata()).icc,
    })
  })

  test('from a panorama, which stays one', () => {
    const file = withSegments(
      jpeg,
      0xe1,
      bytes(XMP, xmp('GPano:ProjectionType="equirectangular" exif:GPSLatitude="51,50.1N"')),
    )
    expect(textOf(cleaned(file))).toContain('GPano:ProjectionType="equirectangular"')
  })
})

test.each(
  Object.entries({
    'a raw file': gpsTiff([[0xc612, 1]]),
    "Fujifilm's raw file": bytes('FUJIFILMCCD-RAW \0', photo),
    'a GeoTIFF': gpsTiff([[0x8482, 1]]),
    'a Photoshop file': bytes('8BPS\0\x01', LATITUDE),
    'an AVI': bytes('RIFF\0\0\0\0AVI $GPRMC,081836,A,5130.20,N'),
    'an Ogg video': bytes('OggS\0location=', POINT),
    "a camcorder's stream": mp4('', '\x9A\x66MDPM\x02\xB1N\0\0\0\xB2\0\x33\0\x01'),
    "a dash cam's blocks among the frames": mp4('', 'freeGPS \0'),
    'a fragmented video with a track': bytes(dataTrack('camm', ''), box('moof')),
    'a ZIP of photos': zipOf(photo),
    'a compressed SVG': gzipSync(PICTURES['SVG with a photo']),
    'an SVG in UTF-16': Buffer.from(`\uFEFF${PICTURES['SVG with a photo']}`, 'utf16le'),
  }),
)('%s is refused', (_, file) => {
  expect([hasLocation(file), withoutLocation(file)]).toEqual([true, undefined])
})

test.each(
  Object.entries({
    'a photo with other Exif': await noise()
      .withExif({ IFD0: { Copyright: 'Ann' } })
      .jpeg()
      .toBuffer(),
    'a camera with no fix': await noise()
      .withExif({ IFD3: { GPSLatitude: '0/1 0/1 0/1' } })
      .jpeg()
      .toBuffer(),
    'a phone with no fix': mp4(box('udta', box('\xA9xyz', u16(18, 0), '+00.0000+000.0000/'))),
    'empty fields in XMP': withSegments(
      jpeg,
      0xe1,
      bytes(XMP, xmp('photoshop:City="" xmp:Opacity="5"', '<Iptc4xmpCore:Location/>')),
    ),
    'subtitles': dataTrack('tx3g', 'The location is a secret.'),
    'a ZIP of plain pictures': zipOf(jpeg),
    'a GPX track': bytes('<?xml version="1.0"?><gpx><trkpt lat="51.5034" lon="-0.1276"/></gpx>'),
    'a text about metadata': bytes(`Cameras write ${POINT} or ${LATITUDE}`),
    "a drawing's path": bytes('<svg><path d="M0 0l-51.5034-100.1276"/></svg>'),
    'an empty file': bytes(),
  }),
)('%s has no location', (_, file) => {
  expect(hasLocation(file)).toBe(false)
})

test('a file that is damaged or cut short throws nothing', async () => {
  const files = [...Object.values(PICTURES), ...Object.values(OTHERS)]
  const damage = fc.array(fc.tuple(fc.nat(400), fc.constantFrom(0, 1, 0x7f, 0xff)), { maxLength: 4 })
  await fc.assert(
    fc.property(fc.constantFrom(...files), damage, fc.nat(600), (file, changes, cut) => {
      const damaged = Buffer.from(file.subarray(0, cut % 2 ? cut : undefined))
      for (const [at, value] of changes) damaged[at % damaged.length] = value
      const result = hasLocation(damaged) ? withoutLocation(damaged) : damaged
      expect((result ?? damaged).length).toBe(damaged.length)
    }),
    { seed: 1, numRuns: 1500 },
  )
})
