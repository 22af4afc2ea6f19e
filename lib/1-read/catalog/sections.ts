/** A site's sections: the setting as the owner writes it, and what is made of it. */
import { posix } from 'node:path'
import { z } from 'zod'
import { keptPathProblem, patternProblem } from './addresses.ts'
import { byLanguage } from './look-input.ts'
import { quote, type Report } from './problems.ts'
import { KEPT_AT_ROOT } from './slugs.ts'
import { BUILT_IN_SECTIONS, ENTRY_TYPES, type EntryType, type Section, type Site } from './types.ts'
import { line } from './values.ts'
import { wordingFields } from './wording-input.ts'

const NAME = /^[a-z][a-zA-Z\d]*(?:-[a-z][a-z\d]*)*$/
/** `tool` would share the tools' registry, and the others are keys of pages. */
const KEPT_NAMES = ['tool', 'archive', 'series', ...KEPT_AT_ROOT]

const sectionInput = z.object({
  /** Its name in the header and over its listing. By language: `{ en, de }`. */
  label: byLanguage(line).optional(),
  /** The lead of its listing. */
  description: byLanguage(line).optional(),
  /** The listing's address. Default: `/NAME/`. */
  path: line.optional(),
  /**
   * Its entries' addresses, with `:slug`, `:year`, `:month`, `:day` and `:category`. One that starts with a slash counts
   * from the site's root, and any other from `path`. Default: `:slug/`.
   */
  permalink: line.optional(),
  /** What the entries of a section of yours are. Default: `articles`. */
  like: z.enum(BUILT_IN_SECTIONS).optional(),
  /** `false` for a site that was never live at `/NAME/`, so that nothing redirects from there. */
  redirects: z.boolean().optional(),
  /** The words of its posts, in place of the site's. */
  announce: z.object(wordingFields).optional(),
})

export const sectionsInput = z.record(z.string(), sectionInput)

type Written = z.output<typeof sectionInput>

const isBuiltIn = (name: string): name is EntryType => ENTRY_TYPES.some(type => type === name)

function listingPath(name: string, { path }: Written, hasOwnPages: boolean, report: Report): string {
  if (name === 'pages' && path) report(['path'], 'Standalone pages have no listing. Give them a permalink instead.')
  if (name === 'pages' || !path) return name === 'pages' ? '/' : `/${name}/`
  const clean = posix.join('/', path, '/')
  const problem = path.includes(':')
    ? 'is the address of the listing, so it takes no pattern. Write that in permalink.'
    : (patternProblem(path) ?? (hasOwnPages ? undefined : keptPathProblem(clean)))
  if (problem) report(['path'], `${quote(path)} ${problem}`)
  else if (clean === '/' && !hasOwnPages) {
    report(['path'], "The home page is at /. For entries at the root, write permalink: '/:slug/' instead.")
  } else return clean
  return `/${name}/`
}

function entriesPattern({ permalink }: Written, path: string, hasOwnPages: boolean, report: Report): string {
  if (!permalink) return `${path}:slug/`
  const problem =
    patternProblem(permalink) ??
    (permalink.includes(':slug') ? undefined : 'has no :slug, so entries would share an address. Add it.') ??
    (permalink.endsWith('/') || hasOwnPages
      ? undefined
      : `must end with a slash, since each of our pages is a folder. Write ${permalink.replace(/(?:\.html?)?$/, '/')}.`)
  if (!problem) return permalink.startsWith('/') ? permalink : path + permalink
  report(['permalink'], `${quote(permalink)} ${problem}`)
  return `${path}:slug/`
}

function toSection(name: string, written: Written | undefined, hasOwnPages: boolean, report: Report): Section {
  const { label, description, like, redirects = true, announce = {} } = written ?? {}
  if (isBuiltIn(name) && like && like !== name)
    report(['like'], `Only a section of your own can be like another. Remove this.`)
  const path = listingPath(name, written ?? {}, hasOwnPages, report)
  const ownName = name.charAt(0).toUpperCase() + name.slice(1).replaceAll('-', ' ')
  return {
    name,
    type: isBuiltIn(name) ? name : (like ?? 'articles'),
    label: label ?? (isBuiltIn(name) ? undefined : ownName),
    description,
    path,
    permalink: entriesPattern(written ?? {}, path, hasOwnPages, report),
    statesPermalink: !!written?.permalink,
    isDeclared: !!written,
    redirectsDefaults: redirects && !hasOwnPages,
    announce,
  }
}

export function toSections(written: Record<string, Written>, hasOwnPages: boolean, report: Report): Section[] {
  const own = Object.keys(written).filter(name => {
    if (!NAME.test(name)) report(['sections', name], `"${name}" is not a section's name. Write it like talks.`)
    else if (KEPT_NAMES.includes(name)) report(['sections', name], `The site keeps the name "${name}". Choose another.`)
    else return !isBuiltIn(name)
  })
  const sections = [...BUILT_IN_SECTIONS, ...own, 'pages'].map(name =>
    toSection(name, written[name], hasOwnPages, (place, ...rest) => report(['sections', name, ...place], ...rest)),
  )
  for (const section of hasOwnPages ? [] : sections) {
    const first = sections.find(({ path }) => path.toLowerCase() === section.path.toLowerCase())!
    if (first === section) continue
    report(
      ['sections', (written[section.name]?.path ? section : first).name, 'path'],
      `${section.path} is the listing of both ${first.name} and ${section.name}. Give one of the two another path.`,
    )
  }
  return sections
}

type Sections = Pick<Site, 'sections'>

export function sectionOf({ sections }: Sections, name: string): Section {
  return sections.find(section => section.name === name)!
}

/** Those that have a listing. */
export function listedSections({ sections }: Sections): Section[] {
  return sections.filter(({ type }) => type !== 'pages')
}
