import { basename } from 'node:path'
import { SITE_CONFIG } from '../../../1-read/catalog/paths.ts'
import { evaluateModule } from '../../../1-read/catalog/evaluate.ts'
import type { ProjectFiles } from '../../../1-read/catalog/files.ts'
import type { SiteConfig } from '../../../1-read/catalog/site-input.ts'
import { slugify, topicSlug } from '../../../1-read/catalog/slugs.ts'
import { isPlaceholderUrl } from '../../../1-read/catalog/url.ts'
import { OwnerError } from '../../../0-base/cli/errors.ts'
import { findObject, literalOf, memberLiterals, propertyOf, styleOf, withLines } from '../../scaffold/object-text.ts'
import { editedFile } from '../../scaffold/registry-text.ts'
import { isPlatformsUrl } from '../2-read/exports/posts.ts'
import type { About, Item, Person, Reading } from '../types.ts'
import { authorOfListing, type OldAddresses } from './old-addresses.ts'

/** The one who wrote most of the posts that name an author, if most posts do. */
function mainAuthor(items: Item[]): Person | undefined {
  const posts = items.filter(item => item.type === 'articles' && !item.facts.draft)
  const [most = []] = [
    ...Map.groupBy(
      posts.flatMap(item => item.facts.authors),
      author => author.name,
    ).values(),
  ].sort((a, b) => b.length - a.length)
  return most.length * 2 > posts.length ? most[0] : undefined
}

/** The default author, and then the others who had a page of their own. */
function authorsToFill(about: About, { items, listings }: Reading): SiteConfig['authors'] {
  const posts = items.filter(item => item.type === 'articles' && !item.facts.draft)
  const main = about.author ? { name: about.author } : mainAuthor(items)
  const hadPage = new Set(listings.flatMap(path => authorOfListing(path) ?? []))
  const others = posts.flatMap(post => post.facts.authors).filter(({ name }) => hadPage.has(topicSlug(name)))
  // The first would be credited with every post that names nobody.
  const mayAddOthers = main || posts.every(post => post.facts.authors.length)
  const authors = [...(main ? [main] : []), ...(mayAddOthers ? others : [])]
  return authors.length ? Object.fromEntries(authors.map(author => [slugify(author.name), author])) : undefined
}

async function ownSettings(files: ProjectFiles): Promise<SiteConfig> {
  return (await evaluateModule(files, SITE_CONFIG)).exports.default as SiteConfig
}

/** The old blog's values for those settings that are still as `pushpost init` leaves them. */
export async function settingsToFill(
  files: ProjectFiles,
  about: About,
  reading: Reading,
): Promise<Partial<SiteConfig>> {
  const own = await ownSettings(files)
  const filled: Partial<SiteConfig> = {
    url:
      isPlaceholderUrl(own.url) && about.url && !isPlatformsUrl(about.url) ? about.url.replace(/\/$/, '') : undefined,
    name: own.name === basename(files.root) ? about.name : undefined,
    description: own.description ? undefined : about.description,
    language: (own.language ?? 'en') === 'en' ? about.language : undefined,
    timeZone: (own.timeZone ?? 'UTC') === 'UTC' ? about.timeZone : undefined,
    authors: own.authors ? undefined : authorsToFill(about, reading),
  }
  return Object.fromEntries(
    Object.entries(filled).filter(([name, value]) => value !== undefined && value !== own[name as keyof SiteConfig]),
  )
}

function settingsObject(source: string): NonNullable<ReturnType<typeof findObject>> {
  const object = findObject(source, 'default')
  if (!object) {
    throw new OwnerError(
      `${SITE_CONFIG}\n  The import adds settings, and can do so only to an object written out here, as in: ` +
        'export default { … }. Write it so.',
    )
  }
  return object
}

