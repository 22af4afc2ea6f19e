/** Decodes a picture once, for all that is made of it: its check, its backing, its copies and its crops. */
import { availableParallelism } from 'node:os'
import pLimit from 'p-limit'
import type { Sharp } from 'sharp'
import { hashOf } from '../../0-base/text/hash.ts'
import { forSharp, loadSharp, MOST_PIXELS } from './measure.ts'

/** A picture of more pixels is decoded smaller, to a size that covers each copy and crop but the full one. */
const MOST_KEPT_WHOLE = 10_000_000
const COVERING = { width: 1440, height: 1200 }
/** How much of the latest pictures stays at hand. One that is gone is decoded again, to the same pixels. */
const BYTES_AT_HAND = 64_000_000

export interface Decoded {
  /** Upright, in sRGB, and without the camera's metadata. */
  open: () => Sharp
  width: number
  height: number
  isSeeThrough: boolean
  /** It has a flaw that browsers pass over. */
  isDamaged: boolean
}

/** Work on pictures runs on Node's pool of four threads, of which the bundler needs one for its files. */
export const inTurn = pLimit(Math.min(3, availableParallelism() + 1))

/** Upright, and like all that sharp writes, without the camera's metadata. */
export async function open(bytes: Uint8Array, failOn: 'none' | 'error' = 'none'): Promise<Sharp> {
  return (await loadSharp())(forSharp(bytes), { failOn, limitInputPixels: MOST_PIXELS }).autoOrient()
}

/** Most screenshots have an alpha channel that hides nothing, and that doubles the cost of scaling them. */
function hasClearPixel(rgba: Buffer): boolean {
  for (let at = 3; at < rgba.length; at += 4) if (rgba[at] !== 255) return true
  return false
}

async function decodeWith(bytes: Uint8Array, failOn: 'none' | 'error'): Promise<Decoded> {
  const [sharp, picture] = [await loadSharp(), await open(bytes, failOn)]
  const stated = await picture.metadata()
  const isDrawing = stated.format === 'svg'
  const isWhole = !isDrawing && stated.width * stated.height <= MOST_KEPT_WHOLE
  if (!isWhole) picture.resize({ ...COVERING, fit: 'outside', withoutEnlargement: !isDrawing })
  const { data, info } = await picture.toColourspace('srgb').raw().toBuffer({ resolveWithObject: true })
  const { width, height, channels } = info
  const isSeeThrough = channels === 4 && hasClearPixel(data)
  const raw = { width, height, channels }
  const pixels = channels === 4 && !isSeeThrough ? await sharp(data, { raw }).removeAlpha().raw().toBuffer() : data
  const options = { raw: { ...raw, channels: isSeeThrough ? 4 : 3 }, limitInputPixels: false } as const
  return { open: () => sharp(pixels, options), width, height, isSeeThrough, isDamaged: failOn === 'none' }
}

const atHand = new Map<string, { decoded: Promise<Decoded>; bytes: number }>()

function dropOldest(): void {
  let total = 0
  for (const [key, { bytes }] of [...atHand].reverse()) {
    if (total > BYTES_AT_HAND) atHand.delete(key)
    total += bytes
  }
}

/** Rejects with sharp's error where nothing of the picture can be shown. */
export async function decode(bytes: Uint8Array): Promise<Decoded> {
  const key = hashOf(bytes)
  const kept = atHand.get(key) ?? {
    decoded: decodeWith(bytes, 'error').catch(() => decodeWith(bytes, 'none')),
    bytes: 0,
  }
  atHand.delete(key)
  atHand.set(key, kept)
  const decoded = await kept.decoded
  kept.bytes = decoded.width * decoded.height * 4
  dropOldest()
  return decoded
}
