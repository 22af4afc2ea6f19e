import { type Data, isTrue, listAt, readSettingsFile, textAt, valueAt } from '../data.ts'
import { asFolder, folderWith, guessPostFolders, MARKDOWN } from '../folders.ts'
import { expandPermalink } from '../permalink.ts'
import type { Source } from '../../../1-open/source.ts'
import type { Blog, Doc, Engine } from '../../../types.ts'

const ENDINGS = ['toml', 'yaml', 'yml', 'json']
const USUAL_PERMALINK = '/:sections/:slugorfilename/'

/** Hugo drops the signs that a URL would have to encode, and makes hyphens of spaces. */
const urlize = (text: string): string =>
  text
    .trim()
    .replace(/[^\p{L}\p{M}\p{N}\s._/+~@-]/gu, '')
    .replace(/-?\s+-?/g, '-')

function readConfig(source: Source, root: string): Data {
  const read = (...stems: string[]): Data =>
    readSettingsFile(source, ...stems.flatMap(stem => ENDINGS.map(ending => `${root}${stem}.${ending}`)))
  const parts = ['params', 'languages', 'permalinks', 'markup'].map(
    name => [name, read(`config/_default/${name}`)] as const,
  )
  return {
    ...Object.fromEntries(parts),
    ...read('config/_default/hugo', 'config/_default/config'),
    ...read('hugo', 'config'),
  }
}

function read(source: Source): Blog | undefined {
  const root = folderWith(source, /^(?:config\/_default\/)?(?:hugo|config)\.(?:toml|ya?ml|json)$/, 'content')
  if (root === undefined) return undefined
  const config = readConfig(source, root)
  if (config.base_url || !['baseurl', 'languagecode', 'theme', 'title', 'permalinks'].some(key => textAt(config, key)))
    return undefined

  const mainLanguage = textAt(config, 'defaultcontentlanguage')?.toLowerCase() ?? 'en'
  const languages = Object.keys(config.languages ?? {})
  const contentOf = (language: string): string =>
    root + asFolder(textAt(config, `languages.${language}.contentdir`, 'contentdir') ?? 'content')
  const contents = [...new Set([mainLanguage, ...languages].map(contentOf))].sort((a, b) => b.length - a.length)
  const sections = [...new Set(contents.flatMap(content => guessPostFolders(source, content)))]
  const setting = (...paths: string[]): string | undefined =>
    textAt(config, ...paths.flatMap(path => [`languages.${mainLanguage}.${path}`, path]))
  const patternOf = (section: string): string | undefined =>
    textAt(config, `permalinks.page.${section}`, `permalinks.${section || '/'}`)
  const sectionNames = [
    ...new Set(sections.filter(folder => !contents.includes(folder)).map(folder => folder.split('/').at(-2)!)),
  ]
  const bundles = new Set(source.files.flatMap(file => /^(.*\/)index\.[^/]+$/.exec(file)?.[1] ?? []))
  const languageOf = ({ file }: Doc): string => {
    const inName = languages.find(language => file.toLowerCase().replace(MARKDOWN, '').endsWith(`.${language}`))
    return (
      inName ??
      [mainLanguage, ...languages].find(
        language => contentOf(language) === contents.find(content => file.startsWith(content)),
      ) ??
      mainLanguage
    )
  }
  const pathInContent = (doc: Doc): string[] =>
    (doc.folder + doc.path).slice(contents.find(content => doc.file.startsWith(content))?.length).split('/')

  function addresses(doc: Doc, pattern: string | undefined): string[] {
    const language = languageOf(doc)
    const prefix = language !== mainLanguage || isTrue(config.defaultcontentlanguageinsubdir) ? `/${language}` : ''
    const own = textAt(doc.data, 'url')
    if (own) return [`${own.startsWith('/') ? '' : `${prefix}/`}${own}`.replace(/(?<=\/[^./]+)$/, '/')]

    const parts = pathInContent(doc)
    const filename = parts.pop()!
    const slug = textAt(doc.data, 'slug')
    const title = textAt(doc.data, 'title') ?? filename
    const tokens = {
      section: parts[0] ?? '',
      sections: parts.join('/'),
      title,
      slug: slug ?? title,
      filename,
      contentbasename: filename,
      slugorfilename: slug ?? filename,
      slugorcontentbasename: slug ?? filename,
    }
    const template = (doc.isPost ? pattern : undefined) ?? patternOf(tokens.section.toLowerCase()) ?? USUAL_PERMALINK
    const path = urlize(expandPermalink(template, doc, tokens)).replace(/(?<!\/|\.html)$/, '/')
    const cased = isTrue(config.disablepathtolower) ? path : path.toLowerCase()
    return [prefix + (isTrue(config.uglyurls) ? cased.replace(/\/$/, '.html') : cased)]
  }

  return {
    about: {
      url: textAt(config, 'baseurl'),
      name: setting('title'),
      description: setting('params.description', 'description', 'params.subtitle'),
      language: setting('languagecode', 'locale') ?? mainLanguage,
      timeZone: setting('timezone'),
      author: setting('params.author.name', 'params.author', 'author.name', 'author'),
    },
    postFolders: sections,
    pageFolders: contents,
    staticFolders: [root + asFolder(textAt(config, 'staticdir') ?? 'static'), `${root}assets/`, ...contents],
    permalink:
      [...new Set(sectionNames.map(name => patternOf(name.toLowerCase()) ?? USUAL_PERMALINK))].join(', ') ||
      USUAL_PERMALINK,
    feeds: ['/', ...sectionNames.map(name => `/${name}/`)].map(
      folder => `${folder}${textAt(config, 'outputformats.rss.basename') ?? 'index'}.xml`,
    ),
    listings: sectionNames.map(name => `/${name.toLowerCase()}/`),
    topicPath: (kind, name) => `/${kind}/${urlize(name).toLowerCase()}/`,
    syntaxes: ['hugo'],
    breaks: isTrue(valueAt(config, 'markup.goldmark.renderer.hardwraps')),
    variables: config,
    // Another text in a post's own folder is one of its resources.
    publishes(file) {
      if (!MARKDOWN.test(file)) return false
      const folder = file.replace(/[^/]+$/, '')
      return /\/_?index\.[^/]+$/.test(file) || contents.includes(folder) || !bundles.has(folder)
    },
    complete(doc) {
      const language = languageOf(doc)
      const withoutLanguage = (path: string): string =>
        path.replace(new RegExp(`(?:(?:^|/)index)?\\.${language}$`, 'i'), '')
      doc.path = withoutLanguage(doc.path)
      doc.name = /^index\./.test(doc.name) ? doc.path.split('/').at(-1)! : withoutLanguage(doc.name)
      const { data } = doc
      if (language !== mainLanguage) data.lang = textAt(config, `languages.${language}.languagecode`) ?? language
      if (languages.length > 1) data.translationkey ??= pathInContent(doc).join('/')
      if (doc.isPost && sectionNames.length > 1 && !valueAt(data, 'categories', 'category'))
        data.category = pathInContent(doc).slice(0, -1)[0]
      data.featuredimage ??= valueAt(
        listAt(data, 'resources').find(resource => /^(?:featured|cover)/.test(textAt(resource, 'name') ?? '')),
        'src',
      )
      if (Date.parse(textAt(data, 'expirydate') ?? '') < Date.now()) data.draft = 'Its expiryDate has passed'
      if (isTrue(data.headless) || /never|false|link/.test(String(valueAt(data, 'build.render', '_build.render'))))
        data.draft = 'Hugo made no page of it'
    },
    addresses,
  }
}

export const hugo: Engine = { name: 'hugo', read }
