import type { Warning } from '../types.ts'
import type { Note } from './note.ts'
import type { Origin, Traced } from './traced.ts'

/** A note that has a page. */
export interface PublishedNote {
  file: string
  title: string
  /** Its page, from the site's root. */
  path: string
  /** The names that its owner knows to lead nowhere. */
  deadLinks: string[]
  read: () => Note
}

/** What a name in a note stands for. The text of a private note cannot be reached from here. */
export type Named =
  { kind: 'note'; note: PublishedNote } | { kind: 'private' } | { kind: 'file'; file: string } | { kind: 'missing' }

export interface Vault {
  find: (name: string, from: string) => Named
  breaksLines: boolean
}

export interface NoteWarning extends Warning, Origin {
  /**
   * The link that it is about. It is not in the message, so that a vault's many links to private notes make one
   * warning.
   */
  link?: string
}

/** The state of writing one page's text. */
export interface Writing {
  vault: Vault
  host: PublishedNote
  /** The twin goes without what only our page can show: ids, sizes and folding. */
  reader: 'page' | 'twin'
  /** The labels like ours for inline footnotes that the page's own note has already. */
  ownLabels: Set<string>
  /** The footnotes to add at the end, by label. */
  footnotes: Map<string, Traced>
  embedCount: number
  warnings: NoteWarning[]
}

/** The note that is being written out: the page's own, or one that it embeds. */
export interface Scope extends PublishedNote {
  note: Note
  writing: Writing
  /** The embeds that led here. */
  via: { file: string; offset: number }[]
  /** Keeps the ids and footnotes of an embedded text apart from the others on the page. */
  prefix: string
  originAt: (offset: number) => Origin
}

export function warnAt({ writing, originAt }: Scope, offset: number, message: string, link?: string): void {
  writing.warnings.push({ ...originAt(offset), message, link })
}
