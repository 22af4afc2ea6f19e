import { posix } from 'node:path'
import { closestWord } from '../../../0-base/text/suggest.ts'
import { withoutComments } from '../../markdown/obsidian/comments.ts'
import { withoutBlanks } from '../blanks.ts'
import type { ViewStub } from '../evaluate.ts'
import { isPlainObject } from '../fields.ts'
import type { ProjectFiles } from '../files.ts'
import { allFields } from '../nesting.ts'
import { readOldPath } from '../old-paths.ts'
import { storedPath } from '../other-case.ts'
import { isProjectPath, projectPath, publicFile, SITE_CONFIG } from '../paths.ts'
import { quote, type Report } from '../problems.ts'
import { sectionOf } from '../sections.ts'
import type { Settings } from '../settings.ts'
import { defaultPath } from '../slugs.ts'
import { decodePath } from '../url.ts'
import { isWebUrl } from '../values.ts'
import { nameInFolder, slugFrom } from './file-slug.ts'
import type { Data } from './front-matter-data.ts'
import type { ListedFolder } from './list.ts'
import { asFlag, asList, asText, isBlank, plainName, writtenNames } from './spellings.ts'
import { listedWords, topicFields } from './topics.ts'

export interface FileContext {
  file: string
  folder: ListedFolder
  /** In a vault, the file that a name means. */
  findInVault?: (name: string, from: string) => string | undefined
  files: ProjectFiles
  settings: Settings
  report: Report
}

const TEXTS = ['title', 'description', 'slug', 'dateline', 'proficiencyLevel', 'translationOf', 'feedId', 'imageAlt']
const FLAGS = ['noindex', 'interactive', 'nav', 'announce', 'related']

/** A value of a note's properties, with no comment and no brackets. */
function shownInVault(value: unknown): unknown {
  if (typeof value === 'string') return withoutComments(value).text.replace(/!?\[\[(?:[^\][|]*\|)?([^\][]*)\]\]/g, '$1')
  if (Array.isArray(value)) return value.map(shownInVault)
  return isPlainObject(value)
    ? Object.fromEntries(Object.entries(value).map(([name, inner]) => [name, shownInVault(inner)]))
    : value
}

/** People give their notes properties with these names, and mean something else. */
function isNotesOwn(field: string, value: unknown): boolean {
  if (field === 'rating' || field === 'links') return !asList(value).every(isPlainObject)
  // Without quotes, YAML reads [[a link]] as a list in a list.
  return (field === 'related' || field === 'about') && JSON.stringify(value).includes('[[')
}

/** A name that is no key of the settings' authors is a guest's, unless it looks like a slip in a key. */
function toAuthor(author: unknown, { authors }: Settings): unknown {
  if (typeof author !== 'string' || authors.has(author)) return author
  const isNamed = [...authors.values()].some(({ name }) => name === author)
  return !isNamed && closestWord(author, authors.keys()) ? author : { name: author }
}

/** A comma may be a part of one name, so it parts a text only if the settings know one of the parts. */
function toAuthors(value: unknown, { settings }: FileContext): unknown[] {
  const isKnown = (text: unknown): boolean =>
    [...settings.authors.values()].some(({ key, name }) => text === key || text === name)
  const parts = typeof value === 'string' && !isKnown(value) ? listedWords(value) : []
  return (parts.some(isKnown) ? parts : asList([value].flat(3))).map(author => toAuthor(author, settings))
}

