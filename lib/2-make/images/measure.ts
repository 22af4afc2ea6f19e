import { isCameraRaw } from './location/tiff.ts'

/** Loaded on first use: many sites have no picture of their own. */
export async function loadSharp(): Promise<typeof import('sharp').default> {
  const { default: sharp } = await import('sharp')
  // Its cache of operations would hold on to pictures that are never asked for again.
  sharp.cache(false)
  return sharp
}

/** The most that is decoded. sharp's own limit is a quarter of this, which a stitched panorama passes. */
export const MOST_PIXELS = 1_000_000_000

export interface Measures {
  /** As it is shown: upright, and one frame of an animation. */
  width: number
  height: number
  format: string
  isAnimated: boolean
}

const textOf = (bytes: Uint8Array, length: number): string => Buffer.from(bytes.subarray(0, length)).toString('latin1')

const isAnimatedAvif = (bytes: Uint8Array): boolean => textOf(bytes, 12).endsWith('ftypavis')

/** sharp refuses an animated AVIF by its brand alone. Under a still one's, it reads the first frame. */
export function forSharp(bytes: Uint8Array): Uint8Array {
  return isAnimatedAvif(bytes) ? Buffer.from(bytes).fill('avif', 8, 12) : bytes
}

function moves(bytes: Uint8Array, format: string, pages: number): boolean {
  if (format === 'svg') return /<(?:animate\w*|set)\s|@keyframes/.test(textOf(bytes, bytes.length))
  // sharp sees only the first frame of these two.
  if (format === 'png') return textOf(bytes, 8192).split('IDAT')[0]!.includes('\0\0\0\x08acTL')
  if (format === 'heif') return isAnimatedAvif(bytes)
  return format !== 'tiff' && pages > 1
}

/** sharp reads the size of these, but has no decoder for HEVC. */
export function isHeic(bytes: Uint8Array): boolean {
  const opening = textOf(bytes, 48)
  return /^[^]{4}ftyp(?:[^]{4})*?(?:hei[cxms]|hev[cx]|mif1|msf1)/.test(opening) && !/avi[fs]/.test(opening)
}

/** Undefined for a file that is no picture that sharp decodes. Of a raw file, it would take the thumbnail. */
export async function measure(bytes: Uint8Array): Promise<Measures | undefined> {
  if (!bytes.length || isHeic(bytes) || isCameraRaw(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length)))
    return undefined
  const sharp = await loadSharp()
  const metadata = await sharp(forSharp(bytes), { failOn: 'none', limitInputPixels: false })
    .metadata()
    .catch(() => undefined)
  if (!metadata) return undefined
  const { autoOrient, format, pages = 1 } = metadata
  return { ...autoOrient, format, isAnimated: moves(bytes, format, pages) }
}
