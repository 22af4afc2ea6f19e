import sharp from 'sharp'
import type { Article } from './articles.ts'

const pixels = Uint8Array.from({ length: 160 * 100 * 3 }, (_, index) => Math.imul(index, index + 7919) >>> 7)

/** Soft blotches, which compress about as a photograph does. */
const photograph = await sharp(pixels, { raw: { width: 160, height: 100, channels: 3 } })
  .resize(1600, 1000)
  .jpeg()
  .toBuffer()

/** Each ends in its own name, so that no cache takes one for another. */
export function pictureFiles(articles: Article[], folder: string): Record<string, Uint8Array> {
  return Object.fromEntries(
    articles.flatMap(({ picture }) =>
      picture ? [[`${folder}/${picture}`, Buffer.concat([photograph, Buffer.from(picture)])]] : [],
    ),
  )
}
