import { z } from 'zod'
import { line, picture, refusal } from './values.ts'

const NO_LENGTH = refusal("is not a length. Write it in quotes, like '4:05' or '1:02:30'.")
const CLOCK = /^(?:(\d+):(?=[0-5]\d:))?(\d+):([0-5]\d)$/
const ISO = /^PT(?:(\d+)H)?(?:(\d+)M)?(?:(\d+)S)?$/

export function toSeconds(text: string): number {
  const [, hours = 0, minutes = 0, seconds = 0] = CLOCK.exec(text) ?? ISO.exec(text) ?? []
  return Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds)
}

export const videoInput = z.object(
  {
    /** Its address on YouTube or Vimeo, or a video file: under `public/`, or a full address. */
    src: picture,
    /** A picture under `public/`, shown until the video plays. */
    thumbnail: picture,
    /** Default: the entry's. */
    title: line.optional(),
    /** Shown under the player. */
    description: line.optional(),
    /** The day on which the video came out. Default: the entry's. */
    published: z
      .custom<string | Date>(
        value => typeof value === 'string' || value instanceof Date,
        refusal("is not a date. Write it in quotes, like '2026-03-20'."),
      )
      .optional(),
    /** Such as `4:05` or `1:02:30`. */
    duration: z
      .string(NO_LENGTH)
      .trim()
      .refine(text => toSeconds(text) > 0, NO_LENGTH)
      .optional(),
  },
  refusal("is not a video with its facts. Write { src: 'https://youtu.be/…', thumbnail: '/images/talk.jpg' }."),
)
