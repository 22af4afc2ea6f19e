import { Document, isScalar, visit } from 'yaml'
import type { EntryInput } from '../entry-input.ts'

/** An entry's fields as a file holds them: the file is its own body, and `component` is a path. */
export type FileInput = Omit<EntryInput, 'body' | 'component'> & { slug?: string, component?: string }

/** Front matter that reads back as these fields, with its two lines of `---` and a closing line break. */
export function frontMatterOf(fields: FileInput): string {
  const named = Object.entries(fields).map(([name, value]) => [name === 'published' ? 'date' : name, value])
  const document = new Document(Object.fromEntries(named), { aliasDuplicateObjects: false })
  visit(document, {
    Seq(_key, list) {
      list.flow = list.items.every(isScalar)
    },
  })
  return `---\n${document.toString({ lineWidth: 0, flowCollectionPadding: false })}---\n`
}
