import { textAt } from '../data.ts'
import { folderWith, guessPostFolders } from '../folders.ts'
import { expandPermalink } from '../permalink.ts'
import type { Source } from '../../../1-open/source.ts'
import type { Blog, Doc, Engine } from '../../../types.ts'
import { aboutFromScripts, feedRoutes, routePrefix } from './script-site.ts'

/** A number in front of a name orders the files, and is no part of the address. */
const refine = (path: string): string =>
  path
    .replace(/(?<=^|\/)\d+\.(?=\D)|\.draft$/g, '')
    .toLowerCase()
    .replaceAll(' ', '-')

function read(source: Source): Blog | undefined {
  const root = folderWith(source, /^nuxt\.config\.[cm]?[jt]s$/, 'content/')
  if (root === undefined) return undefined
  const content = `${root}content/`
  const configs = ['nuxt.config.ts', 'nuxt.config.js', 'app.config.ts', 'app/app.config.ts'].map(file => root + file)
  const postFolders = guessPostFolders(source, content)

  function patternOf(folder: string): string {
    const own = refine(folder.slice(content.length - 1))
    const route = [`${root}app/pages/`, `${root}pages/`]
      .map(pages => routePrefix(source, pages, own.split('/').at(-2)!))
      .find(Boolean)
    // A route at the root serves every folder under its own name.
    const isItsRoute = route && route !== '/' && (postFolders.length === 1 || route.endsWith(own))
    return `${isItsRoute ? route : own}:path`
  }

  function addresses(doc: Doc, pattern: string | undefined): string[] {
    const own = textAt(doc.data, 'path', '_path')
    return [
      own ??
        expandPermalink(doc.isPost ? (pattern ?? patternOf(doc.folder)) : '/:path', doc, { path: refine(doc.path) }),
    ]
  }

  return {
    about: aboutFromScripts(source, configs),
    postFolders,
    pageFolders: [content],
    staticFolders: [`${root}public/`, `${root}static/`],
    permalink: [...new Set(postFolders.map(patternOf))].join(', '),
    feeds: [
      ...feedRoutes(source, `${root}server/routes/`),
      ...configs.flatMap(file => source.text(file).match(/(?<=["'])\/(?:rss|feed|atom)\.(?:xml|json)(?=["'])/g) ?? []),
    ],
    listings: postFolders.map(folder => patternOf(folder).split(':')[0]!),
    syntaxes: ['components'],
    complete(doc) {
      if (doc.path.endsWith('.draft')) doc.data.draft = true
      doc.name = refine(doc.name)
    },
    addresses,
    // Nuxt Image puts its provider's address before a picture's path.
    pictureBase({ data }) {
      const provider = textAt(data, 'provider')?.replace(/\W/g, '')
      return (
        provider &&
        new RegExp(`\\b${provider}:\\s*\\{\\s*baseURL:\\s*["'](https?:[^"']+?)/?["']`)
          .exec(configs.map(source.text).join())?.[1]
          ?.concat('/')
      )
    },
  }
}

export const nuxtContent: Engine = { name: 'nuxt-content', read }
