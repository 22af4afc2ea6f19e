import type { Sharp } from 'sharp'
import { messageOf, OwnerError } from '../../0-base/cli/errors.ts'
import { forSharp, loadSharp, MOST_PIXELS } from './measure.ts'
import type { Shape } from '../../1-read/catalog/picture-names.ts'

/**
 * Upright, and like all that sharp writes, without the camera's metadata. One with a flaw that browsers pass over is
 * read too.
 */
export async function open(bytes: Uint8Array, failOn: 'none' | 'error' = 'none'): Promise<Sharp> {
  return (await loadSharp())(forSharp(bytes), { failOn, limitInputPixels: MOST_PIXELS }).autoOrient()
}

export async function decodes(bytes: Uint8Array, failOn: 'none' | 'error'): Promise<boolean> {
  return (await open(bytes, failOn))
    .resize(16, 16, { fit: 'fill' })
    .raw()
    .toBuffer()
    .then(
      () => true,
      () => false,
    )
}

/** For `catch`: sharp's own errors name no file. */
export function namedAsDamaged(file: string): (error: unknown) => never {
  return error => {
    throw new OwnerError(
      `${file}\n  This picture cannot be decoded (${messageOf(error).split('\n')[0]}). ` +
        'Save it again as JPEG, PNG or WebP.',
    )
  }
}

/** WebP's higher efforts take twice as long for a few percent. */
const ENCODINGS = { jpeg: { quality: 82 }, png: {}, webp: { quality: 82, effort: 2 } }

/** Cuts each shape from the centre. The file is decoded once, at the least size that covers them all. */
export async function cropTo(
  bytes: Uint8Array,
  shapes: Shape[],
  format: keyof typeof ENCODINGS = 'jpeg',
): Promise<Buffer[]> {
  const sharp = await loadSharp()
  const picture = await open(bytes)
  const isDrawing = (await picture.metadata()).format === 'svg'
  const width = Math.max(...shapes.map(shape => shape.width))
  const height = Math.max(...shapes.map(shape => shape.height))
  const covering = picture
    .resize(width, height, { fit: 'outside', withoutEnlargement: !isDrawing })
    .flatten({ background: '#fff' })
  const { data, info } = await covering.raw().toBuffer({ resolveWithObject: true })
  const raw = { width: info.width, height: info.height, channels: info.channels }
  return Promise.all(
    shapes.map(shape =>
      sharp(data, { raw }).resize(shape.width, shape.height).toFormat(format, ENCODINGS[format]).toBuffer(),
    ),
  )
}

/** As WebP, which keeps transparency. */
export async function scaleTo(bytes: Uint8Array, width: number): Promise<Buffer> {
  return (await open(bytes)).resize({ width }).webp(ENCODINGS.webp).toBuffer()
}

/** As JPEG on white, and never enlarged. */
export async function jpegWithin(bytes: Uint8Array, width: number): Promise<Buffer> {
  const picture = (await open(bytes)).resize({ width, withoutEnlargement: true })
  return picture.flatten({ background: '#fff' }).jpeg(ENCODINGS.jpeg).toBuffer()
}
