import sharp, { type Sharp } from 'sharp'
import type { Article } from './articles.ts'

const pixels = Uint8Array.from({ length: 160 * 100 * 3 }, (_, index) => Math.imul(index, index + 7919) >>> 7)

/** Soft blotches, which compress about as a photograph does. */
const photograph = await sharp(pixels, { raw: { width: 160, height: 100, channels: 3 } })
  .resize(1600, 1000)
  .jpeg()
  .toBuffer()

const pictureOf = (width: number, height: number): Sharp =>
  sharp(pixels, { raw: { width: 160, height: 100, channels: 3 } }).resize(width, height, { kernel: 'nearest' })

/** The shape of a real blog: a cover of 640 pixels for each post, and a large screenshot in every third. */
export async function withBlogPictures(
  posts: Article[],
): Promise<{ posts: Article[]; files: Record<string, Uint8Array> }> {
  const cover = await sharp(photograph).resize(640, 427).jpeg().toBuffer()
  const screenshot = await pictureOf(2400, 1400).ensureAlpha().png().toBuffer()
  const files: Record<string, Uint8Array> = {}
  const pictured = posts.map((post, index) => {
    const { slug, title, markdown } = post
    files[`app/content/${slug}.jpg`] = Buffer.concat([cover, Buffer.from(slug)])
    const image = { src: `~/content/${slug}.jpg`, alt: title }
    if (index % 3) return { ...post, image }
    files[`app/content/${slug}.png`] = Buffer.concat([screenshot, Buffer.from(slug)])
    return { ...post, image, markdown: markdown.replace('\n\n', `\n\n![${title}](./${slug}.png)\n\n`) }
  })
  return { posts: pictured, files }
}

/** Each ends in its own name, so that no cache takes one for another. */
export function pictureFiles(articles: Article[], folder: string): Record<string, Uint8Array> {
  return Object.fromEntries(
    articles.flatMap(({ picture }) =>
      picture ? [[`${folder}/${picture}`, Buffer.concat([photograph, Buffer.from(picture)])]] : [],
    ),
  )
}
