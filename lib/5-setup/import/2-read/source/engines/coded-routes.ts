import type { Source } from '../../../1-open/source.ts'
import type { Blog, Engine } from '../../../types.ts'
import { textAt } from '../data.ts'
import { folderWith, guessPostFolders, MARKDOWN } from '../folders.ts'
import { expandPermalink, usualAddresses } from '../permalink.ts'
import { aboutFromScripts, feedRoutes } from './script-site.ts'

/**
 * Gatsby and Next.js have no convention for a post's address: the blog's own code makes it. These only guess, and say
 * so.
 */

const ROOTS = ['content/', 'src/content/', 'data/', 'src/pages/', 'src/', 'pages/', 'public/', '']

/** The path before a post's name in most of the links between the posts. */
function prefixInLinks(source: Source, folder: string): string | undefined {
  const texts = source.files.filter(file => file.startsWith(folder) && MARKDOWN.test(file))
  const names = new Set(
    texts.map(file =>
      file
        .replace(/(?:\/index)?\.\w+$/, '')
        .split('/')
        .at(-1),
    ),
  )
  const links = texts.flatMap(file => [...source.text(file).matchAll(/\]\((\/(?:[\w-]+\/)*?)([\w-]+)\/?[#)]/g)])
  const prefixes = Map.groupBy(
    links.filter(([, , name]) => names.has(name)),
    ([, prefix]) => prefix!,
  )
  return [...prefixes].sort((a, b) => b[1].length - a[1].length)[0]?.[0]
}

/** The path before the parameter in a route of Next.js, such as `app/blog/[slug]/page.tsx`. */
function prefixInRoutes(source: Source, root: string): string | undefined {
  const route = /^(?:src\/)?(?:app|pages)(\/(?:[^/[]+\/)*)\[[^/]*(?:slug|id)\]+(?:\/page|\/index)?\.[jt]sx?$/i
  const prefixes = source.files.flatMap(
    file => route.exec(file.slice(root.length))?.[1]?.replace(/\([^/]*\)\//g, '') ?? [],
  )
  return prefixes.find(prefix => /blog|post|article|writing/.test(prefix)) ?? prefixes.find(prefix => prefix === '/')
}

function codedRoutes(name: string, label: string, config: RegExp): Engine {
  function read(source: Source): Blog | undefined {
    const root = folderWith(source, config)
    if (root === undefined) return undefined
    const postFolders =
      ROOTS.values()
        .map(folder => guessPostFolders(source, root + folder))
        .find(folders => folders.length) ?? []
    const patterns = new Map(
      postFolders.map(folder => {
        const prefix =
          prefixInLinks(source, folder) ?? prefixInRoutes(source, root) ?? `/${folder.split('/').at(-2) ?? ''}/`
        return [folder, `${prefix}:slug/`.replace('//', '/')]
      }),
    )
    const settings = source.files.filter(file =>
      /^(?:gatsby-config|(?:data\/)?site-?(?:metadata|config)|config\/website)\.[cm]?[jt]s$/i.test(
        file.slice(root.length),
      ),
    )
    return {
      about: aboutFromScripts(source, settings),
      postFolders,
      pageFolders: ['content/', 'src/content/', 'src/pages/', 'pages/', ''].map(folder => root + folder),
      staticFolders: [`${root}public/`, `${root}static/`],
      permalink: [...new Set(patterns.values())].join(', '),
      whyAddressesAreGuessed: `A ${label} site makes its addresses in code, which the import does not run`,
      feeds: [
        ...feedRoutes(source, `${root}app/`),
        ...source.files.flatMap(
          file => /^app(\/(?:rss|feed|atom)\.xml)\/route\./.exec(file.slice(root.length))?.[1] ?? [],
        ),
      ],
      syntaxes: ['jsx'],
      isMdx: name === 'next',
      addresses(doc, pattern) {
        const slug = textAt(doc.data, 'slug')
        if (!pattern && slug?.startsWith('/')) return [slug]
        return doc.isPost && pattern
          ? [expandPermalink(pattern, doc)]
          : usualAddresses(doc, patterns.get(doc.folder) ?? '/:slug/')
      },
    }
  }
  return { name, read }
}

export const gatsby = codedRoutes('gatsby', 'Gatsby', /^gatsby-config\.[cm]?[jt]s$/)
export const next = codedRoutes('next', 'Next.js', /^next\.config\.[cm]?[jt]s$/)
