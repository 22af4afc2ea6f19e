/* eslint-disable no-control-regex -- these patterns match bytes */
import { latin } from './location/block.ts'
import { formatOf, RAW } from './location/formats.ts'
import { decode, inTurn } from './decode.ts'
import { isHeic, measure, type Measures, MOST_PIXELS } from './measure.ts'

/** What is wrong with a file as a picture. */
export interface Fault {
  /** Follows the file's name, and ends with the fix. */
  message: string
  /**
   * `partly`: browsers show what there is. `refused`: the build stops, since the owner sees a whole picture and most
   * readers would not.
   */
  shows: 'partly' | 'nothing' | 'refused'
}

/** Browsers show these as they are, and sharp reads none: BMP, an icon, JPEG XL, and an AVIF that is only frames. */
const FOR_BROWSERS = /^(?:BM[^]{13}\0{3}|\0\0[\x01\x02]\0[^\0]\0|\xFF\x0A|\0\0\0\x0CJXL |[^]{4}ftypavis)/

const HEIC_ADVICE =
  'is a HEIC picture, which most browsers cannot show. Export it as JPEG, and name that file. ' +
  'An iPhone takes JPEG under Settings › Camera › Formats › Most Compatible.'

/** Why `measure` gave nothing. */
export function whyUnreadable(bytes: Uint8Array): string {
  if (isHeic(bytes)) return HEIC_ADVICE
  const file = Buffer.from(bytes)
  if (formatOf(file) === RAW)
    return "is a camera's raw file, which no browser shows. Export it as JPEG, and name that file."
  if (latin(file, 0, 40).startsWith('version https://git-lfs'))
    return 'is only a pointer of Git LFS. Run "git lfs pull" before the build.'
  return 'cannot be read as a picture. Save it as JPEG, PNG or WebP.'
}

/**
 * Decodes the whole picture, since a damaged one may still have a good header. It has `measures` if copies can be made
 * of it.
 */
export async function examine(bytes: Uint8Array): Promise<{ measures?: Measures; fault?: Fault }> {
  const measures = await measure(bytes)
  if (!measures) {
    const file = Buffer.from(bytes)
    // Browsers read some drawings that sharp does not, such as those with a very large photo inside.
    if (FOR_BROWSERS.test(latin(file, 0, 18)) || /<\/svg>\s*$/.test(latin(file.subarray(-64)))) return {}
    return { fault: { message: whyUnreadable(bytes), shows: isHeic(bytes) ? 'refused' : 'nothing' } }
  }
  const { width, height, format } = measures
  if (format === 'svg') return { measures }
  if (width * height > MOST_PIXELS) {
    return {
      fault: {
        message: `is ${width}x${height} pixels, which is too large to show. Save a smaller one.`,
        shows: 'nothing',
      },
    }
  }
  const decoded = await inTurn(() => decode(bytes)).catch(() => undefined)
  if (decoded && !decoded.isDamaged) return { measures }
  const message = 'is damaged or cut short. Save it again from the original.'
  return decoded ? { measures, fault: { message, shows: 'partly' } } : { fault: { message, shows: 'nothing' } }
}
