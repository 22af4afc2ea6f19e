/** The list by which `announce` learns which version of each entry is live, with no mark in any page. */
import { hash } from 'node:crypto'
import { z } from 'zod'
import { decodeText } from '../../0-base/text/decode.ts'
import { hashOf } from '../../0-base/text/hash.ts'
import type { ProjectFiles } from '../../1-read/catalog/files.ts'
import { besidePage } from '../../1-read/catalog/paths.ts'
import type { Entry } from '../../1-read/catalog/types.ts'
import { applyEdits, layoutOf } from '../../1-read/markdown/layout.ts'
import { withoutComments } from '../../1-read/markdown/obsidian/comments.ts'
import { parseMarkdown } from '../../1-read/markdown/parser.ts'
import { readMarkdown } from '../../1-read/markdown/read.ts'
import type { Cache } from '../files/cache.ts'
import type { OutputFile } from '../files/output.ts'

export const VERSIONS_FILE = 'pushpost-versions.json'
const FORMAT = 1
const HASH_LENGTH = 16
/** A text with neither a comment nor a definition need not be parsed. */
const MAY_HIDE_TEXT = /<!--|\]:/

const listed = z.object({ source: z.string(), twin: z.string().optional() })
const versionList = z.object({ version: z.literal(FORMAT), entries: z.record(z.string(), listed) })

/** `source` is the entry's `versionOf`, and `twin` the start of its twin's SHA-256. */
export type Listed = z.infer<typeof listed>

type Files = Pick<ProjectFiles, 'read'>

/** A checkout may have other line ends than its commit, and a private note leaves empty lines behind. */
function linesOf(text: string): string {
  return text
    .split(/\r\n?|\n/)
    .map(line => line.trimEnd())
    .filter(Boolean)
    .join('\n')
}

/** Without what the page leaves out, or the hash could confirm a guess at a private note. */
function publicMarkdown(entry: Entry, files: Files): string {
  const read = entry.body && readMarkdown(files.read(entry.body), entry.lang, entry)
  if (!read || !('source' in read)) return ''
  const source = entry.vault ? withoutComments(read.source).text : read.source
  if (!MAY_HIDE_TEXT.test(source)) return source
  const { comments } = layoutOf(parseMarkdown(source))
  return applyEdits(
    source,
    comments.map(span => ({ ...span, text: '' })),
  )
}

/**
 * A hash of what an entry says, from its own sources alone, so that a build and a commit give the same. Dates are left
 * out: no post shows one, and a registry may work them out anew in each run.
 */
export function versionOf(entry: Entry, files: Files): string {
  const { title, description, path, canonical, lang, tags, image, takeaways, faq, links, application, seo } = entry
  const facts = [title, description, path, canonical, lang, tags.map(tag => tag.label), image, seo.ogImage]
  const sections = [takeaways, faq, links, application?.features, linesOf(seo.seoContent ?? '')]
  const view = entry.component ? decodeText(files.read(entry.component)) : ''
  const parts = [JSON.stringify([facts, sections]), linesOf(publicMarkdown(entry, files)), linesOf(view)]
  // macOS may spell a file's name decomposed where git does not, and a title may come from that name.
  return hashOf(...parts.map(part => part.normalize())).slice(0, HASH_LENGTH)
}

/** Each entry's `versionOf`. Only an entry that has changed since the last build has its text parsed. */
export function versionsOf(entries: Entry[], files: Files, cache: Cache): Map<Entry, string> {
  const slot = cache.slot<Map<string, string>>('versions')
  const before = slot.read()
  const byInputs = new Map<string, string>()
  const versions = new Map<Entry, string>()
  for (const entry of entries) {
    // Each file is read once, so that a save during the build cannot put a new version under the old inputs.
    const paths = [entry.body, entry.component].filter(path => path !== undefined)
    const sources = new Map(paths.map(path => [path, files.read(path)]))
    const inputs = hashOf(JSON.stringify(entry), ...sources.values())
    const version = before?.get(inputs) ?? versionOf(entry, { read: path => sources.get(path)! })
    byInputs.set(inputs, version)
    versions.set(entry, version)
  }
  slot.write(byInputs)
  return versions
}

/**
 * `versions` has each entry's `versionOf`. `hashes` has the SHA-256 of each built file, by its path without the leading
 * slash.
 */
export function versionsFile(versions: Map<Entry, string>, hashes: Map<string, string>): OutputFile {
  const lines = [...versions].map(([entry, source]) => {
    const twin = hashes.get(besidePage(entry.path, 'index.md').slice(1))?.slice(0, HASH_LENGTH)
    return `${JSON.stringify(entry.key)}:${JSON.stringify({ source, twin })}`
  })
  return { path: `/${VERSIONS_FILE}`, contents: `{"version":${FORMAT},"entries":{\n${lines.sort().join(',\n')}\n}}\n` }
}

/** By key. Undefined for any other text, such as the page with which a host answers every path. */
export function parseVersions(text: string): Map<string, Listed> | undefined {
  try {
    return new Map(Object.entries(versionList.parse(JSON.parse(text)).entries))
  } catch {
    return undefined
  }
}

/** An upload in FTP's text mode changes the line ends. */
export function isListedTwin(twin: string, { twin: listedHash }: Listed): boolean {
  return !listedHash || [twin, twin.replaceAll('\r\n', '\n')].some(text => hash('sha256', text).startsWith(listedHash))
}