/** A picture's path from the file, as an entry of a registry writes it. */
function pictureSource(written: string, { file, findInVault, files }: FileContext): string {
  const path = (/^!?\[\[([^\]|]+)/.exec(written)?.[1] ?? written).trim().replaceAll('\\', '/')
  if (/^(?:\/|~\/)/.test(path)) return path
  const beside = isProjectPath(path) ? projectPath(path, file) : posix.join(posix.dirname(file), path)
  const found = storedPath(files, beside) ?? storedPath(files, decodePath(beside)) ?? findInVault?.(path, file)
  if (!found && storedPath(files, publicFile(path.replace(/^public\//, '')))) return path
  const source = found ?? beside
  return source.startsWith('public/') ? source.slice('public'.length) : `~/${posix.relative('app', source)}`
}

function toImage(value: unknown, alt: unknown, context: FileContext): unknown {
  const given: Data = isPlainObject(value) ? value : { src: Array.isArray(value) ? value.flat()[0] : value }
  const src = given.src ?? given.image ?? given.path ?? given.url
  // A theme's template leaves `image: ""` under `cover`.
  if (src === false || (isBlank(src) && ['src', 'image', 'path', 'url'].some(name => name in given))) return undefined
  if (typeof src !== 'string') return value
  const ownAlt = context.folder.obsidian ? shownInVault(given.alt) : given.alt
  if (!isWebUrl(src)) return { src: pictureSource(src, context), alt: isBlank(ownAlt) ? alt : asText(ownAlt) }
  context.report(
    ['image'],
    `${quote(src)} is on another site, so it is left out. Save the picture beside this file, and write its name.`,
    'warning',
  )
  return undefined
}

function toComponent(value: unknown, { file, files, report }: FileContext): (() => Promise<ViewStub>) | undefined {
  if (typeof value !== 'string') {
    report(['component'], `${quote(value)} is not a view's path. Write it like ~/components/tools/MyTool.vue.`)
    return undefined
  }
  const beside = posix.join(posix.dirname(file), value)
  return async () => ({ viewPath: files.has(beside) ? beside : projectPath(value, file) })
}

/** As in Hugo, an alias with no slash is an earlier name in the same section. */
function oldAddresses(aliases: unknown[], { folder, settings, report }: FileContext): unknown[] {
  const { path } = sectionOf(settings.site, folder.section)
  return aliases.flatMap(alias => {
    if (typeof alias !== 'string' || /^(?!\.\/).*\/./.test(alias) || alias.startsWith('/')) return [alias]
    if (!/\s/.test(alias)) return [posix.join(path, alias, /\.html?$/.test(alias) ? '' : '/')]
    report(
      ['aliases'],
      `${quote(alias)} is not an old address, so it is ignored. For a vault, write fromFolder('…', { obsidian: ` +
        'true }).',
      'warning',
    )
    return []
  })
}

/**
 * Other engines' `permalink`, `url` or `path`. Releases passed over them, so they count only in a section that the
 * settings name, and no live page moves unasked.
 */
function ownAddress(data: Data, { file, folder, settings: { site }, report }: FileContext): string | undefined {
  // In a vault, the other two say where a note came from.
  const names = folder.obsidian ? ['permalink'] : ['permalink', 'url', 'path']
  const isAddress = (value: unknown): boolean => typeof value === 'string' && 'path' in readOldPath(value, site.url)
  const name = names.find(name => isAddress(data[name]))
  if (!name) return undefined
  const written = data[name] as string
  if (sectionOf(site, folder.section).isDeclared) return written
  const slug = typeof data.slug === 'string' ? data.slug : slugFrom(nameInFolder(file, folder), folder.type)
  if (posix.join('/', written, '/') === defaultPath(folder.section, slug)) return undefined
  const message =
    'This address is not used yet. To move each file that states one, ' +
    `add sections: { ${folder.section}: {} } to ${SITE_CONFIG}. Its present address then redirects.`
  report([name], message, 'warning')
}

/** Like a `draft`, these count where a TOML table or an indent has swallowed them, since a post cannot be called back. */
function misplacedFlags(data: Data, fields: Data, report: Report): Data {
  const flags: Data = {}
  for (const { under, name, value } of allFields(data)) {
    const field = plainName(name)
    const holdsBack =
      (field === 'noindex' && asFlag(value) === true) || (field === 'announce' && asFlag(value) === false)
    if (!under.length || !holdsBack || field in fields) continue
    flags[field] = asFlag(value)
    report(
      [...under, name],
      `This stands under "${under[0]}", but counts for the whole file. Move it to the top of the front matter, with no indent.`,
      'warning',
    )
  }
  return flags
}

/** Front matter as the fields of a registry's entry. `titleOf` gives the title of a file that states none. */
export function fileFields(
  data: Data,
  titleOf: () => string,
  context: FileContext,
): { fields: Data; slug: unknown; aliases?: string[] } {
  const { obsidian } = context.folder
  const given: Data = {}
  const filled = withoutBlanks(data)
  const names = writtenNames(filled)
  for (const [field, name] of names) {
    if (obsidian && isNotesOwn(field, filled[name])) continue
    const value = field === 'image' ? data[name] : obsidian ? shownInVault(filled[name]) : filled[name]
    if (!isBlank(value))
      given[field] = TEXTS.includes(field) ? asText(value) : FLAGS.includes(field) ? (asFlag(value) ?? value) : value
  }
  const { slug, aliases, imageAlt, keywords, ogImage, taxonomies, body, draft: _draft, ...fields } = given
  if (body) context.report(['body'], "This file is the entry's text, so it can name no other. Remove this field.")
  fields.title ??= titleOf()

  const { report } = context
  // Zola takes a field of its own only under `[extra]`.
  if (isPlainObject(filled.extra)) fields.seriesOrder ??= filled.extra.series_order
  const hasOneCategory = plainName(names.get('category') ?? '') === 'category'
  Object.assign(fields, topicFields(fields, taxonomies, { inVault: obsidian, hasOneCategory, report }))
  Object.assign(fields, misplacedFlags(data, fields, report))
  fields.permalink = ownAddress(filled, context)
  if (fields.authors) fields.authors = toAuthors(fields.authors, context)
  if (fields.previousSlugs) fields.previousSlugs = asList(fields.previousSlugs)
  if (fields.image !== undefined) fields.image = toImage(fields.image, imageAlt ?? fields.title, context)
  if (fields.component) fields.component = toComponent(fields.component, context)
  if (keywords || ogImage)
    fields.seo = {
      keywords: keywords && listedWords(keywords),
      ogImage,
      ...(isPlainObject(fields.seo) ? fields.seo : {}),
    }
  if (obsidian) return { fields, slug, aliases: asList(aliases).map(String) }
  if (aliases) fields.redirectFrom = [...asList(fields.redirectFrom), ...oldAddresses(asList(aliases), context)]
  return { fields, slug }
}
