import { z } from 'zod'
import { isWebUrl, language, line, lines, picture, prose, refusal } from './values.ts'

/** The settings for the home page, the header and the theme, as the owner writes them. */

export function byLanguage(text: z.ZodString): z.ZodUnion<[z.ZodString, z.ZodRecord<typeof language, z.ZodString>]> {
  return z.union(
    [text, z.record(language, text)],
    refusal("is not a text. Write one in quotes, or one for each language: { en: '…', de: '…' }."),
  )
}

export const homeInput = z.object({
  /**
   * Your words for the top of the page: a Markdown file such as `~/content/home.md`, or Markdown itself. By language:
   * `{ en, de }`.
   */
  body: byLanguage(prose).optional(),
  /** A portrait or a picture, under `public/` or as `~/content/…`. */
  image: z
    .union(
      [line.transform(src => ({ src, alt: undefined })), z.object({ src: line, alt: line.optional() })],
      refusal("is not a picture. Write '/images/me.jpg', or { src, alt }."),
    )
    .transform(({ src, alt }) => ({ src: src.startsWith('~/') ? src : picture.parse(src), alt }))
    .optional(),
  /** Keys of the entries to show first, such as `articles/cache-headers`. */
  featured: lines.optional(),
})

const address = line.refine(
  url => isWebUrl(url) || /^(?:\/(?![/\\])|(?:mailto|tel):\S+$)/.test(url),
  refusal('is not an address. Write it like /about/ or https://example.com/.'),
)

export const navInput = z.array(
  z.union(
    [line, z.object({ label: byLanguage(line), url: address })],
    refusal("is not a link. Write a key such as 'pages/about', a path such as '/archive/', or { label, url }."),
  ),
)

export const themeInput = z.object({
  /** The colours that a visitor gets at first. `auto` follows their system. Default: `auto`. */
  scheme: z.enum(['auto', 'light', 'dark']).optional(),
  /** Whether the header has a switch between light and dark. Default: true. */
  toggle: z.boolean().optional(),
  /** How listings show entries. Default: `cards`. */
  listing: z.enum(['cards', 'list']).optional(),
})
