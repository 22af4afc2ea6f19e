import { evaluateModule } from './evaluate.ts'
import { isPlainObject } from './fields.ts'
import type { ProjectFiles } from './files.ts'
import { callsIn, type Folder, foldersIn } from './folder/folders.ts'
import { otherCase } from './other-case.ts'
import { REGISTRY_FILES } from './paths.ts'
import { quote, UnreadableError } from './problems.ts'
import type { EntryType, Problem } from './types.ts'

export interface RegistryFile {
  type: EntryType
  written: [slug: string, entry: unknown][]
  folders: Folder[]
  /**
   * The folders that `fromFolder` was called with while it ran, and those of them that reached the registry, as
   * written.
   */
  called: string[]
  spread: string[]
  problems: Problem[]
  sources: string[]
}

export async function readRegistry(files: ProjectFiles, type: EntryType): Promise<RegistryFile> {
  const file = REGISTRY_FILES[type]
  if (!files.has(file)) {
    const hint = otherCase(files, file)
    if (hint) throw UnreadableError.at(file, [], `This registry does not exist.${hint} Rename that file with git mv.`)
    return { type, written: [], folders: [], called: [], spread: [], problems: [], sources: [] }
  }
  const { exports, called, problems, sources } = await evaluateModule(files, file)
  const registry = exports[type]
  if (!isPlainObject(registry)) {
    throw UnreadableError.at(
      file,
      [],
      `It exports no object named "${type}". Write: export const ${type} = { 'my-slug': { … } }`,
    )
  }
  const spread = callsIn(registry).map(({ folder }) => folder)
  return {
    type,
    written: Object.entries(registry),
    folders: foldersIn(type, registry),
    called,
    spread,
    problems,
    sources,
  }
}

/** `Object.entries(fromFolder(…))` is empty, which would drop a whole folder without a word. */
export function lostFolders(registries: RegistryFile[]): Problem[] {
  const spread = registries.flatMap(registry => registry.spread)
  return registries.flatMap(({ type, called }) =>
    called
      .filter(folder => !spread.includes(folder))
      .map((folder): Problem => ({
        severity: 'warning',
        file: REGISTRY_FILES[type],
        place: ['fromFolder'],
        message:
          'No registry holds this folder, so it adds no entry. Its result cannot be filtered or mapped: ' +
          `write { ...fromFolder(${quote(folder)}) }.`,
      })),
  )
}

/**
 * The folder that a new file of this registry belongs in, if it reads any: the first that is no vault, else the first
 * vault.
 */
export async function folderOf(files: ProjectFiles, type: EntryType): Promise<Folder | undefined> {
  const { folders } = await readRegistry(files, type)
  return folders.find(({ obsidian }) => !obsidian) ?? folders[0]
}
