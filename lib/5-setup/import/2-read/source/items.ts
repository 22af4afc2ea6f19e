import { readOldPath } from '../../../../1-read/catalog/old-paths.ts'
import { messageOf, OwnerError } from '../../../../0-base/cli/errors.ts'
import { progress } from '../../../../0-base/cli/progress.ts'
import { textAt } from './data.ts'
import { findDocs, lineWith, readDoc, STANDALONE } from './docs.ts'
import { factsOf, unusedKeys } from './facts.ts'
import { usualAddresses } from './permalink.ts'
import { holdOf, isRepositoryNote } from './privacy.ts'
import type { Source } from '../../1-open/source.ts'
import type { Blog, Doc, Facts, Item, Note, NoteKind, Skipped } from '../../types.ts'

const LISTING = /^(?:archives?|blog|posts|articles|all-posts|year-archive)$/i
const OTHER_FORMAT = /\.(?:rst|adoc|asciidoc|org|textile|rmd|qmd)$/i
const OWN_PAGE = /^(?:404|error|search|tags?|categories|sitemap|offline)$/i

/** Why a file of the old blog is no entry here. */
function whyNoEntry(doc: Doc, blog: Blog): string | undefined {
  const { isPost, name, path, file, text, original, data } = doc
  if (isRepositoryNote(doc, blog)) return 'It looks like a note of the repository, and no page of the blog.'
  const role = [name, textAt(data, 'layout'), textAt(data, 'type')].filter(word => word !== undefined)
  const lost = text.trim() ? ' Its text was not brought in.' : ''
  if (/^_index\b/.test(name) || (path === 'index' && (!isPost || !textAt(data, 'date')))) {
    return `It is the home page or a listing, which the site makes itself.${lost}`
  }
  if (isPost) return original.trim() ? undefined : 'The file is empty.'
  const hasLittleText = text.trim().length < 500 || /\{%-?\s*(?:for|include)\s/.test(text)
  if (hasLittleText && role.some(word => OWN_PAGE.test(word) || LISTING.test(word)))
    return `The site makes this page itself.${lost}`
  if (file.endsWith('.html') && /\{%-?\s*for\s/.test(text))
    return 'It is a template, whose text only the old engine can make.'
  return text.trim() ? undefined : 'It has no text of its own.'
}

function oldAddresses(
  doc: Doc,
  facts: Facts,
  blog: Blog,
  pattern: string | undefined,
  note: (line: number, message: string) => void,
): Pick<Item, 'addresses' | 'aliases'> {
  let own: string[] = []
  try {
    own = (blog.addresses ?? usualAddresses)(doc, pattern)
  } catch (error) {
    if (!(error instanceof OwnerError)) throw error
    // A draft never had an address, and often lacks what one is made of.
    if (!facts.draft) note(1, error.message)
  }
  // Hugo counts a relative alias from the page's folder, and the others from the root.
  const aliases = facts.aliases.map(alias => {
    if (blog.syntaxes.join() !== 'hugo' || !own[0] || /^(?:\/|https?:)/.test(alias)) return alias
    return new URL(alias, `file://${own[0].replace(/\/$/, '')}`).pathname
  })
  const valid = (addresses: string[]): string[] =>
    addresses.flatMap(address => {
      const read = readOldPath(address, blog.about.url ?? 'https://old.invalid/')
      if ('problem' in read)
        note(lineWith(doc, address), `The old address "${address}" gets no redirect: it ${read.problem}`)
      return 'path' in read ? [read.path] : []
    })
  const others = valid(aliases)
  return { addresses: [...(facts.draft ? [] : valid(own)), ...others], aliases: others }
}

/** One note for each key that no field takes, at the first file that has it. */
function noteUnusedKeys(items: Item[]): void {
  const users = Map.groupBy(
    items.flatMap(item => unusedKeys(item.doc).map(key => ({ key, item }))),
    ({ key }) => key,
  )
  for (const [key, [first, ...others]] of users) {
    const { doc, notes } = first!.item
    const where = others.length ? `here and in ${others.length} more` : 'here'
    notes.push({
      kind: 'unused',
      file: doc.file,
      line: lineWith(doc, key),
      message: `The front matter "${key}" means nothing to an entry, so it is left out, ${where}.`,
    })
  }
}

/**
 * Reads every post and page. One that cannot be read is skipped, with the reason. `listings` are the old addresses of
 * lists of posts.
 */
export function readItems(
  source: Source,
  blog: Blog,
  options: { permalink?: string; timeZone: string },
): { items: Item[]; skipped: Skipped[]; listings: string[] } {
  const { permalink, timeZone } = options
  const found = findDocs(source, blog)
  const items: Item[] = []
  const listings = [...(blog.listings ?? [])]
  const skipped = source.unusableLinks
    .filter(file => /\.(?:md|markdown|mdx)$|(?:^|\/)[^.]+$/i.test(file))
    .map((file): Skipped => ({
      source: file,
      reason: "It is a symbolic link that leads out of the blog's folder. Put a copy in its place.",
    }))
  const inOtherFormats = source.files.filter(
    file => OTHER_FORMAT.test(file) && blog.postFolders.some(folder => folder && file.startsWith(folder)),
  )
  skipped.push(
    ...inOtherFormats.map(file => ({
      source: file,
      reason: 'It is not Markdown. With --published, it comes as the old site shows it.',
    })),
  )
  const done = progress('Reading', found.length)
  for (const place of found) {
    const notes: Note[] = []
    const noter =
      (kind: NoteKind) =>
      (line: number, message: string): void =>
        void notes.push({ kind, file: place.file, line, message })
    try {
      const doc = readDoc(source, blog, place, timeZone, notes)
      const hold = holdOf(doc, blog)
      if (hold?.reason) noter('draft')(1, `${hold.reason}, so it is a draft.`)
      const facts = { ...factsOf(doc, blog, timeZone, noter('fact')), draft: !!hold }
      const { addresses, aliases } = oldAddresses(doc, facts, blog, permalink, noter('address'))
      const reason = whyNoEntry(doc, blog)
      // Jekyll's usual themes put every page in the header.
      const isInHeader =
        blog.isKramdown ||
        STANDALONE.test(doc.name) ||
        ['menu', 'menus', 'eleventynavigation'].some(key => doc.data[key])
          ? undefined
          : false
      if (reason) skipped.push({ source: doc.file, reason })
      else
        items.push({
          doc,
          facts,
          type: doc.isPost ? 'articles' : 'pages',
          addresses,
          aliases,
          isInHeader,
          mayHaveBeenPublic: hold?.mayHaveBeenPublic,
          slug: '',
          notes,
        })
      if (reason && LISTING.test(doc.name)) listings.push(...addresses)
    } catch (error) {
      skipped.push({ source: place.file, reason: messageOf(error) })
    }
    done()
  }
  noteUnusedKeys(items)
  return { items, skipped, listings: [...new Set(listings)] }
}
