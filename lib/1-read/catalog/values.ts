import { z } from 'zod'
import { isPlainObject } from './fields.ts'
import { quote } from './problems.ts'
import { handleIn } from './profiles.ts'

/** The kinds of value that both settings and entries hold. */

/** Zod's `error` option: the value, then why it is wrong and the fix. */
export function refusal(reason: string): { error: (issue: { input?: unknown }) => string } {
  return { error: ({ input }) => `${input === undefined ? 'A missing value' : quote(input)} ${reason}` }
}

/** Text that may have paragraphs. XML cannot hold control characters, even escaped. */
export const prose = z
  .string()
  .trim()
  .min(1)
  .refine(
    text => text.isWellFormed() && !/[^\P{Cc}\t\n\r]|[\uFFFE\uFFFF]/u.test(text),
    refusal('holds a control character, which feeds cannot carry. Remove it.'),
  )

/** One line of text. A line break in the source, with its indent, is a space. */
export const line = prose.overwrite(text => text.replace(/\s*[\n\r\t]\s*/g, ' '))

export const lines = z.union(
  [z.array(line), line.transform(text => [text])],
  refusal("is not a list of texts. Write ['one', 'two']."),
)

/** A list, or one text with commas between the words. */
export const words = z.union(
  [
    z.array(line),
    z
      .string()
      .transform(text =>
        text
          .split(',')
          .map(word => word.trim())
          .filter(Boolean),
      )
      .pipe(z.array(line)),
  ],
  refusal("is not a list of words. Write ['one', 'two']."),
)

export function isWebUrl(text: string): boolean {
  return /^https?:\/\/\S+$/i.test(text) && URL.canParse(text)
}

export const webUrl = line.refine(isWebUrl, refusal('is not a full web address. Write it like https://example.com/.'))

export const language = line.refine(tag => {
  try {
    return /^[a-z]{2,3}(?:-|$)/i.test(Intl.getCanonicalLocales(tag)[0]!)
  } catch {
    return false
  }
}, refusal('is not a language tag. Write it like en, de or pt-BR.'))

/** A picture under `public/`, as its address from the site's root. */
export const picture = line.transform(src =>
  isWebUrl(src) ? src : `/${src.replaceAll('\\', '/').replace(/^(?:~~\/|\.\/|\/)?(?:public\/)?/, '')}`,
)

export const fediverse = line
  .overwrite(text => handleIn(text) ?? text.replace(/^@?/, '@'))
  .regex(/^@[\w.-]+@[^\s@/]+\.[^\s@/]+$/, refusal('is not an account. Write it like @me@mastodon.social.'))

export const node = <Type>(): z.ZodType<Type, Type> =>
  z.custom<Type>(isPlainObject, refusal('is not a JSON-LD node. Write an object in { }.'))

type OrNull<Node> = { [Property in keyof Node]?: Node[Property] | null }
type Properties<Node> = OrNull<Exclude<Node, string>> & { '@context'?: string }

/** What is merged over one of our nodes. */
export const properties = <Node>(): z.ZodType<Properties<Node>, Properties<Node>> => node()

export const person = z.object({
  /** The name in bylines. */
  name: line,
  /** `Organization` for a team or a company. Default: `Person`. */
  type: z.enum(['Person', 'Organization']).optional(),
  /** A page about the author. Default for authors of `site.config.ts`: their page on this site. */
  url: webUrl.optional(),
  /** Profiles elsewhere, such as GitHub or LinkedIn. */
  sameAs: z.array(webUrl).optional(),
  /** An account such as `@me@mastodon.social`, which Mastodon credits under links to this author's entries. */
  fediverse: fediverse.optional(),
  /** Shown on the author's page. */
  jobTitle: line.optional(),
  /** The employer: a name, or `{ name, url }`. */
  worksFor: z
    .union(
      [line.transform(name => ({ name })), z.object({ name: line, url: webUrl.optional() })],
      refusal('is not an employer. Write a name, or { name, url }.'),
    )
    .optional(),
  /** A sentence or two for the author's page. */
  bio: line.optional(),
  /** A portrait under `public/`, or a full address. It is in the byline, the bio and the markup. */
  image: picture.optional(),
})
