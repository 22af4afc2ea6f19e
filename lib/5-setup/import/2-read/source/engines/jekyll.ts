import { isPlainObject } from '../../../../../1-read/catalog/fields.ts'
import { type Data, isTrue, listAt, readSettingsFile, textAt, textsAt, valueAt } from '../data.ts'
import { asFolder, folderWith, MARKDOWN } from '../folders.ts'
import { expandPermalink } from '../permalink.ts'
import type { Source } from '../../../1-open/source.ts'
import type { Blog, Doc, Engine } from '../../../types.ts'

const STYLES: Record<string, string> = {
  date: '/:categories/:year/:month/:day/:title:output_ext',
  pretty: '/:categories/:year/:month/:day/:title/',
  ordinal: '/:categories/:year/:y_day/:title:output_ext',
  none: '/:categories/:title:output_ext',
}

/** Jekyll's two ways to make a slug. `pretty` keeps capitals and some signs. */
const pretty = (text: string): string => text.replace(/[^\p{M}\p{L}\p{Nd}._~!$&'()+,;=@]+/gu, '-').replace(/^-|-$/g, '')
const plain = (text: string): string =>
  text
    .toLowerCase()
    .replace(/[^\p{M}\p{L}\p{Nd}]+/gu, '-')
    .replace(/^-|-$/g, '')

function defaultsFor(config: Data, type: string, path: string): Data {
  const inScope = listAt(config, 'defaults').filter(
    rule =>
      path.startsWith(textAt(rule, 'scope.path')?.split('*')[0] ?? '') && (textAt(rule, 'scope.type') ?? type) === type,
  )
  return Object.assign({}, ...inScope.map(rule => valueAt(rule, 'values')).filter(isPlainObject))
}

function read(source: Source): Blog | undefined {
  const postFolders = [
    ...new Set(source.files.flatMap(file => /^(?:[^/]+\/){0,3}?_(?:posts|drafts)\//.exec(file) ?? [])),
  ]
  const configFolder = folderWith(source, /^_config\.(?:ya?ml|toml)$/)
  if (!postFolders.length && configFolder !== '') return undefined
  const config = readSettingsFile(source, ...['yml', 'yaml', 'toml'].map(ending => `${configFolder}_config.${ending}`))
  const root = (configFolder ?? '') + asFolder(textAt(config, 'source') ?? '')
  const style =
    textAt(defaultsFor(config, 'posts', '_posts'), 'permalink') ??
    textAt(config, 'collections.posts.permalink', 'permalink') ??
    'date'
  const permalink = STYLES[style] ?? style
  const subPath = textAt(config, 'baseurl')?.replace(/^https?:\/\/[^/]+/, '') ?? ''
  const url = textAt(config, 'url')?.replace(/\/$/, '')
  const excluded = [...textsAt(config, 'exclude').map(path => path.replace(/\/$/, '')), 'vendor']
  const collectionOf = (file: string): string => /^_([^/]+)\//.exec(file.slice(root.length))?.[1] ?? 'pages'
  const ownFeeds = ['feed.xml', 'atom.xml', 'rss.xml', 'assets/feed.xml', 'feed/index.xml'].filter(file =>
    source.has(root + file),
  )
  // jekyll-feed gives each post's id, which is its address without the ending. A feed of the blog's own mostly gives
  // the address.
  const feedGivesAddress =
    textAt(config, 'theme')?.includes('chirpy') || ownFeeds.some(file => !source.text(root + file).includes('post.id'))

  function addresses(doc: Doc, pattern: string | undefined): string[] {
    const collection = collectionOf(doc.file)
    const ending = permalink.endsWith('/')
      ? '/'
      : permalink.endsWith(':output_ext') || permalink.endsWith('.html')
        ? '.html'
        : ''
    const forPage =
      collection === 'pages'
        ? `/:path${/\/index\.\w+$/.test(doc.file) ? '/' : ending}`
        : `/${collection}/:path${ending}`
    const own = textAt(doc.data, 'permalink')
    const usual = doc.isPost
      ? (pattern ?? permalink)
      : (textAt(config, `collections.${collection}.permalink`) ?? forPage)
    const template = own && !(doc.isPost && own === style) ? own : (STYLES[usual] ?? usual)
    const slug = textAt(doc.data, 'slug') ?? doc.name
    const categories = [...new Set(textsAt(doc.data, 'categories', 'category').map(name => name.toLowerCase()))]
    const path = doc.isPost ? doc.path : doc.path.replace(`_${collection}/`, '')
    const tokens = {
      title: pretty(slug),
      slug: plain(slug),
      name: plain(doc.name),
      categories: categories.join('/'),
      slugified_categories: categories.map(plain).join('/'),
      collection,
      path,
    }
    // Jekyll takes the day in the blog's time zone, or else in its builder's, which on GitHub is UTC.
    const dates = textAt(config, 'timezone')
      ? [doc.date?.setZone(textAt(config, 'timezone'))]
      : [doc.date?.toUTC(), doc.date]
    return dates
      .map(date => expandPermalink(template, { ...doc, date: date?.isValid ? date : doc.date }, tokens))
      .flatMap(address => (/\/$|\.html?$/.test(address) ? [address] : [address, `${address}.html`]))
  }

  return {
    about: {
      url: url && (url.endsWith(subPath) ? url : url + subPath),
      name: textAt(config, 'title', 'name'),
      description: textAt(config, 'description', 'tagline', 'subtitle'),
      language: textAt(config, 'lang', 'locale', 'language'),
      timeZone: textAt(config, 'timezone'),
      author: textAt(config, 'author.name', 'author', 'social.name', 'owner.name'),
    },
    subPath,
    postFolders: postFolders.filter(
      folder => folder.startsWith(root) && !excluded.some(path => folder.startsWith(`${root}${path}/`)),
    ),
    pageFolders: [root],
    staticFolders: [root],
    permalink,
    feeds: [textAt(config, 'feed.path') ?? 'feed.xml', ...ownFeeds.filter(file => !file.startsWith('assets/'))].map(
      path => `/${asFolder(path).slice(0, -1)}`,
    ),
    syntaxes: ['liquid'],
    breaks: isTrue(valueAt(config, 'kramdown.hard_wrap')),
    isKramdown: true,
    variables: config,
    authors: {
      ...(valueAt(config, 'authors') as Data),
      ...readSettingsFile(source, `${root}_data/authors.yml`, `${root}_data/authors.yaml`),
    },
    publishes(file) {
      if (/(?:^|\/)_(?:posts|drafts)\//.test(file)) return MARKDOWN.test(file) || file.endsWith('.html')
      const collection = collectionOf(file)
      const isOutput =
        collection === 'pages' || collection === 'tabs' || isTrue(valueAt(config, `collections.${collection}.output`))
      const isExcluded = excluded.some(path => `${file}/`.startsWith(`${root}${path}/`))
      return (
        isOutput &&
        !isExcluded &&
        (MARKDOWN.test(file) || file.endsWith('.html')) &&
        source.text(file).startsWith('---')
      )
    },
    complete(doc) {
      doc.data = {
        ...defaultsFor(config, doc.isPost ? 'posts' : collectionOf(doc.file), doc.file.slice(root.length)),
        ...doc.data,
      }
      for (const key of ['tags', 'categories']) {
        const value = doc.data[key]
        if (typeof value === 'string' && !value.includes(',')) doc.data[key] = value.split(/\s+/)
      }
      if (!doc.isPost) return
      // The folders above `_posts` are categories.
      const above = /_(?:posts|drafts)\/$/.test(doc.folder) ? doc.folder.slice(root.length).split('/').slice(0, -2) : []
      doc.data.categories = [...above.filter(name => !name.startsWith('_')), ...listAt(doc.data, 'categories')]
      if (doc.folder.endsWith('_posts/') && !/(?:^|\/)\d{2,4}-\d\d?-\d\d?-/.test(doc.path)) {
        doc.data.draft = "Jekyll publishes no post without a date in its file's name"
      }
    },
    addresses,
    feedPath(doc, address) {
      return feedGivesAddress ? address : address.replace(/[^/]+\/?$/, textAt(doc.data, 'slug') ?? doc.name)
    },
    pictureBase(doc) {
      const parts = [textAt(config, 'cdn', 'img_cdn'), textAt(doc.data, 'media_subpath', 'img_path')].filter(
        part => part !== undefined,
      )
      return parts.length ? `${parts.join('/')}/`.replace(/^(?!https?:)/, '/').replace(/(?<!:)\/{2,}/g, '/') : undefined
    },
  }
}

export const jekyll: Engine = { name: 'jekyll', read }
