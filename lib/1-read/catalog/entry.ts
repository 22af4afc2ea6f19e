import { didYouMean } from '../../0-base/text/suggest.ts'
import { entryPath } from './addresses.ts'
import { inEdition } from './editions.ts'
import { readDates, statusOf } from './entry-dates.ts'
import { findEntryFiles } from './entry-files.ts'
import { type EntryFields, entryInput } from './entry-input.ts'
import { derivedDescription } from './entry-text.ts'
import { readVideo } from './entry-video.ts'
import { writtenFields } from './entry-written.ts'
import { readFields } from './fields.ts'
import type { ProjectFiles } from './files.ts'
import { liftLongForm } from './long-form.ts'
import { besidePage } from './paths.ts'
import { placeholderIn } from './placeholders.ts'
import { quote, type Report } from './problems.ts'
import { checkPicture, oldPaths, type Settings, toAuthor } from './settings.ts'
import { slugProblem } from './slugs.ts'
import type { Application, Author, Entry, EntryType, JsonLdNode, Rating, Section, Site } from './types.ts'
import { urlOf } from './url.ts'

export interface EntryContext {
  files: ProjectFiles
  settings: Settings
  now: Date
  /** The vault that a text is a note of, whichever entry names it. */
  vaultOf: (body: string) => string | undefined
  /** Set for an entry that is one file. */
  origin?: Pick<Entry, 'isFile' | 'aliases' | 'isNuxtContent'>
}

function checkRequired(
  type: EntryType,
  fields: EntryFields,
  failed: Set<string>,
  isFile: boolean,
  report: Report,
): void {
  const lacks = (field: keyof EntryFields): boolean => fields[field] === undefined && !failed.has(field)
  if (lacks('description') && lacks('body')) report(['description'], 'This field is missing. Add it as text in quotes.')
  if ((type === 'tools' || type === 'games') && lacks('component')) {
    const view = `~/components/${type}/MyView.vue`
    report(['component'], `This field is missing. Add component: ${isFile ? view : `() => import('${view}')`}.`)
  }
  if (type !== 'articles') return
  if (lacks('body') && lacks('component') && lacks('links') && !fields.seo?.seoContent) {
    report(['body'], "An article needs a text. Add body: '~/content/articles/my-article.md', or a component.")
  }
  if (lacks('published') && !fields.draft)
    report(['published'], "This field is missing. Add the day of publication, like published: '2026-03-20'.")
}

function toAuthors({ authors = [] }: EntryFields, settings: Settings, files: ProjectFiles, report: Report): Author[] {
  if (!authors.length) return [settings.defaultAuthor]
  return authors.flatMap((author): Author[] => {
    if (typeof author !== 'string') {
      if (author.image?.startsWith('/')) checkPicture(files, author.image, ['authors'], report)
      const known = [settings.defaultAuthor, ...settings.authors.values()].find(
        ({ name, url }) => name === author.name && (!author.url || author.url === url),
      )
      return [known ?? toAuthor(author, settings.site)]
    }
    if (settings.authors.has(author)) return [settings.authors.get(author)!]
    const hint = didYouMean(author, settings.authors.keys())
    report(
      ['authors'],
      `"${author}" is not an author in site.config.ts.${hint} Use a key from there, or a guest: { name: ` +
        `${quote(author)}, url: '…' }.`,
    )
    return []
  })
}

function toApplication(
  type: EntryType,
  { application = {}, title }: EntryFields,
  report: Report,
): Application | undefined {
  if (type !== 'tools' && type !== 'games') return undefined
  if (application.price && !application.currency) {
    report(
      ['application', 'currency'],
      `The price ${application.price} has no currency. Add one, like currency: 'USD'.`,
    )
  }
  return {
    ...application,
    name: title!,
    category: application.category ?? (type === 'games' ? 'GameApplication' : 'UtilitiesApplication'),
    operatingSystem: application.operatingSystem ?? 'Any',
    features: application.features ?? [],
    price: application.price ?? 0,
    currency: application.currency ?? 'USD',
  }
}

function toRating({ rating }: EntryFields, report: Report): Rating | undefined {
  if (!rating) return undefined
  const { value, best = 5, worst = 1 } = rating
  if (value < worst || value > best)
    report(
      ['rating', 'value'],
      `${value} is outside the scale from ${worst} to ${best}. Correct it, or set best and worst.`,
    )
  return { ...rating, best, worst }
}

/** schema.org defines these facts for one type of article each. */
function checkFacts(fields: EntryFields, report: Report): void {
  for (const [fact, type] of [
    ['dependencies', 'TechArticle'],
    ['proficiencyLevel', 'TechArticle'],
    ['dateline', 'NewsArticle'],
  ] as const) {
    if (fields[fact] && fields.schemaType !== type) {
      report([fact], `The page shows this, but only a ${type} can mark it up. Add schemaType: '${type}'.`, 'warning')
    }
  }
}

function checkPlaceholder(description: string, report: Report): void {
  const placeholder = placeholderIn(description)
  if (!placeholder) return
  report(
    ['description'],
    `"${placeholder}" is the placeholder from "pushpost new", and would go out in every post. ` +
      'Replace it with your own words, or keep draft: true.',
  )
}