/** The settings' text with these values in place of those that it has. */
function withSettings(written: string, values: Partial<SiteConfig>): string {
  let source = written
  for (const [name, value] of Object.entries(values)) {
    const object = settingsObject(source)
    const { quote, step } = styleOf(source, object)
    const old = propertyOf(object, name)
    const [member] = memberLiterals({ [name]: value }, quote)
    source = old
      ? source.slice(0, old.start) + member + source.slice(old.end)
      : withLines(source, object, [`${member},`], step)
  }
  return source
}

/** The settings' text with more members in the list or object at `path`, which is made if it is missing. */
function withMore(source: string, path: string[], more: unknown[] | Record<string, unknown>): string {
  let node = settingsObject(source)
  const { quote, step } = styleOf(source, node)
  const members = Array.isArray(more) ? more.map(item => literalOf(item, quote)) : memberLiterals(more, quote)
  if (!members.length) return source
  for (const [depth, name] of path.entries()) {
    const inner = propertyOf(node, name)?.value
    const isList = Array.isArray(more) && depth === path.length - 1
    if (!inner) return withMore(withLines(source, node, [`${name}: ${isList ? '[]' : '{}'},`], step), path, more)
    if (!(isList ? inner.elements : inner.properties)) {
      const brackets = isList ? '[ ]' : '{ }'
      throw new OwnerError(
        `${SITE_CONFIG} › ${path.join(' › ')}\n  The import adds to this, and can do so only where it is written ` +
          `out in ${brackets}. Write it so.`,
      )
    }
    node = inner
  }
  return withLines(
    source,
    node,
    members.map(member => `${member},`),
    step,
  )
}

/** Copied pages are not ours to mend, and must not stop a deploy. */
const RULES_FOR_COPIED_PAGES = ['head', 'link', 'image', 'sitemap']

interface SettingsEditor {
  /** Whether no import has added this setting, or this member of it. */
  isNew: (setting: string, member?: string) => boolean
  isUnset: (setting: keyof SiteConfig) => Promise<boolean>
  fill: (values: Partial<SiteConfig>) => void
  /** `copies` are the files that the import adds. */
  addOldAddresses: (moved: OldAddresses, copies: string[]) => void
  /** The names of what this run has filled in, and all that the record should keep. */
  filled: string[]
  added?: string[]
}

/**
 * Changes the settings' text in `texts`. What is in `earlier` was added once, and is never added again: the owner may
 * have removed it.
 */
export function settingsEditor(
  staged: ProjectFiles,
  texts: Map<string, string>,
  earlier: string[] | 'all',
): SettingsEditor {
  const added = earlier === 'all' ? undefined : [...earlier]
  const filled: string[] = []
  const known = new Set(added)
  const isNew = (setting: string, member?: string): boolean =>
    !!added && !known.has(member ? `${setting} ${member}` : setting)
  const edit = (change: (text: string) => string): void =>
    void texts.set(SITE_CONFIG, editedFile(staged, SITE_CONFIG, '', change))
  return {
    added,
    filled,
    isNew,
    isUnset: async setting => isNew(setting) && (await ownSettings(staged))[setting] === undefined,
    fill(values) {
      const wanted = Object.entries(values).filter(([name, value]) => value !== undefined && isNew(name))
      for (const list of [filled, added]) list?.push(...wanted.map(([name]) => name))
      edit(text => withSettings(text, Object.fromEntries(wanted)))
    },
    addOldAddresses({ feedAliases, redirects }, copies) {
      const pages = copies
        .filter(file => /^public\/.*\.html?$/i.test(file))
        .map(file => file.slice('public'.length).replace(/[*?()[\]{}!+@]/g, '\\$&'))
      const ignore = pages.flatMap(path => RULES_FOR_COPIED_PAGES.map(rule => ({ rule, path })))
      added?.push(
        ...feedAliases.map(path => `feedAliases ${path}`),
        ...Object.keys(redirects).map(path => `redirects ${path}`),
      )
      edit(text =>
        withMore(
          withMore(withMore(text, ['feedAliases'], feedAliases), ['redirects'], redirects),
          ['audit', 'ignore'],
          ignore,
        ),
      )
    },
  }
}
