/* eslint-disable no-control-regex -- these patterns match bytes */
import { brotliDecompressSync, inflateSync } from 'node:zlib'
import { type Block, latin, uint, unpacked } from './block.ts'
import { type Box, boxesIn, dataAt, free } from './boxes.ts'
import { itemBlocks } from './heif.ts'
import { exifBlock, tiffHasLocation } from './tiff.ts'
import { trackBlocks } from './tracks.ts'
import { namesPlace, statesPosition } from './words.ts'
import { xmpHasLocation } from './xmp.ts'

/** QuickTime's and 3GPP's boxes for a place, and the GPS logs of dash cams. */
const PLACE_BOX = /^(?:[\xA9@]xyz|loci|\xA9gp[st]|gps[ 0a]|GPS[ _])$/
/** What a player shows or needs of the user data: title, track name, chapters, looping and projection. */
const HARMLESS = /^(?:\xA9nam|titl|name|chpl|LOOP|kind|hnti|hinf)$/
/** Where an editor leaves an old header behind, and where cameras put XML or data of their own. */
const SPARE = /^(?:free|skip|hoov|xml |jumb|udat|Xtra)$/

function noteHasLocation({ type, data }: Box): boolean {
  if (PLACE_BOX.test(type)) return data.some(Boolean) && !/\+0+\.0+\+0+\.0+\//.test(latin(data))
  // Nikon numbers Exif's GPS tags from 0x1200000. This is the latitude, as three fractions.
  if (type === 'NCDT') return /\x01\x20\0\x02\0\x05\0\x03(?!\0{4})/.test(latin(data))
  if (type === '----' && namesPlace(latin(dataAt(data, 'name'), 4))) return true
  return statesPosition(latin(data))
}

/** A list of tags. In Apple's kind, a tag's type is its number in a list of keys. */
function* tagBlocks(meta: Buffer): Iterable<Block> {
  const keys = boxesIn(dataAt(meta, 'keys').subarray(8))
  for (const tag of boxesIn(dataAt(meta, 'ilst'))) {
    const key = keys[uint(tag.whole, 4, 4) - 1]?.data
    if (!noteHasLocation(tag) && !(key && namesPlace(latin(key)))) continue
    function wipe(): void {
      key?.fill('-')
      free(tag)
    }
    yield { hasLocation: true, wipe }
  }
}

function* blocksIn(file: Buffer, bytes: Buffer, parent: string): Iterable<Block> {
  for (const box of boxesIn(bytes)) {
    const { type, data } = box
    const wipe = (): void => free(box)
    if (type === 'trak') yield* trackBlocks(file, box)
    if (/^(?:moov|trak|mdia|udta|moof|traf|meco)$/.test(type) && type !== parent) {
      yield* blocksIn(file, data, type)
    } else if (type === 'meta' && parent !== 'meta') {
      // QuickTime's has no version before its boxes.
      const meta = data.subarray(uint(data, 0, 4) ? 0 : 4)
      yield* [...tagBlocks(meta), ...itemBlocks(file, meta), ...blocksIn(file, meta, type)]
    } else if (type === 'Exif') {
      yield exifBlock(data.subarray(4))
    } else if (type === 'brob') {
      const plain = unpacked(brotliDecompressSync, data.subarray(4))
      yield { hasLocation: latin(data, 0, 4) === 'Exif' ? exifBlock(plain).hasLocation : xmpHasLocation(plain), wipe }
    } else if (type === 'cmov') {
      yield { hasLocation: statesPosition(latin(unpacked(inflateSync, dataAt(data, 'cmvd').subarray(4)))) }
    } else if (type === 'uuid') {
      // Canon keeps the GPS directory as a TIFF file of its own, in which 2 is the latitude.
      const hasCanonGps = /^II\*\0\x08\0{3}[^]{2}(?:[^]{12}){0,2}\x02\0\x05\0/.test(
        latin(dataAt(data.subarray(16), 'CMT4')),
      )
      const hasExif = latin(data, 0, 11) === 'JpgTiffExif' && tiffHasLocation(data.subarray(16))
      if (hasCanonGps || hasExif || statesPosition(latin(data))) yield { hasLocation: true, wipe }
    } else if (PLACE_BOX.test(type) || SPARE.test(type) || (parent === 'udta' && !HARMLESS.test(type))) {
      const hasLocation = noteHasLocation(box)
      // Some cameras keep samples in what is marked as padding.
      if (hasLocation || parent === 'udta') yield { hasLocation, wipe }
    }
  }
}

/** Any file that is made of boxes. */
export function mp4Blocks(file: Buffer): Iterable<Block> {
  return blocksIn(file, file, '')
}
