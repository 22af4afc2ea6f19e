/** Finds the posts of a site that uses Nuxt Content. */
import { posix } from 'node:path'
import { decodeText } from '../../0-base/text/decode.ts'
import type { ProjectFiles } from '../../1-read/catalog/files.ts'
import { readData } from '../../1-read/catalog/folder/front-matter-data.ts'
import { MARKDOWN_FILE } from '../../1-read/catalog/folder/list.ts'
import { contentAddress } from '../../1-read/catalog/folder/nuxt-content.ts'
import { writtenNames } from '../../1-read/catalog/folder/spellings.ts'
import { findFrontMatter } from '../../1-read/markdown/front-matter.ts'

export interface ContentFolder {
  /** From the project's root. */
  path: string
  /** Its listing, and what its entries' addresses start with. */
  listing: string
  /** A collection puts it somewhere other than its folder says. */
  isMoved: boolean
  count: number
}

const USUAL_NAMES = /(?:blog|posts|articles|news|writing)$/

function isDated(files: ProjectFiles, file: string): boolean {
  const frontMatter = findFrontMatter(decodeText(files.read(file)))
  const read = frontMatter && readData(frontMatter)
  return !!read && 'data' in read && writtenNames(read.data).has('published')
}

/** `source: { include: 'blog/**', prefix: '/notes' }`, with its two fields in either order. */
function prefixOf(config: string, name: string): string | undefined {
  const source = config
    .match(/\{[^{}]*\binclude\s*:[^{}]*\}/g)
    ?.find(text => new RegExp(`include\\s*:\\s*["'\`]${name}/`).test(text))
  return /\bprefix\s*:\s*["'`]([^"'`]*)/.exec(source ?? '')?.[1]
}

/** The folders of `content/` whose files mostly have a date, the likeliest to be the blog first. */
export function contentFolders(files: ProjectFiles): ContentFolder[] {
  const config = files.has('content.config.ts') ? decodeText(files.read('content.config.ts')) : ''
  const texts = files.list('content').filter(file => MARKDOWN_FILE.test(file))
  const folders = [...Map.groupBy(texts, file => posix.dirname(file).split('/').slice(0, 2).join('/'))]
  return folders
    .map(([path, own]) => ({ path, all: own.length, count: own.filter(file => isDated(files, file)).length }))
    .filter(({ all, count }) => count * 2 >= all)
    .map(({ path, count }) => {
      const prefix = prefixOf(config, posix.basename(path).replace(/\W/g, '\\$&'))
      return {
        path,
        count,
        isMoved: prefix !== undefined,
        listing: posix.join('/', prefix ?? contentAddress(`${path}/index.md`), '/'),
      }
    })
    .sort((a, b) => Number(USUAL_NAMES.test(b.path)) - Number(USUAL_NAMES.test(a.path)) || b.count - a.count)
}
