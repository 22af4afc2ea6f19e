import { distance } from 'fastest-levenshtein'
import { evaluateModule } from './evaluate.ts'
import { isPlainObject } from './fields.ts'
import type { ProjectFiles } from './files.ts'
import { callsIn, type Folder, foldersIn } from './folder/folders.ts'
import { otherCase } from './other-case.ts'
import { exportName, registryFile, SITE_CONFIG } from './paths.ts'
import { quote, UnreadableError } from './problems.ts'
import type { Problem, Site } from './types.ts'

export interface RegistryFile {
  section: string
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

export async function readRegistry(files: ProjectFiles, section: string): Promise<RegistryFile> {
  const file = registryFile(section)
  if (!files.has(file)) {
    const hint = otherCase(files, file)
    if (hint) throw UnreadableError.at(file, [], `This registry does not exist.${hint} Rename that file with git mv.`)
    return { section, written: [], folders: [], called: [], spread: [], problems: [], sources: [] }
  }
  const { exports, called, problems, sources } = await evaluateModule(files, file)
  const name = exportName(section)
  const registry = exports[name]
  if (!isPlainObject(registry)) {
    throw UnreadableError.at(
      file,
      [],
      `It exports no object named "${name}". Write: export const ${name} = { 'my-slug': { … } }`,
    )
  }
  const spread = callsIn(registry).map(({ folder }) => folder)
  return {
    section,
    written: Object.entries(registry),
    folders: foldersIn(section, registry),
    called,
    spread,
    problems,
    sources,
  }
}

/** `Object.entries(fromFolder(…))` is empty, which would drop a whole folder without a word. */
export function lostFolders(registries: RegistryFile[]): Problem[] {
  const spread = registries.flatMap(registry => registry.spread)
  return registries.flatMap(({ section, called }) =>
    called
      .filter(folder => !spread.includes(folder))
      .map((folder): Problem => ({
        severity: 'warning',
        file: registryFile(section),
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
export async function folderOf(files: ProjectFiles, section: string): Promise<Folder | undefined> {
  const { folders } = await readRegistry(files, section)
  return folders.find(({ obsidian }) => !obsidian) ?? folders[0]
}

/** Registries that nothing reads, and sections of the owner's that have none. `sources` are the modules that were read. */
export function strayRegistries(site: Site, files: ProjectFiles, sources: string[]): Problem[] {
  const wanted = site.sections.map(({ name }) => registryFile(name))
  // A site with pages of its own may keep other things in registries.
  const unread = (site.hasOwnPages ? [] : files.list('utils')).flatMap((file): Problem[] => {
    const name = /^utils\/([a-z]\w*)Registry\.[jt]s$/.exec(file)?.[1]
    if (!name || sources.includes(file)) return []
    const meant = wanted.find(other => !files.has(other) && distance(other, file) <= 1)
    const fix = meant ? `Rename it to ${meant}.` : `To publish it, add sections: { ${name}: {} } to ${SITE_CONFIG}.`
    return [{ severity: 'warning', file, place: [], message: `No section reads this registry. ${fix}` }]
  })
  const missing = site.sections.filter(({ name, type }) => name !== type && !files.has(registryFile(name)))
  return [
    ...unread,
    ...missing.map(({ name }): Problem => ({
      severity: 'warning',
      file: SITE_CONFIG,
      place: ['sections', name],
      message: `There is no ${registryFile(name)}, so this section is empty. To start it, run: npx pushpost new ${name} "Title"`,
    })),
  ]
}
