import { slug } from 'github-slugger'
import { textAt } from '../data.ts'
import { folderWith, guessPostFolders } from '../folders.ts'
import { expandPermalink } from '../permalink.ts'
import type { Source } from '../../../1-open/source.ts'
import type { Blog, Doc, Engine } from '../../../types.ts'
import { aboutFromScripts, feedRoutes, routePrefix } from './script-site.ts'

const CONFIG = /^astro\.config\.[cm]?[jt]s$/
const SETTINGS = /^(?:astro[\w-]*\.config|src\/(?:site\.)?(?:config|consts|constants))\.[cm]?[jt]s$/

function read(source: Source): Blog | undefined {
  const root = folderWith(source, CONFIG)
  if (root === undefined) return undefined
  const pages = `${root}src/pages/`
  const collections = [`${root}src/content/`, `${root}src/data/`, `${root}content/`]
  const postFolders = [...collections, pages].flatMap(folder => guessPostFolders(source, folder))
  const settings = source.files.filter(file => file.startsWith(root) && SETTINGS.test(file.slice(root.length)))
  const closing = settings.some(file => /trailingSlash:\s*["']never/.test(source.text(file))) ? '' : '/'

  function patternOf(folder: string): string {
    const collection = folder.split('/').at(-2)!
    const prefix = folder.startsWith(pages)
      ? folder.slice(pages.length - 1)
      : (routePrefix(source, pages, collection) ?? `/${collection}/`)
    return `${prefix}:slug${closing}`
  }

  function addresses(doc: Doc, pattern: string | undefined): string[] {
    const parts = doc.path.split('/').filter(part => !part.startsWith('_'))
    const path = doc.file.startsWith(pages)
      ? parts.join('/')
      : (textAt(doc.data, 'slug', 'postslug') ?? parts.map(part => slug(part)).join('/'))
    if (doc.isPost) return [expandPermalink(pattern ?? patternOf(doc.folder), doc, { slug: path })]
    return [`/${doc.file.startsWith(pages) ? path : path.split('/').at(-1)}${closing}`]
  }

  return {
    about: aboutFromScripts(source, settings),
    postFolders,
    pageFolders: [pages, ...collections],
    staticFolders: [`${root}public/`, root],
    permalink: [...new Set(postFolders.map(patternOf))].join(', '),
    feeds: feedRoutes(source, pages),
    listings: postFolders.map(folder => patternOf(folder).split(':')[0]!),
    syntaxes: ['directives'],
    complete(doc) {
      if (/\/_[^/]*$/.test(doc.file)) doc.data.draft = 'Astro passes over a file whose name begins with _'
    },
    addresses,
  }
}

export const astro: Engine = { name: 'astro', read }
