import { posix } from 'node:path'
import { parse as parseJson } from 'jsonc-parser'
import { decodeText } from '../../../0-base/text/decode.ts'
import type { ProjectFiles } from '../files.ts'
import type { Folder } from './folders.ts'
import type { Data } from './front-matter-data.ts'
import { type Hold, saysPublic, SETTLE } from './privacy.ts'

const PRIVATE_FOLDER = /^(?:_.*|[\d\s._-]*(?:drafts?|private|templates?|trash))$/i
/** What Dropbox, Obsidian Sync and Syncthing call the losing side of two edits. */
const CONFLICT_COPY = /conflicted copy|\.sync-conflict-/i
const PERSONAL_FOLDER = /^[\d\s._-]*(?:clippings|meetings|daily(?: notes)?|journal|diary)$/i
const DAY = /^\d{4}-\d\d-\d\d$/
const OR_MARK = 'to publish it, or add draft: true to end this warning.'

/** Places that a vault's own settings set apart, as paths from the project's root. */
interface VaultPlaces {
  templates: string[]
  /** Daily notes, and what is under "Excluded files". */
  personal: string[]
}

/** The folder may be a part of the vault, so its settings are looked for above it too. */
function vaultPlaces(files: ProjectFiles, folder: string): VaultPlaces {
  const roots = folder.split('/').map((_, index, names) => names.slice(0, index + 1).join('/'))
  const paths = (file: string, name: string): string[] =>
    ['', ...roots].flatMap(root => {
      const path = posix.join(root, '.obsidian', file)
      const value: unknown = files.has(path) ? parseJson(decodeText(files.read(path)))?.[name] : undefined
      const named = [value]
        .flat()
        .filter(item => typeof item === 'string')
        .filter(item => /[^/]/.test(item))
      return named.map(item => posix.join(root, item).replace(/^\/|\/$/g, ''))
    })
  // An owner who names such a folder in the registry means to publish from it.
  const inside = (places: string[]): string[] => places.filter(place => !`${folder}/`.startsWith(`${place}/`))
  return {
    templates: inside([
      ...paths('templates.json', 'folder'),
      ...paths('daily-notes.json', 'template'),
      ...paths('plugins/templater-obsidian/data.json', 'templates_folder'),
    ]),
    personal: inside([...paths('daily-notes.json', 'folder'), ...paths('app.json', 'userIgnoreFilters')]),
  }
}

export interface PrivatePlaces {
  /** Templates and drawings, which are no entries at all. */
  isLeftOut: (file: string) => boolean
  /** `name` is the file's path under the folder, without `.md` or `/index.md`. */
  holdAt: (file: string, name: string, data: Data) => Hold | undefined
}

/** What a file's place in its folder says about whether it is public. */
export function privatePlaces(files: ProjectFiles, { path, obsidian }: Folder): PrivatePlaces {
  const { templates, personal } = obsidian ? vaultPlaces(files, path) : { templates: [], personal: [] }
  const isAt =
    (file: string) =>
    (place: string): boolean =>
      file === place || file === `${place}.md` || file.startsWith(`${place}/`)
  return {
    isLeftOut: file => /\.excalidraw\.md$/i.test(file) || templates.some(isAt(file)),
    holdAt(file, name, data) {
      const folders = name.split('/')
      const own = folders.pop()!
      const folder = folders.find(folder => PRIVATE_FOLDER.test(folder))
      if (folder) return { warning: `It is in the folder "${folder}", so it is a draft. Move it out ${OR_MARK}` }
      if (own.startsWith('_')) return { warning: `Its name starts with _, so it is a draft. Rename it ${OR_MARK}` }
      if (CONFLICT_COPY.test(own))
        return { warning: 'It is a copy from a conflict, so it is a draft. Merge it into the original, and delete it.' }
      const isPersonal =
        DAY.test(own) || folders.some(folder => PERSONAL_FOLDER.test(folder)) || personal.some(isAt(file))
      if (!obsidian || !isPersonal || saysPublic(data)) return undefined
      return {
        warning: `It is among the vault's daily notes, meetings, clippings or excluded files, so it is a draft. ${SETTLE}`,
      }
    },
  }
}
