import { isScalar, isSeq, parseDocument } from 'yaml'
import { decodeText } from '../../../0-base/text/decode.ts'
import { hashOf } from '../../../0-base/text/hash.ts'
import type { EntryInput } from '../../../1-read/catalog/entry-input.ts'
import type { ProjectFiles } from '../../../1-read/catalog/files.ts'
import { readData } from '../../../1-read/catalog/folder/front-matter-data.ts'
import { type FileInput, frontMatterOf } from '../../../1-read/catalog/folder/write.ts'
import type { Entry } from '../../../1-read/catalog/types.ts'
import { findFrontMatter } from '../../../1-read/markdown/front-matter.ts'
import { findObject, memberLiterals, propertyOf, styleOf, withLines } from '../../scaffold/object-text.ts'

/** An entry's fields under the names that its registry or its front matter has them by. */
export type Stored = Record<string, unknown>

export const fingerprint = (value: unknown): string => hashOf(JSON.stringify(value)).slice(0, 10)

/** A body without its front matter, and with plain line ends. */
export function textOfBody(files: ProjectFiles, { body, isFile }: Pick<Entry, 'body' | 'isFile'>): string {
  const text = decodeText(files.read(body!))
  return text.slice((isFile && findFrontMatter(text)?.end) || 0).replace(/^\n+/, '')
}

/** Undefined for front matter that is no longer YAML. */
export function storedInFile(text: string): Stored | undefined {
  const frontMatter = findFrontMatter(text)
  const read = frontMatter?.format === 'yaml' ? readData(frontMatter) : undefined
  return read && 'data' in read ? read.data : undefined
}

export function frontMatterFor({ body: _body, ...fields }: EntryInput): string {
  return frontMatterOf(fields as FileInput)
}

export function asStored(fields: EntryInput, isFile: boolean | undefined): Stored {
  return isFile ? storedInFile(frontMatterFor(fields))! : JSON.parse(JSON.stringify(fields))
}

/** A file's front matter with these changes. Undefined removes a field. The owner's other lines and comments stay. */
export function changedFrontMatter(text: string, changes: Stored): string {
  const { written, end } = findFrontMatter(text)!
  if (!Object.keys(changes).length) return text.slice(0, end)
  const document = parseDocument(written.replace(/^\n/, ''))
  for (const [name, value] of Object.entries(changes)) {
    const node = document.createNode(value)
    if (isSeq(node)) node.flow = node.items.every(isScalar)
    if (value === undefined) document.delete(name)
    else document.set(name, node)
  }
  return `---\n${document.toString({ lineWidth: 0, flowCollectionPadding: false })}---\n`
}

/** The slugs of the entries that a registry writes out as objects, whose fields can be changed in place. */
export function writtenOut(source: string, type: string): Set<string | undefined> {
  const entries = findObject(source, type)?.properties?.filter(({ value }) => value?.properties) ?? []
  return new Set(entries.map(({ key }) => key?.name ?? key?.value))
}

/** A registry with these changes to its entries, by slug. Nothing else in its text changes. */
export function changedRegistry(written: string, type: string, changes: Map<string, Stored>): string {
  const registry = findObject(written, type)!
  const { quote, step } = styleOf(written, registry)
  let source = written
  // From the end, so that what stands before keeps its place.
  for (const { key, value: entry } of registry.properties!.toReversed()) {
    const own = changes.get(key?.name ?? key?.value ?? '')
    if (!own) continue
    const added = memberLiterals(
      Object.fromEntries(Object.entries(own).filter(([name]) => !propertyOf(entry!, name))),
      quote,
    )
    if (added.length)
      source = withLines(
        source,
        entry!,
        added.map(member => `${member},`),
        step,
      )
    for (const { key: field, start, end } of entry!.properties!.toReversed()) {
      const name = field?.name ?? field?.value ?? ''
      if (!Object.hasOwn(own, name)) continue
      const [member] = memberLiterals({ [name]: own[name] }, quote)
      source = member
        ? source.slice(0, start) + member + source.slice(end)
        : source.slice(0, start).replace(/\n?[ \t]*$/, '') + source.slice(end).replace(/^\s*,/, '')
    }
  }
  return source
}
