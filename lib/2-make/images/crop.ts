import type { Sharp } from 'sharp'
import { loadSharp } from './measure.ts'
import type { Shape } from '../../1-read/catalog/picture-names.ts'

/** Upright, and like all that sharp writes, without the camera's metadata. One with a flaw that browsers pass over is read too. */
async function open(bytes: Uint8Array, animated = false): Promise<Sharp> {
  return (await loadSharp())(bytes, { failOn: 'none', animated }).autoOrient()
}

/** Cut from the centre. */
export async function cropTo(bytes: Uint8Array, { width, height }: Shape, format: 'jpeg' | 'png' | 'webp' = 'jpeg'): Promise<Buffer> {
  const cut = (await open(bytes)).resize(width, height).flatten({ background: '#fff' })
  return cut.toFormat(format, format === 'png' ? {} : { quality: 82 }).toBuffer()
}

/** As WebP, which keeps transparency and an animation. Higher efforts take twice as long for a few percent. */
export async function scaleTo(bytes: Uint8Array, width: number, animated = false): Promise<Buffer> {
  return (await open(bytes, animated)).resize({ width }).webp({ quality: 82, effort: 2 }).toBuffer()
}

/** At full size and in its own format. */
export async function withoutMetadata(bytes: Uint8Array, format: string, animated: boolean): Promise<Buffer> {
  const picture = (await open(bytes, animated)).keepIccProfile()
  return (format === 'jpeg' ? picture.jpeg({ quality: 92 }) : picture).toBuffer()
}
