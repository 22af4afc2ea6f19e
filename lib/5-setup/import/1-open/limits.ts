import { OwnerError } from '../../../0-base/cli/errors.ts'

const MB = 2 ** 20

/** The most that one import takes in. */
export const LIMITS = {
  /** Pages of a published site, listings included, or posts of an export. */
  pages: 20_000,
  /** Files in a zip. */
  zipFiles: 100_000,
  /** One page, feed or sitemap. */
  pageBytes: 25 * MB,
  /** One export file, or one download. */
  fileBytes: 250 * MB,
  /** A zip, unpacked. It is held in memory. */
  zipBytes: 1000 * MB,
  /** All downloads together. */
  downloadBytes: 4000 * MB,
}

export type Limits = typeof LIMITS

/** Input that the import will not take. Unlike a failure, it leaves nothing to resume. */
export class Refusal extends OwnerError {
  constructor(reason: string) {
    super(`${reason}\nNothing was imported, and the site is as it was.`)
  }
}

export const inMegabytes = (bytes: number): string => `${Math.ceil(bytes / MB).toLocaleString('en')} MB`

export function checkPageCount(count: number, { pages }: Limits): void {
  if (count <= pages) return
  throw new Refusal(
    `The old blog has over ${pages.toLocaleString('en')} pages, which is the limit of one import. ` +
      'Import it in parts, such as a folder at a time.',
  )
}

export function checkSize(name: string, bytes: number, most: number): void {
  if (bytes > most)
    throw new Refusal(
      `${name} is larger than the limit of ${inMegabytes(most)}. Split it or leave it out, and run the import again.`,
    )
}
