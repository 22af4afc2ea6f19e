import type { Shape } from './names.ts'

/** Loaded on first use: many sites have no picture of their own. */
const loadSharp = async (): Promise<typeof import('sharp').default> => (await import('sharp')).default

/** Why a picture cannot be used, with the fix. */
export async function pictureProblem(bytes: Uint8Array, least: { width: number, height: number }): Promise<string | undefined> {
  const sharp = await loadSharp()
  const metadata = await sharp(bytes).metadata().catch(() => undefined)
  if (!metadata) return 'cannot be read as a picture. Save it as JPEG, PNG or WebP.'
  const { width, height } = metadata.autoOrient
  if (width < least.width || height < least.height) return `is ${width}x${height} pixels, which is too small. Use one of at least ${least.width}x${least.height}.`
}

/** Cut from the centre, upright, and without the camera's metadata. */
export async function cropTo(bytes: Uint8Array, { width, height }: Shape): Promise<Buffer> {
  const sharp = await loadSharp()
  return sharp(bytes).autoOrient().resize(width, height).flatten({ background: '#fff' }).jpeg({ quality: 82 }).toBuffer()
}
