import type { z } from 'zod'
import { OwnerError } from '../../0-base/cli/errors.ts'
import { hashOf } from '../../0-base/text/hash.ts'
import { didYouMean } from '../../0-base/text/suggest.ts'
import { fill } from '../../0-base/words/fill.ts'
import { wordsFor } from '../../0-base/words/words.ts'
import { evaluateModule } from './evaluate.ts'
import { FEEDS } from './feed-list.ts'
import { isPlainObject, readFields } from './fields.ts'
import type { ProjectFiles } from './files.ts'
import { findHomeFiles } from './home.ts'
import { readOldPath } from './old-paths.ts'
import { otherCase } from './other-case.ts'
import { hasOwnPages } from './own-pages.ts'
import { inSources, projectPath, publicFile, SITE_CONFIG } from './paths.ts'
import { quote, type Report, reporter } from './problems.ts'
import { accountOf, profilesOf } from './profiles.ts'
import { toSections } from './sections.ts'
import { siteInput, siteUrl } from './site-input.ts'
import { slugify, topicSlug } from './slugs.ts'
import type { Author, JsonLdNode, Problem, Site, Topic } from './types.ts'
import { PLACEHOLDER_URL } from './url.ts'
import type { person } from './values.ts'
import { channel } from './wording-input.ts'

type Fields = Partial<z.output<typeof siteInput>>

/** The site, and what entries look up in its settings. */
export interface Settings {
  site: Site
  /** False where `site.timeZone` is only the default. */
  statesTimeZone: boolean
  authors: Map<string, Author>
  defaultAuthor: Author
  topic: (kind: 'categories' | 'tags' | 'series', name: string) => Topic
  problems: Problem[]
  sources: string[]
}

export function checkPicture(files: ProjectFiles, src: string, place: string[], report: Report): void {
  const file = publicFile(src)
  if (!src.startsWith('/') || !file.startsWith('public/')) {
    report(
      place,
      `${quote(src)} is not under public/. Put the picture there and write its path, like /images/my-picture.jpg.`,
    )
  } else if (!files.has(file)) {
    report(
      place,
      `${quote(src)} is missing: there is no ${file}.${otherCase(files, file)} Add the picture, or correct the path.`,
    )
  }
}

function checkCard(files: ProjectFiles, file: string, report: Report): void {
  if (!file.endsWith('.vue'))
    report(['card'], `${quote(file)} is not a Vue component. Name one, like ~/cards/Card.vue.`)
  else if (!files.has(file)) {
    report(['card'], `There is no ${file}.${otherCase(files, file)} Add it, or correct the path (~/ stands for app/).`)
  }
}

/** Reports the old addresses that cannot be read, and gives the others as paths. */
export function oldPaths(written: string[], siteUrl: string, place: string[], report: Report): string[] {
  return written.flatMap(address => {
    const read = readOldPath(address, siteUrl)
    if ('path' in read) return [read.path]
    report(place, `${quote(address)} ${read.problem}`)
    return []
  })
}

