import type { Sharp } from 'sharp'
import { messageOf, OwnerError } from '../../0-base/cli/errors.ts'
import { forSharp, loadSharp, MOST_PIXELS } from './measure.ts'
import type { Shape } from '../../1-read/catalog/picture-names.ts'

/** Upright, and like all that sharp writes, without the camera's metadata. One with a flaw that browsers pass over is read too. */
export async function open(bytes: Uint8Array, failOn: 'none' | 'error' = 'none'): Promise<Sharp> {
  return (await loadSharp())(forSharp(bytes), { failOn, limitInputPixels: MOST_PIXELS }).autoOrient()
}

export async function decodes(bytes: Uint8Array, failOn: 'none' | 'error'): Promise<boolean> {
  return (await open(bytes, failOn)).resize(16, 16, { fit: 'fill' }).raw().toBuffer().then(() => true, () => false)
}

/** For `catch`: sharp's own errors name no file. */
export function namedAsDamaged(file: string): (error: unknown) => never {
  return (error) => {
    throw new OwnerError(`${file}\n  This picture cannot be decoded (${messageOf(error).split('\n')[0]}). Save it again as JPEG, PNG or WebP.`)
  }
}

/** Cut from the centre. */
export async function cropTo(bytes: Uint8Array, { width, height }: Shape, format: 'jpeg' | 'png' | 'webp' = 'jpeg'): Promise<Buffer> {
  const cut = (await open(bytes)).resize(width, height).flatten({ background: '#fff' })
  return cut.toFormat(format, format === 'png' ? {} : { quality: 82 }).toBuffer()
}

/** As WebP, which keeps transparency. Higher efforts take twice as long for a few percent. */
export async function scaleTo(bytes: Uint8Array, width: number): Promise<Buffer> {
  return (await open(bytes)).resize({ width }).webp({ quality: 82, effort: 2 }).toBuffer()
}
