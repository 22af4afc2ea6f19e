import { posix } from 'node:path'
import type { ProjectFiles } from '../../../1-read/catalog/files.ts'
import { measure } from '../../../2-make/images/measure.ts'
import { htmlAddresses } from '../../../1-read/markdown/layout.ts'
import type { OldSite, OldTarget } from './find-target.ts'
import type { Item } from '../2-read/source/items.ts'
import { bodyFile } from './slugs.ts'
import type { Source } from '../1-open/source.ts'

type OldFile = Extract<OldTarget, { kind: 'file' }>

/** Chooses where the old blog's files go. No file of the site's is ever replaced. */
export interface Copies {
  /** The site's path to the source's. */
  planned: Map<string, string>
  /** Gives the file's path in the site: under `public/` where that keeps its old address, else beside the item's body. */
  place: (target: OldFile, item: Item, isPublished: boolean) => Promise<string>
}

export function planCopies(source: Source, files: ProjectFiles, old: OldSite, claim: (file: string) => boolean): Copies {
  const planned = new Map<string, string>()
  const holders = new Map<string, string>()

  function take(path: string, file: string, mayBeNew: () => boolean): boolean {
    // In lower case, since macOS and Windows would write both names to one file.
    const holder = holders.get(path.toLowerCase())
    if (holder) return holder === file
    if (files.has(path)) return source.read(file).equals(files.read(path))
    if (!mayBeNew()) return false
    holders.set(path.toLowerCase(), file)
    planned.set(path, file)
    return true
  }

  /** A page or a style sheet is of no use without the files that it loads. */
  async function placeItsFiles({ file, path }: OldFile, item: Item): Promise<void> {
    const text = source.text(file)
    const addresses = file.endsWith('.css')
      ? text.match(/(?<=url\(["']?)[^"')]+/g) ?? []
      : htmlAddresses(text).map(({ value }) => value)
    for (const address of addresses) {
      const inner = old.find(address, { ...item, doc: { ...item.doc, file }, addresses: [path!] }, false)
      if (inner?.kind === 'file' && inner.path && !inner.isGuess) await place(inner, item, true)
    }
  }

  async function place(target: OldFile, item: Item, isPublished: boolean): Promise<string> {
    const { file, path } = target
    const inPublic = `public${path}`
    if (planned.get(inPublic) === file) return inPublic
    // public/ is published whole, and as it is: with a draft's pictures, and with the place where a photo was taken.
    const mayBePublic = path && isPublished && !(/\.(?:jpe?g|png|webp|tiff?)$/i.test(file) && (await measure(source.read(file)))?.hasLocation)
    if (mayBePublic && take(inPublic, file, () => claim(path))) {
      if (planned.has(inPublic) && /\.(?:html?|css)$/i.test(file)) await placeItsFiles(target, item)
      return inPublic
    }
    const { name, ext } = posix.parse(file)
    for (let count = 1; ; count++) {
      const beside = `${bodyFile(item).slice(0, -'.md'.length)}/${name}${count > 1 ? `-${count}` : ''}${ext}`
      if (take(beside, file, () => true)) return beside
    }
  }
  return { planned, place }
}
