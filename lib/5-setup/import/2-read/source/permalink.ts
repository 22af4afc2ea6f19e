import { OwnerError } from '../../../../0-base/cli/errors.ts'
import { textAt, textsAt } from './data.ts'
import type { Doc } from '../../types.ts'

/** Luxon's format for each date token of Jekyll, Hugo and Hexo. */
const DATE_TOKENS: Record<string, string> = {
  year: 'yyyy',
  short_year: 'yy',
  month: 'MM',
  i_month: 'M',
  short_month: 'MMM',
  long_month: 'MMMM',
  monthname: 'MMMM',
  day: 'dd',
  i_day: 'd',
  y_day: 'ooo',
  yearday: 'o',
  week: 'WW',
  short_day: 'ccc',
  hour: 'HH',
  minute: 'mm',
  second: 'ss',
  timestamp: 'X',
}

export function withoutDate(name: string): string {
  return name.replace(/^\d{4}-\d\d?-\d\d?[-_ ](?=.)/, '')
}

function usualTokens({ data, name, path, folder }: Doc): Record<string, string> {
  const slug = textAt(data, 'slug') ?? name
  const categories = textsAt(data, 'categories', 'category').map(category =>
    category.toLowerCase().replaceAll(' ', '-'),
  )
  return {
    slug,
    title: slug,
    name,
    filename: path.split('/').at(-1)!,
    path,
    section: folder.split('/').at(-2) ?? '',
    categories: categories.join('/'),
    category: categories[0] ?? '',
    output_ext: '.html',
  }
}

/**
 * A doc's address by a pattern such as `/:year/:month/:slug/`. `tokens` are those that an engine reads its own way. Any
 * front matter is a token too.
 */
export function expandPermalink(pattern: string, doc: Doc, tokens: Record<string, string> = {}): string {
  const known = { ...usualTokens(doc), ...tokens }
  const valueOf = (token: string): string | undefined => {
    if (Object.hasOwn(known, token)) return known[token]
    return Object.hasOwn(DATE_TOKENS, token)
      ? doc.date?.toFormat(DATE_TOKENS[token]!, { locale: 'en-US' })
      : textAt(doc.data, token.toLowerCase())
  }
  const path = pattern.replace(/:([a-z]+(?:_[a-z]+)*)/gi, (token, name) => {
    const value = valueOf(name)
    if (value === undefined) {
      throw new OwnerError(
        `The old address is unknown, because ${token} in ${pattern} has no value here. ` +
          `Add it to the entry's redirectFrom.`,
      )
    }
    return value
  })
  return `/${path}`.replace(/\/{2,}/g, '/')
}

/** The address that front matter states, or else the pattern's. A page's is its path. */
export function usualAddresses(doc: Doc, pattern: string | undefined): string[] {
  const own = textAt(doc.data, 'permalink', 'url', 'path')
  if (own && !/^https?:/.test(own)) return [`/${own}`.replace(/^\/+/, '/')]
  if (!pattern) return []
  return [expandPermalink(doc.isPost ? pattern : '/:path/', doc)]
}

/** A slug as Pelican and Zola make one of Latin letters. */
export function asciiSlug(text: string): string {
  return text
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[^\w\s-]/g, '')
    .trim()
    .replace(/[\s-]+/g, '-')
}
