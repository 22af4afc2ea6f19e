import { execFileSync } from 'node:child_process'
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import sharp from 'sharp'
import { expect, test } from 'vitest'
import { hasLocation, withoutLocation } from '../../../../lib/2-make/images/location/clean.ts'
import { examine } from '../../../../lib/2-make/images/faults.ts'
import { noise } from '../../../support/media.ts'
import { findProgram } from '../../../support/programs.ts'
import { tempDir } from '../../../support/run.ts'

const call = (program, ...args) => execFileSync(findProgram(program), args, { encoding: 'utf8', stdio: 'pipe' })
const ffmpeg = (...args) => call('ffmpeg', '-v', 'error', '-xerror', ...args)
const exiftool = (...args) => call('exiftool', '-q', '-m', ...args)
const placesIn = file =>
  exiftool('-a', '-n', '-ee', file)
    .split('\n')
    .filter(line => /51\.50|Atlantis/.test(line))
const tag = (file, tags) => exiftool('-overwrite_original', ...tags, file)

const EXIF = ['-GPSLatitude=51.5034', '-GPSLatitudeRef=N', '-GPSLongitude=0.1276', '-GPSLongitudeRef=W']
const XMP = ['-XMP:GPSLatitude=51.5034', '-XMP:City=Atlantis', '-XMP:LocationShownSublocation=Atlantis']
const POINT = ['-metadata', 'location=+51.5034-000.1276/']
const CLIP = [
  '-f',
  'lavfi',
  '-i',
  'testsrc=s=128x96:d=0.4',
  '-f',
  'lavfi',
  '-i',
  'sine=d=0.4:r=8000',
  '-pix_fmt',
  'yuv420p',
]

/** ExifTool finds the place before and not after, and `decode` gives the same both times. */
async function expectCleaned(file, decode) {
  const [original, before] = [readFileSync(file), await decode()]
  expect([placesIn(file).length > 0, hasLocation(original)]).toEqual([true, true])
  writeFileSync(file, withoutLocation(original)!)
  expect([placesIn(file), await decode()]).toEqual([[], before])
}

test.each([
  ['jpeg', EXIF],
  ['jpeg', XMP],
  ['jpeg', ['-IPTC:City=Atlantis']],
  ['png', [...EXIF, ...XMP, '-IPTC:City=Atlantis']],
  ['webp', [...EXIF, ...XMP]],
  ['gif', XMP],
  ['avif', [...EXIF, ...XMP]],
  ['tiff', [...EXIF, ...XMP, '-IPTC:City=Atlantis']],
])('a %s that ExifTool has tagged with %j is cleaned', async (format, tags) => {
  const file = join(tempDir(), `a.${format}`)
  await noise().toFormat(format).toFile(file)
  tag(file, tags)
  await expectCleaned(file, () => sharp(readFileSync(file)).raw().toBuffer())
})

test.each([
  ['mp4', POINT, []],
  ['mov', POINT, []],
  ['mp4', [...POINT, '-movflags', 'use_metadata_tags+faststart'], []],
  ['mp4', [...POINT, '-movflags', 'frag_keyframe+empty_moov'], []],
  ['3gp', ['-c:a', 'aac'], ['-UserData:LocationInformation=Atlantis Role=shooting Lat=51.5034 Lon=-0.1276 Alt=1']],
  [
    'mov',
    [],
    [
      '-Keys:GPSCoordinates=51.5034, -0.1276',
      '-Keys:LocationName=Atlantis',
      '-ItemList:GPSCoordinates=51.5034, -0.1276',
      ...XMP,
    ],
  ],
  ['mp4', [], XMP],
  ['webm', POINT, []],
  ['mkv', [...POINT, '-metadata:s:v', 'RECORDING_LOCATION=Atlantis'], []],
])('a %s from FFmpeg with %j and %j is cleaned, and plays the same frames', async (ending, options, tags) => {
  const file = join(tempDir(), `a.${ending}`)
  ffmpeg(...CLIP, ...options, file)
  if (tags.length) tag(file, tags)
  await expectCleaned(file, () => ffmpeg('-i', file, '-f', 'framemd5', '-'))
})

test.each(['mp4', 'mov', 'webm', 'mkv', 'avi', 'ogv', 'flv', 'wmv'])('a plain %s has no location', ending => {
  const file = join(tempDir(), `a.${ending}`)
  ffmpeg(...CLIP, '-ar', '22050', ...(ending === 'webm' ? ['-an'] : []), '-metadata', 'title=On location', file)
  expect(hasLocation(readFileSync(file))).toBe(false)
})

test.each(['ogv', 'flv', 'wmv'])('a %s with a location is refused', ending => {
  const file = join(tempDir(), `a.${ending}`)
  ffmpeg(...CLIP, '-an', ...POINT, file)
  expect([hasLocation(readFileSync(file)), withoutLocation(readFileSync(file))]).toEqual([true, undefined])
})

test.each(['avif', 'apng'])('an animated %s is measured, and known to move', async ending => {
  const file = join(tempDir(), `a.${ending}`)
  ffmpeg('-f', 'lavfi', '-i', 'testsrc=s=64x48:d=0.08', file)
  expect(await examine(readFileSync(file))).toMatchObject({ measures: { width: 64, height: 48, isAnimated: true } })
})
