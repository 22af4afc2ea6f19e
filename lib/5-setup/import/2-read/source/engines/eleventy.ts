import { posix } from 'node:path'
import { slugify } from '../../../../../1-read/catalog/slugs.ts'
import { OwnerError } from '../../../../../0-base/cli/errors.ts'
import { type Data, isFalse, readSettingsFile, textAt, textsAt } from '../data.ts'
import { asFolder, folderWith, guessPostFolders, MARKDOWN } from '../folders.ts'
import { expandPermalink } from '../permalink.ts'
import type { Source } from '../../../1-open/source.ts'
import type { Blog, Doc, Engine } from '../../../types.ts'
import { aboutFromScripts } from './script-site.ts'

const CONFIG = /^(?:\.eleventy|eleventy\.config)\.[cm]?[jt]s$/
const DATA_ENDINGS = ['json', '11tydata.json', '11tydata.js', '11tydata.cjs', '11tydata.mjs', '11tydata.ts']
const STRFTIME: Record<string, string> = { '%Y': ':year', '%m': ':month', '%d': ':day' }

/** A permalink's template as a pattern. Only the usual expressions are known, since none is run. */
function asPattern(template: string): string {
  return template.replace(/\{\{\s*(.*?)\s*\}\}/g, (whole, expression: string) => {
    const format = /^(?:page\.)?date\s*\|\s*date:\s*["']([%Ymd/-]+)["']$/.exec(expression)?.[1]
    if (format) return format.replace(/%./g, token => STRFTIME[token]!)
    if (/^title\s*\|\s*slug(?:ify)?$/.test(expression)) return ':title'
    if (/^page\.fileSlug(?:\s*\|\s*slug(?:ify)?)?$/.test(expression)) return ':name'
    if (expression === 'page.filePathStem') return ':stem'
    if (/^\w+$/.test(expression)) return `:${expression.toLowerCase()}`
    throw new OwnerError(
      `The old address is unknown, because ${whole} in its permalink is computed. ` +
        `Give --permalink, or add it to the entry's redirectFrom.`,
    )
  })
}

/** The last address that a script builds from the file's name, such as `/blog/${data.page.fileSlug}/`. */
function patternInScript(script: string): string | undefined {
  const found = [...script.matchAll(/`\/?([\w/-]*)\$\{[\w.?]*\bfileSlug\}(\/|\.html|\/index\.html)`/g)].at(-1)
  return found && `/${found[1]}:name${found[2]!.replace('index.html', '')}`
}

function read(source: Source): Blog | undefined {
  const root = folderWith(source, CONFIG) ?? (source.text('package.json').includes('"@11ty/eleventy"') ? '' : undefined)
  if (root === undefined) return undefined
  const config = source.text(
    source.files.find(file => file.startsWith(root) && CONFIG.test(file.slice(root.length))) ?? '',
  )
  const input = root + asFolder(/(?:\binput:|setInputDirectory\()\s*["']([^"']+)/.exec(config)?.[1] ?? '')
  const postFolders = guessPostFolders(source, input)
  const folderData = new Map<string, Data>()

  /** A folder's data file applies to all that is below it. */
  function dataOf(folder: string): Data {
    if (folder.length <= input.length) return {}
    if (!folderData.has(folder)) {
      const own = readSettingsFile(
        source,
        ...DATA_ENDINGS.map(ending => `${folder}${posix.basename(folder)}.${ending}`),
      )
      folderData.set(folder, { ...dataOf(folder.replace(/[^/]+\/$/, '')), ...own })
    }
    return folderData.get(folder)!
  }

  const scripts = source.files.filter(
    file => file.startsWith(root) && /(?:\.11tydata|eleventyComputed|eleventy(?:\.config)?)\.[cm]?[jt]s$/.test(file),
  )
  const COMPUTED = /\bpermalink["']?\s*(?:\(|:\s*(?![\s"']|false|`[^$`]*`)|(?<=["']),)/
  const computing = scripts.find(
    file =>
      COMPUTED.test(source.text(file)) &&
      (!file.includes('.11tydata') || postFolders.some(folder => file.startsWith(folder))),
  )
  const inScript = computing && patternInScript(source.text(computing))
  const stated = postFolders.map(folder => textAt(dataOf(folder), 'permalink'))
  const hasUnknownFilter = stated.some(template =>
    /\{[{%]/.test(
      template?.replace(/\{\{\s*(?:page\.)?\w+\s*(?:\|\s*(?:slug(?:ify)?|date:\s*["'][%Ymd/-]+["'])\s*)?\}\}/g, '') ??
        '',
    ),
  )

  function addresses(doc: Doc, pattern: string | undefined): string[] {
    const stem = (doc.folder + doc.path).slice(input.length).replace(/(?<=^|\/)([^/]+)\/\1$/, '$1')
    const own = textAt(doc.data, 'permalink')
    const isOwn = own && own !== textAt(dataOf(doc.file.replace(/[^/]+$/, '')), 'permalink')
    const guess = pattern ?? (own ? undefined : inScript)
    const template = doc.isPost && guess && !isOwn ? guess : asPattern(own ?? '/:stem/')
    return [
      expandPermalink(template, doc, {
        stem,
        ...(template === pattern ? {} : { title: slugify(textAt(doc.data, 'title') ?? doc.name) }),
      }),
    ]
  }

  const feedTemplates = source.files.filter(
    file => file.startsWith(input) && /(?:feed|rss|atom)[^/]*\.(?:njk|liquid)$|feed\/[^/]+\.njk$/.test(file),
  )
  const dataFiles = source.files.filter(file =>
    /(?:^|\/)_data\/(?:metadata|meta|site)\.(?:json|[cm]?js|ya?ml)$/.test(file),
  )
  return {
    about: aboutFromScripts(source, dataFiles),
    postFolders,
    pageFolders: [input],
    staticFolders: [`${root}public/`, `${root}static/`, input, root],
    whyAddressesAreGuessed: computing
      ? `The permalink in ${computing} is code, which the import does not run`
      : hasUnknownFilter
        ? "The posts' permalink is computed"
        : undefined,
    permalink: postFolders
      .map(
        (folder, index) => stated[index] ?? inScript ?? `${folder.slice(input.length - 1).replace(/^\/?/, '/')}:path/`,
      )
      .join(', '),
    feeds: [config, ...feedTemplates.map(source.text)]
      .flatMap(text => /(?:outputPath|permalink)["']?:\s*["']?\/?([\w/.-]+\.(?:xml|json))/.exec(text)?.[1] ?? [])
      .map(path => `/${path}`),
    listings: postFolders.map(folder => `/${folder.slice(input.length)}`),
    syntaxes: ['liquid'],
    variables: readSettingsFile(source, ...dataFiles.filter(file => file.endsWith('.json'))),
    publishes: file => MARKDOWN.test(file) && !/(?:^|\/)_(?:includes|layouts|data)\//.test(file),
    complete(doc) {
      doc.data = { ...dataOf(doc.file.replace(/[^/]+$/, '')), ...doc.data }
      // Eleventy gathers its posts by a tag.
      doc.data.tags = textsAt(doc.data, 'tags').filter(tag => !/^(?:posts?|all|nav)$/.test(tag))
      if (isFalse(doc.data.permalink)) doc.data.draft = 'Eleventy made no page of it'
    },
    addresses,
  }
}

export const eleventy: Engine = { name: 'eleventy', read }
