/** The settings for the words of posts, as the owner writes them. */
import { z } from 'zod'
import { didYouMean } from '../../0-base/text/suggest.ts'
import { type ByChannel, CHANNEL_NAMES } from './types.ts'
import { line, prose, refusal } from './values.ts'

const OTHER_CHANNEL_NAMES = { n8n: 'webhook', dev: 'devto' } as const
export const channel = z
  .enum([...CHANNEL_NAMES, 'n8n', 'dev'])
  .transform(name => (name === 'n8n' || name === 'dev' ? OTHER_CHANNEL_NAMES[name] : name))

/** DEV and mail get the article itself. */
const WORDED = ['default', 'bluesky', 'mastodon', 'discord', 'telegram', 'linkedin', 'x', 'webhook', 'n8n'] as const
const PLACEHOLDERS = ['title', 'description', 'url', 'hashtags', 'label']

type Written<Value> = Value | Partial<Record<(typeof WORDED)[number], Value>>

/** One value, or values by channel. */
export function byChannel<Output, Input>(
  value: z.ZodType<Output, Input>,
  example: string,
): z.ZodType<ByChannel<Output>, Written<Input>> {
  const each = z
    .object(Object.fromEntries(WORDED.map(name => [name, value.optional()])))
    .transform(({ n8n, ...others }) => (n8n === undefined ? others : { webhook: n8n, ...others }))
  return z.union(
    [value.transform(one => ({ default: one })), each],
    refusal(`is not right here. Write ${example}, or one for each channel: { default: …, linkedin: … }.`),
  ) as z.ZodType<ByChannel<Output>, Written<Input>>
}

export const postText = prose.overwrite(text => text.replace(/[ \t]*\r?\n[ \t]*/g, '\n'))

const template = postText.superRefine((text, context) => {
  for (const [whole, name] of text.matchAll(/\{(\w+)\}/g)) {
    if (PLACEHOLDERS.includes(name!)) continue
    const known = PLACEHOLDERS.map(other => `{${other}}`).join(', ')
    context.addIssue({
      code: 'custom',
      params: { isInside: true },
      message: `${whole} is not one of ${known}.${didYouMean(name!, PLACEHOLDERS)}`,
    })
  }
})

const hashtag = line
  .overwrite(text => text.replace(/^#/, ''))
  .regex(
    /^(?=.*\p{L})[\p{L}\p{M}\d_]{1,64}$/u,
    refusal('is not a hashtag, since a network ends one at the first space or sign. Write it like HomeBaking.'),
  )

export const wordingFields = {
  /**
   * The words of each post, with `{title}`, `{description}`, `{url}`, `{hashtags}` and `{label}`. By channel:
   * `{ default, linkedin }`.
   */
  template: byChannel(template, "a text like '{title}\\n\\n{url}'").optional(),
  /** In place of ours. `[]` leaves only the entry's tags, and `false` none at all. By channel: `{ default, x }`. */
  hashtags: byChannel(z.union([z.array(hashtag), z.literal(false)]), "['baking'] or false").optional(),
}
