/* eslint-disable no-control-regex -- these patterns match bytes */
import { crc32 } from 'node:zlib'
import sharp from 'sharp'

export const bytes = (...parts) => Buffer.concat(parts.map(part => Buffer.from(part, 'latin1')))
export const u32 = (...numbers) => Buffer.from(Uint32Array.from(numbers).buffer).swap32()
export const u16 = (...numbers) => Buffer.from(Uint16Array.from(numbers).buffer).swap16()

/** The same pixels every time, with enough detail that half of a file is half of a picture. */
export function noise(width = 64, height = 48) {
  const pixels = Uint8Array.from({ length: width * height * 3 }, (_, index) => Math.imul(index, index + 7919) >>> 9)
  return sharp(pixels, { raw: { width, height, channels: 3 } })
}

/** A black frame and a white one. */
export function animation(width, height) {
  const frames = Buffer.alloc(width * height * 6).fill(255, width * height * 3)
  return sharp(frames, { raw: { width, height: height * 2, channels: 3, pageHeight: height } })
}

export const GPS = { IFD3: { GPSLatitudeRef: 'N', GPSLatitude: '51/1 30/1 123456/10000' } }
/** The latitude's seconds, in either byte order, and each other way in which the tests write their place. */
export const SECRET = /\0\x01\xE2\x40|\x40\xE2\x01\0|51[.,]50|Atlantis/

export const xmp = (attributes, inner = '') =>
  '<x:xmpmeta xmlns:x="adobe:ns:meta/"><rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">' +
  `<rdf:Description xmlns:exif="http://ns.adobe.com/exif/1.0/" ${attributes}>${inner}</rdf:Description></rdf:RDF></x:xmpmeta>`

/** A TIFF header and a directory of these `[tag, value]`, which points to a GPS directory with a latitude. */
export function gpsTiff(fields = []) {
  const gpsAt = 8 + 2 + 12 * (fields.length + 1) + 4
  const entries = [...fields, [0x8825, gpsAt]].map(([tag, value]) => bytes(u16(tag, 4), u32(1, value)))
  return bytes(
    'MM\0*',
    u32(8),
    u16(entries.length),
    ...entries,
    u32(0),
    u16(1, 2, 5),
    u32(3, gpsAt + 18, 0),
    u32(51, 1, 30, 1, 123456, 10000),
  )
}

export function withSegments(jpeg, marker, ...contents) {
  return bytes(
    jpeg.subarray(0, 2),
    ...contents.map(data => bytes([0xff, marker], u16(data.length + 2), data)),
    jpeg.subarray(2),
  )
}

export function withChunk(png, type, data) {
  return bytes(png.subarray(0, -12), u32(data.length), type, data, u32(crc32(bytes(type, data))), png.subarray(-12))
}

export const box = (type, ...parts) => bytes(u32(bytes(...parts).length + 8), type, ...parts)

/** An MP4 with these boxes in its header. A `sample` is the first thing in its data, where `dataTrack` expects it. */
export const mp4 = (header, sample = '') =>
  bytes(box('ftyp', 'isom', u32(0)), box('mdat', sample, 'FRAMES'), box('moov', header))

export function dataTrack(format, sample, description = '') {
  const table = [
    box('stsd', u32(0, 1), box(format, description)),
    box('stsz', u32(0, sample.length, 1)),
    box('stsc', u32(0, 1, 1, 1, 1)),
    box('stco', u32(0, 1, 24)),
  ]
  return mp4(box('trak', box('mdia', box('hdlr', u32(0, 0), 'meta'), box('minf', box('stbl', ...table)))), sample)
}
