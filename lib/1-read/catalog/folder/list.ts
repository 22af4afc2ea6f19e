import { posix } from 'node:path'
import { decodeText } from '../../../0-base/text/decode.ts'
import { closestWord } from '../../../0-base/text/suggest.ts'
import type { ProjectFiles } from '../files.ts'
import { inSources, registryFile } from '../paths.ts'
import { type Report, reporter } from '../problems.ts'
import { sectionOf } from '../sections.ts'
import type { EntryType, Problem, Site } from '../types.ts'
import { type Folder, vaultAround } from './folders.ts'

export const MARKDOWN_FILE = /\.(?:md|markdown)$/i

export interface ListedFolder extends Folder {
  type: EntryType
  /** The Markdown files that are its own. Of two folders, one inside the other, the inner one has its files. */
  texts: string[]
}

/** The folder of Markdown that a missing one differs from by a slip, by case, or by `app/`. */
function folderMeant(path: string, files: ProjectFiles, taken: Folder[]): string | undefined {
  const folders = new Set<string>()
  for (const file of files.list(path.split('/')[0]!.toLowerCase()).filter(file => MARKDOWN_FILE.test(file))) {
    folders.add(posix.dirname(file).split('/').slice(0, path.split('/').length).join('/'))
  }
  for (const folder of taken) folders.delete(folder.path)
  const differing = (other: string): [string, string][] =>
    path
      .split('/')
      .map((name, index): [string, string] => [name, other.split('/')[index] ?? ''])
      .filter(([name, otherName]) => name !== otherName)
  const moved = path.startsWith('app/') ? path.slice('app/'.length) : `app/${path}`
  return (
    [...folders].find(other => differing(other).every(([name, otherName]) => closestWord(name, [otherName]))) ??
    (files.list(moved).some(file => MARKDOWN_FILE.test(file)) && !taken.some(folder => folder.path === moved)
      ? moved
      : undefined)
  )
}

/** Git keeps no empty folder, so a missing one is an error only where its name looks like a slip. */
function reportEmpty({ path }: Folder, files: ProjectFiles, others: Folder[], report: Report): void {
  const meant = folderMeant(path, files, others)
  if (files.has(path)) report([], `${path} is a file. Name the folder that holds it.`)
  else if (meant)
    report(
      [],
      `There is no folder ${path}. Did you mean ` +
        `'${meant.startsWith('app/') ? meant.replace('app', '~') : `~~/${meant}`}'?`,
    )
  else
    report(
      [],
      `There is no file in ${path}, so it adds no entry. ` +
        'Add a Markdown file there, or correct the path (~/ stands for app/).',
      'warning',
    )
}

/** Why a file that looks like a post is none. GitHub's editor adds no ending to a name, and Notepad adds its own. */
function whyUnread(file: string, files: ProjectFiles): string | undefined {
  const ending = posix.extname(file).toLowerCase()
  if (ending === '.mdx')
    return 'MDX is not read, so this file is no entry. Save it as .md, or convert it with "pushpost import".'
  const isMisnamed =
    ['', '.txt'].includes(ending) &&
    /^\s*(?:---|\+\+\+)\s*\n\s*\w+ *[:=]/.test(decodeText(files.read(file).subarray(0, 200)))
  return isMisnamed
    ? 'It starts with front matter, but only a file whose name ends in .md is an entry. Rename it.'
    : undefined
}

/** `part-2` before `part-10`. It decides the order of entries with one date. */
function inNaturalOrder(files: string[]): string[] {
  const padded = new Map(files.map(file => [file, file.replace(/\d+/g, digits => digits.padStart(20, '0'))]))
  return files.toSorted((a, b) => Number(padded.get(a)! > padded.get(b)!) - Number(padded.get(a)! < padded.get(b)!))
}

export function listFolders(written: Folder[], site: Site, files: ProjectFiles, problems: Problem[]): ListedFolder[] {
  const isThere = (path: string): boolean => files.list(path).length > 0
  const folders = site.hasOwnPages
    ? written.map(folder => ({ ...folder, path: inSources(folder.path).find(isThere) ?? folder.path }))
    : written
  return folders.flatMap(folder => {
    const report = reporter(problems, registryFile(folder.section), 'fromFolder')
    const first = folders.find(({ path }) => path === folder.path)!
    if (first !== folder) {
      report(
        [],
        `${folder.path} is also read by ${registryFile(first.section)}, and a file is one entry. ` +
          'Remove one of the two calls.',
      )
      return []
    }
    if (folder.nuxtContent && !site.hasOwnPages) {
      report([], 'nuxtContent is for a site whose own pages show these files. Remove it, or use pushpost/module.')
    }
    const listed = files.list(folder.path)
    if (!listed.length) reportEmpty(folder, files, folders, report)
    const inner = folders.filter(({ path }) => path.startsWith(`${folder.path}/`))
    const own = listed.filter(file => !inner.some(({ path }) => file.startsWith(`${path}/`)))
    for (const file of own) {
      const reason = whyUnread(file, files)
      if (reason) reporter(problems, file)([], reason, 'warning')
    }
    return [
      {
        ...folder,
        type: sectionOf(site, folder.section).type,
        obsidian: !!vaultAround(folder.path, folders),
        texts: inNaturalOrder(own.filter(file => MARKDOWN_FILE.test(file))),
      },
    ]
  })
}
