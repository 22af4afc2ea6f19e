import { Document, isScalar, visit } from 'yaml'
import type { EntryInput } from '../entry-input.ts'
import { holdIn } from './privacy.ts'

/** An entry's fields as a file holds them: the file is its own body, and `component` is a path. */
export type FileInput = Omit<EntryInput, 'body' | 'component'> & { slug?: string; component?: string }

/** Front matter that reads back as these fields, with its two lines of `---` and a closing line break. */
export function frontMatterOf(fields: FileInput): string {
  const data = Object.fromEntries(
    Object.entries(fields).map(([name, value]) => [name === 'published' ? 'date' : name, value]),
  )
  // A tag such as "private" would hold the file back.
  if (!fields.draft && holdIn({ tags: fields.tags, category: fields.category }, true)) data.publish = true
  const document = new Document(data, { aliasDuplicateObjects: false })
  visit(document, {
    Seq(_key, list) {
      list.flow = list.items.every(isScalar)
    },
  })
  return `---\n${document.toString({ lineWidth: 0, flowCollectionPadding: false })}---\n`
}
