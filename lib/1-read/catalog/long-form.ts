import { ARTICLE_TYPES } from './entry-input.ts'
import { isPlainObject } from './fields.ts'
import { quote, type Report } from './problems.ts'
import type { EntryType } from './types.ts'

type Plain = Record<string, unknown>

/** Facts that the page shows: where `seo.structuredData` has them, and the entry field that means the same. */
const SHOWN: [property: string, field: string][] = [
  ['datePublished', 'published'],
  ['dateModified', 'updated'],
  ['dependencies', 'dependencies'],
  ['proficiencyLevel', 'proficiencyLevel'],
  ['dateline', 'dateline'],
  ['inLanguage', 'lang'],
  ['aggregateRating.ratingValue', 'rating.value'],
  ['aggregateRating.ratingCount', 'rating.count'],
  ['aggregateRating.reviewCount', 'rating.count'],
  ['aggregateRating.bestRating', 'rating.best'],
  ['aggregateRating.worstRating', 'rating.worst'],
]

const SHOWN_OF_APPLICATIONS: typeof SHOWN = [
  ['applicationCategory', 'application.category'],
  ['operatingSystem', 'application.operatingSystem'],
  ['softwareVersion', 'application.version'],
  ['softwareRequirements', 'application.requirements'],
  ['featureList', 'application.features'],
  ['offers.price', 'application.price'],
  ['offers.priceCurrency', 'application.currency'],
]

/** The object that holds a dotted path's last part, copied so that the owner's own objects stay as they are. */
function holderOf(object: Plain, path: string): [Plain, string] {
  const [outer, inner] = path.split('.') as [string, string?]
  if (!inner) return [object, outer]
  object[outer] = { ...(object[outer] as Plain) }
  return [object[outer] as Plain, inner]
}

function valueAt(object: Plain, path: string): unknown {
  return path.split('.').reduce<unknown>((value, part) => (isPlainObject(value) ? value[part] : undefined), object)
}

function toGuest(author: unknown): unknown {
  if (!isPlainObject(author)) return { name: author }
  const { '@type': type, '@id': _id, sameAs, worksFor, description, ...rest } = author
  return {
    ...rest,
    type: type === 'Organization' ? type : 'Person',
    sameAs: sameAs && [sameAs].flat(),
    worksFor: isPlainObject(worksFor) ? { name: worksFor.name, url: worksFor.url } : worksFor,
    bio: description,
  }
}

function toFaq(faqSchema: Plain): unknown[] {
  return [faqSchema.mainEntity ?? []].flat().map(question => {
    const { name, acceptedAnswer } = isPlainObject(question) ? question : ({} as Plain)
    const [answer] = [acceptedAnswer].flat()
    return { question: name, answer: isPlainObject(answer) ? answer.text : answer }
  })
}

/**
 * Moves what the long form says in JSON-LD to the entry's own fields, so that the page shows it and the
 * markup comes from the same value. `origins` maps a moved field to where the owner wrote it, for messages.
 */
export function liftLongForm(
  type: EntryType,
  written: Plain,
  report: Report,
): { entry: Plain; origins: Map<string, string[]> } {
  const origins = new Map<string, string[]>()
  if (!isPlainObject(written.seo)) return { entry: written, origins }
  const seo = { ...written.seo }
  const entry: Plain = { ...written, seo }

  if (isPlainObject(seo.faqSchema)) {
    if (entry.faq) report(['seo', 'faqSchema'], 'This entry has faq too, and a page has one FAQ. Keep one of them.')
    else origins.set('faq', ['seo', 'faqSchema', 'mainEntity'])
    entry.faq ??= toFaq(seo.faqSchema)
  }
  if (!isPlainObject(seo.structuredData)) return { entry, origins }

  const { '@context': _context, ...data } = seo.structuredData
  seo.structuredData = data
  const isApplication = type === 'tools' || type === 'games'
  // A list of one offer means the same as the offer.
  if (isApplication && Array.isArray(data.offers) && data.offers.length === 1) data.offers = data.offers[0]
  for (const [property, field] of isApplication ? [...SHOWN, ...SHOWN_OF_APPLICATIONS] : SHOWN) {
    const value = valueAt(data, property)
    if (value === undefined || value === null || isPlainObject(value)) continue
    const place = ['seo', 'structuredData', ...property.split('.')]
    const own = valueAt(written, field)
    if (own !== undefined && String(own) !== String(value))
      report(place, `${quote(value)} differs from ${field}, which is ${quote(own)}. Keep one of them.`)
    const [source, sourceName] = holderOf(data, property)
    const [target, targetName] = holderOf(entry, field)
    target[targetName] ??= value
    if (property !== 'aggregateRating.reviewCount') Reflect.deleteProperty(source, sourceName)
    if (own === undefined) origins.set(field, place)
  }

  const authors = [data.author ?? []].flat()
  // A standalone page has no byline, so its author stays in the markup as written.
  if (
    type !== 'pages' &&
    authors.length &&
    authors.every(author => typeof author === 'string' || valueAt(author as Plain, 'name'))
  ) {
    if (written.authors)
      report(
        ['seo', 'structuredData', 'author'],
        'This entry has authors too, and the byline must match the markup. Keep one of them.',
      )
    else origins.set('authors', ['seo', 'structuredData', 'author'])
    entry.authors ??= authors.map(toGuest)
    delete data.author
  }

  const articleType = type === 'articles' && ARTICLE_TYPES.findLast(name => [data['@type']].flat().includes(name))
  if (articleType) entry.schemaType = articleType
  return { entry, origins }
}
