import { posix } from 'node:path'
import type { ProjectFiles } from '../../../1-read/catalog/files.ts'
import { inOtherCase } from '../../../1-read/catalog/other-case.ts'
import { hasLocation } from '../../../2-make/images/location/clean.ts'
import { htmlAddresses } from '../../../1-read/markdown/layout.ts'
import type { Bring } from './bring-files.ts'
import type { OldTarget } from './find-target.ts'
import type { Item } from '../types.ts'
import type { Source } from '../1-open/source.ts'

type OldFile = Extract<OldTarget, { kind: 'file' }>

/** Chooses where the old blog's files go. No file of the site's is ever replaced. */
export interface Copies {
  /** The site's path to the source's. */
  planned: Map<string, string>
  /**
   * Gives the file's path in the site: under `public/` where that keeps its old address, else beside the item's body.
   */
  place: (target: OldFile, item: Item, isPublished: boolean) => Promise<string>
  /** The files that this import puts in `public/` for an item. */
  usedBy: (item: Item) => string[]
}

export function planCopies(
  source: Source,
  files: ProjectFiles,
  bring: Bring,
  claim: (file: string) => boolean,
): Copies {
  const planned = new Map<string, string>()
  const holders = new Map<string, string>()
  const users = new Map<string | undefined, Set<string>>()

  function take(path: string, file: string, mayBeNew: () => boolean): boolean {
    // In lower case, since macOS and Windows would write both names to one file.
    const holder = holders.get(path.toLowerCase())
    if (holder) return holder === file || (planned.has(path) && source.read(holder).equals(source.read(file)))
    if (files.has(path)) return source.read(file).equals(files.read(path))
    if (inOtherCase(files, path) || !mayBeNew()) return false
    holders.set(path.toLowerCase(), file)
    planned.set(path, file)
    return true
  }

  /** A page or a style sheet is of no use without the files that it loads. */
  async function placeItsFiles({ file, path }: OldFile, item: Item): Promise<void> {
    const text = source.text(file)
    const addresses = file.endsWith('.css')
      ? (text.match(/(?<=url\(["']?)[^"')]+/g) ?? [])
      : htmlAddresses(text).map(({ value }) => value)
    for (const address of addresses) {
      const inner = await bring(address, { ...item, doc: { ...item.doc, file }, addresses: [path!] }, false)
      if (inner?.kind === 'file' && inner.path && !inner.guessedFor) await place(inner, item, true)
    }
  }

  async function place(target: OldFile, item: Item, isPublished: boolean): Promise<string> {
    const { file, path } = target
    const inPublic = `public${path}`
    const isNew = !planned.has(inPublic)
    // public/ is published whole, and as it is: with a draft's pictures, and with the place where a photo was taken.
    const mayBePublic = path && isPublished && !(isNew && hasLocation(source.read(file)))
    if (mayBePublic && take(inPublic, file, () => claim(path))) {
      if (planned.has(inPublic)) users.set(item.body, (users.get(item.body) ?? new Set<string>()).add(inPublic))
      if (isNew && planned.has(inPublic) && /\.(?:html?|css)$/i.test(file)) await placeItsFiles(target, item)
      return inPublic
    }
    const { name, ext } = posix.parse(file)
    for (let count = 1; ; count++) {
      const beside = `${item.body!.replace(/(?:\/index)?\.\w+$/, '')}/${name}${count > 1 ? `-${count}` : ''}${ext}`
      if (take(beside, file, () => true)) return beside
    }
  }
  return { planned, place, usedBy: item => [...(users.get(item.body) ?? [])] }
}