function toSite(fields: Fields, address: string, isGuest: boolean, report: Report): Site {
  const url = new URL(address).href.replace(/\/*$/, '/')
  const name = fields.name ?? ''
  const language = fields.language ?? 'en'
  const words = Object.fromEntries(Object.entries(fields.words ?? {}).map(([lang, own]) => [lang.toLowerCase(), own]))
  for (const name of isGuest ? [] : (['outputs', 'contentSelector'] as const)) {
    if (fields[name]) report([name], 'This counts only with pushpost/module, so it is ignored. Remove it.', 'warning')
  }
  const own = { fediverse: fields.fediverse, sameAs: fields.organization?.sameAs ?? [] }
  return {
    url,
    host: fields.host,
    name,
    description: fields.description ?? fill(wordsFor({ words }, language).siteLead, { site: name }),
    hasOwnPages: isGuest,
    outputs: { feeds: true, twins: true, llms: true, cards: true, robots: true, ...(isGuest && fields.outputs) },
    contentSelector: fields.contentSelector,
    sections: toSections(fields.sections ?? {}, isGuest, report),
    language,
    languages: [language, ...(fields.languages ?? [])].filter(
      (tag, index, all) => all.findIndex(other => other.toLowerCase() === tag.toLowerCase()) === index,
    ),
    home: { ...fields.home, featured: fields.home?.featured ?? [] },
    nav: fields.nav,
    theme: {
      scheme: fields.theme?.scheme ?? 'auto',
      toggle: fields.theme?.toggle ?? true,
      listing: fields.theme?.listing ?? 'cards',
    },
    timeZone: fields.timeZone ?? 'UTC',
    organization: {
      ...fields.organization,
      name: fields.organization?.name ?? name,
      url: fields.organization?.url ?? url,
      sameAs: own.sameAs,
      structuredData: fields.organization?.structuredData as JsonLdNode | undefined,
    },
    structuredData: fields.structuredData as JsonLdNode | undefined,
    twitter: fields.twitter?.replace(/^@?/, '@'),
    fediverse: accountOf(own),
    profiles: profilesOf(own),
    brandColor: fields.brandColor ?? '#1d3fb8',
    fonts: fields.fonts ?? [],
    card: fields.card && projectPath(fields.card, SITE_CONFIG),
    updatedFrom: fields.updatedFrom,
    publishAt: [...new Set(fields.publishAt)].sort(),
    pageSize: fields.pageSize ?? 24,
    sitemapLimit: fields.sitemapLimit ?? 50_000,
    articleBody: fields.articleBody ?? false,
    aiCrawlers: (fields.aiCrawlers ?? 'allow') as Site['aiCrawlers'],
    announce: {
      template: fields.announce?.template,
      hashtags: fields.announce?.hashtags,
      requireAck: fields.announce?.requireAck ?? false,
      paused: fields.announce?.paused ?? false,
      maxWaitDays: fields.announce?.maxWaitDays ?? 14,
      languages: Object.fromEntries(
        Object.entries(fields.announce?.languages ?? {}).map(([name, tags]) => [channel.parse(name), tags]),
      ),
    },
    audit: { severity: fields.audit?.severity ?? {}, ignore: fields.audit?.ignore ?? [] },
    indexNowKey: fields.indexNowKey,
    atproto: fields.atproto,
    replies: fields.replies,
    hiddenReplies: fields.hiddenReplies ?? [],
    newsletter: fields.newsletter && {
      // It is copied from the provider's HTML.
      action: fields.newsletter.action.replaceAll('&amp;', '&'),
      field: fields.newsletter.field ?? 'email',
      hidden: fields.newsletter.hidden ?? {},
    },
    words,
    snippets: fields.snippets ?? {},
    interactive: fields.interactive ?? [],
    redirects: Object.entries(fields.redirects ?? {}).flatMap(([old, to]) =>
      oldPaths([old], url, ['redirects'], report).map(from => ({ from, to })),
    ),
    feedAliases: [...new Set(oldPaths(fields.feedAliases ?? [], url, ['feedAliases'], report))].filter(
      path => !FEEDS.some(feed => feed.path === path),
    ),
  }
}

export function toAuthor(author: z.output<typeof person>, { hasOwnPages }: Site): Author {
  const { type = 'Person', sameAs = [], image } = author
  const portrait = image?.startsWith('/') && !hasOwnPages ? `/authors/${hashOf(image).slice(0, 8)}.webp` : image
  return { ...author, type, sameAs, ...(portrait && { portrait }) }
}

function toAuthors(fields: Fields, site: Site, report: Report): Map<string, Author> {
  const authors = new Map<string, Author>()
  for (const [key, author] of Object.entries(fields.authors ?? {})) {
    const path = `/authors/${slugify(key)}/`
    const twin = [...authors.values()].find(other => other.path === path)
    if (twin) report(['authors', key], `"${key}" and "${twin.key}" would share the page ${path}. Rename one.`)
    authors.set(key, { ...toAuthor(author, site), key, path: site.hasOwnPages ? undefined : path })
  }
  return authors
}

function topicFinder(fields: Fields): Settings['topic'] {
  const pathOf = (kind: string, name: string): string => `/${kind}/${topicSlug(name)}/`
  const declared = new Map(
    (['categories', 'tags', 'series'] as const).flatMap(kind =>
      Object.entries(fields[kind] ?? {}).map(([name, topic]) => [pathOf(kind, name), topic] as const),
    ),
  )
  const seen = new Map<string, Topic>()
  return (kind, name) => {
    const key = `${kind}/${name}`
    if (!seen.has(key)) {
      const path = pathOf(kind, name)
      seen.set(key, { label: declared.get(path)?.label ?? name, description: declared.get(path)?.description, path })
    }
    return seen.get(key)!
  }
}

/** What a feed says of its site. With it, the settings and their file are optional. */
export type Fallback = Pick<Fields, 'url' | 'name' | 'language'>

export async function readSettings(
  files: ProjectFiles,
  env: NodeJS.ProcessEnv,
  fallback?: Fallback,
): Promise<Settings> {
  if (!files.has(SITE_CONFIG) && !fallback) {
    throw new OwnerError(
      `There is no ${SITE_CONFIG} in ${files.root}. Run this from the site's folder, or make a site with: ` +
        'pushpost init DIR',
    )
  }
  const { exports, problems, sources } = files.has(SITE_CONFIG)
    ? await evaluateModule(files, SITE_CONFIG)
    : { exports: { default: {} }, problems: [], sources: [] }
  if (!isPlainObject(exports.default)) {
    throw new OwnerError(
      `${SITE_CONFIG}\n  It exports no settings. Write: export default { url: 'https://…', name: '…' }`,
    )
  }

  const report = reporter(problems, SITE_CONFIG)
  const { fields, failed } = readFields(siteInput, { ...fallback, ...exports.default }, report)
  const override = env.NUXT_SITE_URL?.trim() ? siteUrl.safeParse(env.NUXT_SITE_URL) : undefined
  if (override?.error) reporter(problems, 'NUXT_SITE_URL')([], override.error.issues[0]!.message)
  const site = toSite(fields, override?.data ?? fields.url ?? PLACEHOLDER_URL, hasOwnPages(files), report)
  if (site.organization.logo) checkPicture(files, site.organization.logo, ['organization', 'logo'], report)
  site.card &&= inSources(site.card).find(files.has) ?? site.card
  if (site.card) checkCard(files, site.card, report)

  const authors = toAuthors(fields, site, report)
  for (const [key, { image }] of authors) {
    if (image?.startsWith('/')) checkPicture(files, image, ['authors', key, 'image'], report)
  }
  const defaultKey = fields.defaultAuthor ?? [...authors.keys()][0]
  if (defaultKey && !authors.has(defaultKey) && !failed.has('authors')) {
    report(
      ['defaultAuthor'],
      `"${defaultKey}" is not a key of ` +
        `authors.${didYouMean(defaultKey, authors.keys()) || ' Add that author, or name another.'}`,
    )
  }
  const { name, url, sameAs } = site.organization
  const defaultAuthor = authors.get(defaultKey!) ?? { type: 'Organization', name, url, sameAs }
  site.profiles = [...new Set([...site.profiles, ...profilesOf(defaultAuthor)])]
  return {
    site,
    statesTimeZone: !!fields.timeZone,
    authors,
    defaultAuthor,
    topic: topicFinder(fields),
    problems,
    sources: [...sources, ...(site.card ? [site.card] : []), ...findHomeFiles(site, files, report)],
  }
}
