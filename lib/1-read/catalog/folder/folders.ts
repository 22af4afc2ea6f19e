import { posix } from 'node:path'
import { didYouMean } from '../../../0-base/text/suggest.ts'
import { isPlainObject } from '../fields.ts'
import { projectPath, registryFile } from '../paths.ts'
import { quote, UnreadableError } from '../problems.ts'
import type { FolderCall } from './from-folder.ts'

/** A folder that a registry reads. */
export interface Folder {
  section: string
  /** From the project's root. */
  path: string
  obsidian: boolean
  nuxtContent?: boolean
}

const OPTIONS = ['obsidian', 'nuxtContent']

function toFolder(section: string, { folder, options }: FolderCall): Folder {
  const file = registryFile(section)
  function refuse(message: string): never {
    throw UnreadableError.at(file, ['fromFolder'], message)
  }
  if (typeof folder !== 'string' || !folder.trim())
    refuse(`${quote(folder)} is not a folder. Write fromFolder('~/content/${section}').`)
  const path = posix.normalize(`${projectPath(folder, file)}/`).slice(0, -1)
  const isOutside = !path || /^(?:\.\.?|[a-z]:)(?:\/|$)/i.test(path)
  if (isOutside) refuse(`${quote(folder)} is not a folder inside the project. Write one like '~/content/${section}'.`)
  if (/^public(?:\/|$)/.test(path))
    refuse(`Everything in public/ is published as it is, drafts too. Move the folder to app/content/${section}.`)
  // With a slip here, a vault's %%comments%% would be published.
  if (!isPlainObject(options)) refuse(`${quote(options)} is not its options. Write { obsidian: true }, or nothing.`)
  for (const [name, value] of Object.entries(options)) {
    if (!OPTIONS.includes(name))
      refuse(`"${name}" is not an option.${didYouMean(name, OPTIONS) || ` They are ${OPTIONS.join(' and ')}.`}`)
    if (typeof (value ?? false) !== 'boolean')
      refuse(`${name} is ${quote(value)}. Write true or false, without quotes.`)
  }
  return { section, path, obsidian: !!options.obsidian, ...(options.nuxtContent ? { nuxtContent: true } : {}) }
}

/** The calls of `fromFolder` that were spread into an object. */
export function callsIn(registry: object): FolderCall[] {
  return Object.getOwnPropertySymbols(registry)
    .filter(mark => mark.description === 'fromFolder')
    .map(mark => Reflect.get(registry, mark))
}

export function foldersIn(section: string, registry: object): Folder[] {
  return callsIn(registry).map(call => toFolder(section, call))
}

/** The outermost vault that holds a path. */
export function vaultAround(path: string, folders: Folder[]): string | undefined {
  return folders
    .filter(folder => folder.obsidian && `${path}/`.startsWith(`${folder.path}/`))
    .map(folder => folder.path)
    .sort()[0]
}
