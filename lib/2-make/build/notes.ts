import { posix } from 'node:path'
import { storedPath } from '../../1-read/catalog/other-case.ts'
import type { Entry } from '../../1-read/catalog/types.ts'
import { type Note, readNote } from '../../1-read/markdown/obsidian/note.ts'
import { translateNote } from '../../1-read/markdown/obsidian/translate.ts'
import { nameKey, vaultFiles, type VaultFiles } from '../../1-read/markdown/obsidian/vault-files.ts'
import type { Named, PublishedNote, Vault } from '../../1-read/markdown/obsidian/writing.ts'
import { readMarkdown } from '../../1-read/markdown/read.ts'
import { HOLDS_NOTES } from '../content/locate.ts'
import type { Cache } from '../files/cache.ts'
import type { Plan } from './plan.ts'

/** What a build looks notes up in. Where several entries have one body or one alias, a published one counts. */
interface Index {
  vaults: Map<string, VaultFiles>
  byBody: Map<string | undefined, Entry>
  byAlias: Map<string, Entry>
}

const indexes = new WeakMap<Plan, Index>()

function indexOf(plan: Plan): Index {
  if (!indexes.has(plan)) {
    const entries = plan.entries.toSorted((a, b) => Number(a.status === 'published') - Number(b.status === 'published'))
    indexes.set(plan, {
      vaults: new Map(),
      byBody: new Map(entries.map(entry => [entry.body, entry])),
      byAlias: new Map(
        entries.flatMap(entry =>
          (entry.aliases ?? []).map(alias => [`${entry.vault} ${nameKey(alias)}`, entry] as const),
        ),
      ),
    })
  }
  return indexes.get(plan)!
}

/**
 * What a note says is cached by its text alone. What its links and embeds lead to is looked up in every build, so it is
 * never stale.
 */
function noteOf({ files }: Plan, entry: Entry, cache: Cache): PublishedNote {
  let note: Note | undefined
  function read(): Note {
    if (note) return note
    // The plan has refused a body that cannot be read.
    const { source } = readMarkdown(files.read(entry.body!), entry.lang, entry) as { source: string }
    const slot = cache.slot<Note>('note', source)
    note = slot.read()
    if (!note) slot.write((note = readNote(source)))
    return note
  }
  return { file: entry.body!, title: entry.title, path: entry.path, deadLinks: entry.deadLinks, read }
}

/** The text of an entry that is a note of a vault, as ordinary Markdown for its page and for its twin. */
export function noteTexts(
  plan: Plan,
  host: Entry,
  cache: Cache,
): Record<'page' | 'twin', ReturnType<typeof translateNote>> {
  const { vaults, byBody, byAlias } = indexOf(plan)
  const folder = host.vault!
  if (!vaults.has(folder)) vaults.set(folder, vaultFiles(plan.files, folder))
  const { find, breaksLines } = vaults.get(folder)!
  const notes = new Map([[host.body!, noteOf(plan, host, cache)]])

  function named(name: string, from: string): Named {
    const file =
      find(name, from) ??
      storedPath(plan.files, posix.join(posix.dirname(from), name)) ??
      byAlias.get(`${folder} ${nameKey(name)}`)?.body
    if (!file) return { kind: 'missing' }
    const entry = byBody.get(file)
    if (!entry) return HOLDS_NOTES.test(file) ? { kind: 'private' } : { kind: 'file', file }
    // The dev server has the drafts too, but shows a published note as the site will.
    if (entry.status !== 'published' && host.status === 'published') return { kind: 'private' }
    if (!entry.vault) return { kind: 'file', file }
    if (!notes.has(file)) notes.set(file, noteOf(plan, entry, cache))
    return { kind: 'note', note: notes.get(file)! }
  }
  const vault: Vault = { find: named, breaksLines }
  return {
    page: translateNote(notes.get(host.body!)!, vault, 'page'),
    twin: translateNote(notes.get(host.body!)!, vault, 'twin'),
  }
}
