import { isPlainObject } from '../fields.ts'
import { quote, type Report } from '../problems.ts'
import type { Data } from './front-matter-data.ts'
import { asList, asText } from './spellings.ts'

const COMMA = /[,，]/
const NUMBER = /^\d+(?:\.\d+)?$/

/** A list's items, or the parts of one text. */
export function listedWords(value: unknown, between: RegExp = COMMA): unknown[] {
  const list = typeof value === 'string' ? value.split(between) : asList([value].flat(3))
  return list
    .map(word => (typeof word === 'string' ? word.trim().replace(/^#(?=\p{L})/u, '') : word))
    .filter(word => word !== '')
}

/** Jekyll parts `bread oven` at its space and Hugo does not, so the owner is asked. */
function checkSpaces(value: unknown, place: string[], one: string, report: Report): void {
  if (typeof value !== 'string' || COMMA.test(value) || !/\s/.test(value.trim())) return
  report(
    place,
    `Words with only spaces between them are read as one ${one}. Write [bread, oven] for two, or [bread oven] for one.`,
    'warning',
  )
}

/** Hugo and Zola write a list, and some themes `{ name, part }`. */
function toSeries(value: unknown, order: unknown, report: Report): Data {
  const [first, ...more] = asList([value === false ? [] : value].flat(3))
  if (more.length)
    report(
      ['series'],
      `An entry is a part of one series, so only ${quote(first)} counts. Make tags of the others.`,
      'warning',
    )
  const inner = isPlainObject(first) ? first : {}
  const series = asText(inner.name ?? inner.title) ?? first
  const place = order ?? inner.part ?? inner.order
  if (place === undefined) return { series }
  if (typeof place === 'number' || NUMBER.test(String(place))) return { series, seriesOrder: Number(place) }
  const field = order === undefined ? 'series' : 'seriesOrder'
  report([field], `${quote(place)} is not a place in the series, so it is left out. Write a number, like 2.`, 'warning')
  return { series, seriesOrder: undefined }
}

interface TopicContext {
  inVault: boolean
  /** The file says `category`, which is one text whatever it holds, and not `categories`. */
  hasOneCategory: boolean
  report: Report
}

/** A file's category, tags and series. Zola keeps them under `taxonomies`. */
export function topicFields(
  fields: Data,
  taxonomies: unknown,
  { inVault, hasOneCategory, report }: TopicContext,
): Data {
  const grouped = isPlainObject(taxonomies) ? taxonomies : {}
  const tags = fields.tags ?? grouped.tags
  const categories = fields.category ?? grouped.categories
  if (!inVault) checkSpaces(tags, fields.tags ? ['tags'] : ['taxonomies', 'tags'], 'tag', report)
  if (!inVault && !hasOneCategory)
    checkSpaces(categories, fields.category ? ['category'] : ['taxonomies', 'categories'], 'category', report)

  const isList = typeof categories === 'string' && !hasOneCategory
  const [category, ...moreCategories] = isList ? listedWords(categories) : asList([categories].flat(3))
  const betweenTags = inVault && !COMMA.test(String(tags)) ? /\s+/ : COMMA
  return {
    category,
    // An entry has one category, so further ones become tags.
    tags: [...listedWords(tags, betweenTags), ...moreCategories],
    ...toSeries(fields.series ?? grouped.series, fields.seriesOrder, report),
  }
}
