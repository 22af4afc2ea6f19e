import type { Source } from '../../1-open/source.ts'

export const MARKDOWN = /\.(?:md|markdown|mdown|mkdn?|mdx)$/i
const POST_FOLDER = /^_?(?:posts?|blogs?|articles?|writing|notes|news|drafts)$/i
const DATE_IN_FRONT_MATTER =
  /^(?:const )?["']?(?:date|pub(?:lish)?_?(?:date|ed)\w*|created\w*)["']?\s*[:=]\s*["']?\w*.*\d/im
const DATE_IN_ADDRESS = /^(?:permalink|url|path)\s*[:=].*\d{4}\/\d\d?\/\d\d?/m

/**
 * The shallowest folder, at most two levels down, that holds a file of this name, and the folder `inner` if one is
 * given.
 */
export function folderWith(source: Source, name: RegExp, inner = ''): string | undefined {
  const pattern = new RegExp(`^((?:[^/]+/){0,2}?)${name.source.replace(/^\^/, '')}`)
  return source.files
    .flatMap(file => pattern.exec(file)?.[1] ?? [])
    .sort((a, b) => a.length - b.length)
    .find(folder => hasFolder(source, folder + inner))
}

export function hasFolder(source: Source, folder: string): boolean {
  return source.files.some(file => file.startsWith(folder))
}

/** `./a/b` as `a/b/`, and `.` as nothing. */
export function asFolder(path: string): string {
  return path
    .replaceAll('\\', '/')
    .split('/')
    .filter(part => part && part !== '.')
    .map(part => `${part}/`)
    .join('')
}

export function looksDated(source: Source, file: string): boolean {
  if (/\d{4}[-/]\d\d?[-/]\d\d?/.test(file)) return true
  const start = source.text(file).slice(0, 3000)
  return DATE_IN_FRONT_MATTER.test(start) || DATE_IN_ADDRESS.test(start)
}

/**
 * The folders directly under `root` that hold posts, by their name or their dates. Failing those, `root` itself, if it
 * has a dated text.
 */
export function guessPostFolders(source: Source, root: string): string[] {
  const texts = source.files.filter(file => file.startsWith(root) && MARKDOWN.test(file))
  const byFolder = Map.groupBy(texts, file => /^[^/]+\//.exec(file.slice(root.length))?.[0] ?? '')
  const isDated = (files: string[]): boolean =>
    files.filter(file => looksDated(source, file)).length * 2 >= files.length
  const folders = [...byFolder]
    // One text with its pictures, in a folder of its own, is no section.
    .filter(
      ([folder, files]) =>
        folder &&
        !/^_?pages?\/$/.test(folder) &&
        !files.every(file => /^index\.[^/]+$/.test(file.slice((root + folder).length))),
    )
    .filter(([folder, files]) => POST_FOLDER.test(folder.slice(0, -1)) || isDated(files))
    .map(([folder]) => root + folder)
  const rest = texts.filter(file => !folders.some(folder => file.startsWith(folder)))
  const datedInRest = rest.filter(file => looksDated(source, file)).length
  return datedInRest > texts.length - rest.length ? [...folders, root] : folders
}
