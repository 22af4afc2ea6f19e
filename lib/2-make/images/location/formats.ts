/* eslint-disable no-control-regex -- these patterns match bytes */
import { latin, type Reader } from './block.ts'
import { matroskaBlocks } from './matroska.ts'
import { mp4Blocks } from './mp4.ts'
import { isCameraRaw, tiffBlocks, tiffHasLocation } from './tiff.ts'

export interface Format {
  /** For a message: "It is …". */
  name: string
  /**
   * What may hold a location. In `media`, anything. In a `document`, only the pictures inside, and in `text`
   * only those in base64: a GPX file or a table of places is meant to be read.
   */
  kind: 'media' | 'document' | 'text'
  /** What may be wiped: `all` the metadata, only that with a `location`, or nothing. */
  wipes?: 'all' | 'location'
  /** For a format that is only read at the start of a file. */
  read?: Reader
}

/** A raw converter needs the maker's private data, which may hold anything. So nothing is wiped. */
export const RAW: Format = {
  name: "a camera's raw file",
  kind: 'media',
  read: file => [{ hasLocation: /^(?:II|MM)/.test(latin(file, 0, 2)) && tiffHasLocation(file) }],
}

/** The first that fits a file's opening counts. */
const FORMATS: [RegExp, Format][] = [
  // Fujifilm, Minolta, Sigma, and Canon's oldest and newest. The other makers use TIFF.
  [/^(?:FUJIFILM|\0MRM|FOVb|II\x1A\0\0\0HEAP|[^]{4}ftypcrx )/, RAW],
  // JPEG, PNG, GIF, WebP, JPEG XL and JPEG 2000.
  [
    /^(?:\xFF\xD8\xFF|\x89PNG|GIF8|RIFF[^]{4}WEBP|\0\0\0\x0C(?:JXL |jP {2}))/,
    { name: 'a picture', kind: 'media', wipes: 'all' },
  ],
  [/^(?:II[*+]\0|MM\0[*+])/, { name: 'a TIFF', kind: 'media', wipes: 'all', read: tiffBlocks }],
  // HEIC, AVIF, MP4 and their kin; then a MOV too old to state its type; then WebM and MKV.
  [/^[^]{4}ftyp/, { name: 'a picture or video', kind: 'media', wipes: 'all' }],
  [
    /^[\0-\x08][^]{3}(?:moov|mdat|wide|free|skip|pnot|styp)/,
    { name: 'a video', kind: 'media', wipes: 'all', read: mp4Blocks },
  ],
  [/^\x1A\x45\xDF\xA3/, { name: 'a video', kind: 'media', wipes: 'location', read: matroskaBlocks }],
  // AVI, Ogg, Flash, Windows Media, MPEG, RealMedia and MXF.
  [/^(?:RIFF[^]{4}AVI|OggS|FLV\x01|0&\xB2u|\0\0\x01[\xB3\xBA]|\.RMF|\x06\x0E\+4)/, { name: 'a video', kind: 'media' }],
  // A transport stream, as camcorders and dash cams write it.
  [/^(?:[^]{4})?G[@A][^]{186}(?:[^]{4})?G/, { name: 'a video', kind: 'media' }],
  // Photoshop, EPS, GIMP, BPG, FLIF, OpenEXR and BMP.
  [
    /^(?:8BPS|%!PS|\xC5\xD0\xD3\xC6|gimp xcf|BPG\xFB|FLIF|v\/1\x01|BM[^]{4}\0{4})/,
    { name: 'a picture', kind: 'media' },
  ],
  [/^%PDF/, { name: 'a PDF', kind: 'document', wipes: 'location' }],
  [/^(?:PK\x03\x04|\x1F\x8B)/, { name: 'an archive or a document with a picture or video inside', kind: 'document' }],
  [/^(?:\xEF\xBB\xBF)?\s*(?:<[?!][^]*)?<(?:\w+:)?svg[\s>]/, { name: 'an SVG', kind: 'document', wipes: 'location' }],
  [/^[^\0]*$/, { name: 'a text with a picture inside', kind: 'text', wipes: 'location' }],
]

/** By content, whatever the file is called. */
export function formatOf(bytes: Buffer): Format {
  if (isCameraRaw(bytes)) return RAW
  const opening = latin(bytes, 0, 8192)
  return (
    FORMATS.find(([signature]) => signature.test(opening))?.[1] ?? {
      name: 'a file with a picture or video inside',
      kind: 'document',
    }
  )
}