/** The networks show no SVG or AVIF, so the build converts a card of the owner's that is one. */
export function needsConversion(ogImage: string | undefined): boolean {
  return /^\/[^?#]*\.(?:svg|avif)(?:[?#]|$)/i.test(ogImage ?? '')
}

function cardPath({ outputs }: Site, path: string, { image, seo }: EntryFields): string | undefined {
  if (!outputs.cards) return seo?.ogImage ?? (image?.src.startsWith('/') ? image.src : undefined)
  if (needsConversion(seo?.ogImage)) return besidePage(path, 'card.png')
  return seo?.ogImage ?? besidePage(path, `card.${image ? 'jpg' : 'png'}`)
}

/** A slug alone means an entry of the same section. */
function wholeKey({ sections }: Site, section: string, written: string): string {
  return sections.some(({ name }) => written.startsWith(`${name}/`)) ? written : `${section}/${written}`
}

/** Validates and normalises one entry. The result means nothing if an error was reported. */
export async function readEntry(
  section: Section,
  slug: string,
  written: unknown,
  { files, settings, now, vaultOf, origin }: EntryContext,
  reportHere: Report,
): Promise<Entry | undefined> {
  const { name, type } = section
  const badSlug = slugProblem(type, slug)
  if (badSlug) reportHere([], badSlug)
  const given = writtenFields(written, reportHere)
  if (!given) return undefined

  const { entry: lifted, origins } = liftLongForm(type, given, reportHere)
  const report: Report = (place, ...rest) => {
    const exact = origins.get(place.join('.'))
    const outer = origins.get(String(place[0]))
    reportHere(exact ?? (outer ? [...outer, ...place.slice(1)] : place), ...rest)
  }
  const { fields, failed } = readFields(entryInput, lifted, report)
  // The owner's own page may show anything.
  if (!settings.site.hasOwnPages) checkRequired(type, fields, failed, !!origin, report)
  checkFacts(fields, report)
  const { previousSlugs = [], seo = {}, noindex = false } = fields
  for (const problem of previousSlugs.map(previous => slugProblem(type, previous))) {
    if (problem) report(['previousSlugs'], problem)
  }

  const { site } = settings
  const { published, updated } = readDates(fields, settings, !!origin, report)
  const category = fields.category ? settings.topic('categories', fields.category) : undefined
  const path = entryPath(section, { ...fields, slug, published, category }, site, report)
  const { component, body, image } = await findEntryFiles(name, fields, files, report)
  const vault = body && vaultOf(body)
  const lang = fields.lang ?? site.language
  const url = urlOf(site, path)
  const card = cardPath(site, path, fields)
  const status = statusOf({ draft: fields.draft, published }, now)
  if (status === 'published' && updated && new Date(updated) > now) {
    report(['updated'], `${updated} is in the future. Write the day of the last change.`, 'warning')
  }
  const description =
    fields.description ??
    (body ? derivedDescription(files, body, { title: fields.title!, lang, vault, ...origin }) : (fields.title ?? ''))
  if (status !== 'draft') checkPlaceholder(description, report)
  const tags = [
    ...new Map((fields.tags ?? []).map(name => settings.topic('tags', name)).map(tag => [tag.path, tag])).values(),
  ]
  // An entry's listings are those of its language.
  const local = <Listed extends { path?: string }>(listed: Listed): Listed =>
    site.languages.length > 1 && listed.path ? { ...listed, path: inEdition(site, lang, listed.path) } : listed
  const announce = typeof fields.announce === 'object' ? fields.announce : {}
  return {
    type,
    section: name,
    slug,
    key: `${name}/${slug}`,
    id: `${name}/${previousSlugs[0] ?? slug}`,
    // An entry that went back to an earlier slug keeps its id, and needs no redirect to itself.
    previousSlugs: [...new Set(previousSlugs)].filter(previous => previous !== slug),
    redirectFrom: oldPaths(fields.redirectFrom ?? [], site.url, ['redirectFrom'], report),
    feedId: fields.feedId?.startsWith('/') ? urlOf(site, fields.feedId) : fields.feedId,
    canonical:
      fields.canonical && new URL(fields.canonical).href.replace(/\/?$/, '/') !== url.replace(/\/?$/, '/')
        ? fields.canonical
        : undefined,
    deadLinks: fields.deadLinks ?? [],
    path,
    url,
    cardUrl: card ? urlOf(site, card) : '',
    status,
    noindex,
    announce: type !== 'pages' && !noindex && fields.announce !== false && announce.channels?.length !== 0,
    announceText: announce.text,
    announceChannels: announce.channels,
    title: fields.title!,
    description,
    hasLead: fields.description !== undefined,
    published,
    updated,
    component,
    body,
    ...origin,
    vault,
    interactive:
      type === 'tools' || type === 'games' || (!!fields.interactive && (type === 'pages' || !!fields.component)),
    lang,
    translationOf: fields.translationOf?.replace(`${name}/`, ''),
    category: category && local(category),
    tags: tags.map(local),
    series: fields.series ? local(settings.topic('series', fields.series)) : undefined,
    seriesOrder: fields.seriesOrder,
    authors: toAuthors(fields, settings, files, report).map(local),
    schemaType: type === 'articles' ? (fields.schemaType ?? 'Article') : undefined,
    dependencies: fields.dependencies,
    proficiencyLevel: fields.proficiencyLevel,
    dateline: fields.dateline,
    application: toApplication(type, fields, report),
    rating: toRating(fields, report),
    about: fields.about ?? [],
    faq: fields.faq ?? [],
    takeaways: fields.takeaways ?? [],
    links: fields.links ?? [],
    image,
    video: readVideo(fields, published, files, settings, report),
    related: fields.related === false ? [] : fields.related?.map(key => wholeKey(site, name, key)),
    nav: type === 'pages' && (fields.nav ?? !slug.includes('/')) && !noindex && !fields.translationOf,
    seo: {
      title: seo.title,
      description: seo.description,
      keywords: seo.keywords ?? tags.map(tag => tag.label),
      ogImage: seo.ogImage,
      seoContent: seo.seoContent || undefined,
      structuredData: (seo.structuredData ?? {}) as JsonLdNode,
      extraNodes: (seo.extraNodes ?? []) as unknown as JsonLdNode[],
    },
  }
}
