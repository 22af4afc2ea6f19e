import { isFalse, isTrue, readSettingsFile, textAt, textsAt, valueAt } from '../data.ts'
import { asFolder, folderWith, hasFolder } from '../folders.ts'
import { expandPermalink, withoutDate } from '../permalink.ts'
import type { Source } from '../../../1-open/source.ts'
import type { Blog, Doc, Engine } from '../../../types.ts'

/** Hexo's slug keeps capitals and any script. */
const slugize = (text: string): string =>
  text.replace(/[\s~`!@#$%^&*()_+=[\]{}|\\;:"'<>,.?/-]+/g, '-').replace(/^-|-$/g, '')

function read(source: Source): Blog | undefined {
  const root = folderWith(source, /^_config\.ya?ml$/) ?? ''
  const isHexo =
    source.text(`${root}package.json`).includes('"hexo"') ||
    hasFolder(source, `${root}scaffolds/`) ||
    (hasFolder(source, `${root}source/_posts/`) && !source.has(`${root}Gemfile`))
  if (!isHexo) return undefined
  const config = readSettingsFile(source, `${root}_config.yml`, `${root}_config.yaml`)
  const content = root + asFolder(textAt(config, 'source_dir') ?? 'source')
  const permalink = textAt(config, 'permalink') ?? ':year/:month/:day/:title/'
  const hasDateInName = textAt(config, 'new_post_name')?.startsWith(':year-')

  function addresses(doc: Doc, pattern: string | undefined): string[] {
    const own = textAt(doc.data, 'permalink')
    if (own) return [`/${own}`.replace(/^\/+/, '/')]
    if (!doc.isPost) return [`/${doc.path}${/\/index\.\w+$/.test(doc.file) ? '/' : '.html'}`]
    const inName = hasDateInName ? doc.path.replace(/[^/]+$/, withoutDate) : doc.path
    const title = textAt(doc.data, 'slug') ?? inName
    const categories = textsAt(doc.data, 'categories', 'category').map(name =>
      slugize(textAt(config, `category_map.${name.toLowerCase()}`) ?? name),
    )
    const defaults = Object.entries(valueAt(config, 'permalink_defaults') ?? {}).filter(([key]) => !doc.data[key])
    return [
      expandPermalink(pattern ?? permalink, doc, {
        ...Object.fromEntries(defaults),
        title,
        name: title.split('/').at(-1)!,
        post_title: slugize(textAt(doc.data, 'title') ?? doc.name).toLowerCase(),
        category: categories.join('/') || (textAt(config, 'default_category') ?? 'uncategorized'),
      }),
    ]
  }

  const types = textsAt(config, 'feed.type')
  const feeds = textsAt(config, 'feed.path')
  return {
    about: {
      url: textAt(config, 'url'),
      name: textAt(config, 'title'),
      description: textAt(config, 'description', 'subtitle'),
      language: textsAt(config, 'language')[0],
      timeZone: textAt(config, 'timezone'),
      author: textAt(config, 'author'),
    },
    subPath: textAt(config, 'root'),
    postFolders: [`${content}_posts/`, `${content}_drafts/`].filter(folder => hasFolder(source, folder)),
    pageFolders: [content],
    staticFolders: [content, `${root}themes/${textAt(config, 'theme')}/source/`],
    permalink,
    feeds: (feeds.length ? feeds : types.map(type => `${type}.xml`)).map(path => `/${path}`.replace(/^\/+/, '/')),
    listings: [`/${textAt(config, 'archive_dir') ?? 'archives'}/`],
    topicPath(kind, name) {
      const slug = slugize(name)
      return `/${textAt(config, kind === 'tags' ? 'tag_dir' : 'category_dir') ?? kind}/${textAt(config, 'filename_case') === '1' ? slug.toLowerCase() : slug}/`
    },
    syntaxes: ['liquid'],
    // Hexo's usual renderers keep line breaks unless they are told not to.
    breaks:
      !isFalse(valueAt(config, 'marked.breaks', 'markdown.render.breaks')) &&
      !source.text(`${root}package.json`).includes('renderer-pandoc'),
    variables: config,
    publishes: file =>
      /\.(?:md|markdown)$/i.test(file) && !/(?:^|\/)_(?!posts\/|drafts\/)/.test(file.slice(content.length)),
    complete({ data }) {
      if (isTrue(data.hide)) data.hidden = true
    },
    addresses,
    pictureBase: doc => doc.file.replace(/\.\w+$/, '/'),
  }
}

export const hexo: Engine = { name: 'hexo', read }
