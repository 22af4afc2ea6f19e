import { messageOf, OwnerError } from '../../0-base/cli/errors.ts'
import { type Shape, sizeWithin } from '../../1-read/catalog/picture-names.ts'
import { decode, inTurn, open } from './decode.ts'
import { measure } from './measure.ts'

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

/** Cuts each shape from the centre. A picture that is too small for a shape gives it at a smaller size. */
export function cropTo(bytes: Uint8Array, shapes: Shape[], format: keyof typeof ENCODINGS = 'jpeg'): Promise<Buffer[]> {
  return inTurn(async () => {
    const [decoded, measures] = [await decode(bytes), await measure(bytes)]
    const crops: Buffer[] = []
    for (const shape of shapes) {
      const { width, height } = sizeWithin(shape, measures?.format === 'svg' ? undefined : measures)
      const picture = decoded.open().flatten({ background: '#fff' }).resize(width, height)
      crops.push(await picture.toFormat(format, ENCODINGS[format]).toBuffer())
    }
    return crops
  })
}

/** As WebP, which keeps transparency. */
export function scaleTo(bytes: Uint8Array, width: number): Promise<Buffer> {
  return inTurn(async () => {
    const decoded = await decode(bytes)
    const picture = decoded.width < width ? await open(bytes) : decoded.open()
    return picture.resize({ width }).webp(ENCODINGS.webp).toBuffer()
  })
}

/** As JPEG on white, and never enlarged. */
export function jpegWithin(bytes: Uint8Array, width: number): Promise<Buffer> {
  return inTurn(async () => {
    const picture = (await decode(bytes)).open().resize({ width, withoutEnlargement: true })
    return picture.flatten({ background: '#fff' }).jpeg(ENCODINGS.jpeg).toBuffer()
  })
}
