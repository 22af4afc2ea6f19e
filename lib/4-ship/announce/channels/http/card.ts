import { messageOf } from '../../../../0-base/cli/errors.ts'
import { ChannelFailure } from './failure.ts'
import { download } from './live-site.ts'

/** Bluesky's limit, the lowest. */
const MOST_BYTES = 1_000_000
/** At this size even a JPEG of noise is under that limit. */
const SMALL = { width: 1200, height: 800, quality: 75 }

export interface Card {
  bytes: Uint8Array
  type: 'image/png' | 'image/jpeg'
}

function typeOf(bytes: Buffer): Card['type'] | undefined {
  if (bytes.toString('latin1', 1, 4) === 'PNG') return 'image/png'
  return bytes[0] === 0xff && bytes[1] === 0xd8 ? 'image/jpeg' : undefined
}

async function smallJpeg(bytes: Buffer): Promise<Buffer> {
  const { default: sharp } = await import('sharp')
  return sharp(bytes)
    .rotate()
    .resize(SMALL.width, SMALL.height, { fit: 'inside', withoutEnlargement: true })
    .flatten({ background: '#fff' })
    .jpeg({ quality: SMALL.quality })
    .toBuffer()
}

/** The live card, in a format and size that every network takes as an upload. */
export async function fetchCard(url: string): Promise<Card> {
  return cardFrom(await download(url, 'The card'), url)
}

export async function cardFrom(body: Buffer, url: string): Promise<Card> {
  const type = typeOf(body)
  if (type && body.length <= MOST_BYTES) return { bytes: body, type }
  try {
    return { bytes: await smallJpeg(body), type: 'image/jpeg' }
  } catch (error) {
    throw new ChannelFailure(
      `The card ${url} is not a picture that can be read (${messageOf(error)}). Give the entry another.`,
    )
  }
}
