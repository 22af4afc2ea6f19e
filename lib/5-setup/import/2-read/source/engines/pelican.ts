import { posix } from 'node:path'
import type { Source } from '../../../1-open/source.ts'
import type { Blog, Doc, Engine } from '../../../types.ts'
import { settingsText, textAt } from '../data.ts'
import { asFolder, folderWith } from '../folders.ts'
import { asciiSlug, expandPermalink } from '../permalink.ts'

const STRFTIME: Record<string, string> = {
  Y: ':year',
  y: ':short_year',
  m: ':month',
  d: ':day',
  b: ':short_month',
  B: ':long_month',
}

/** `blog/{date:%Y}/{slug}/` as a pattern of ours. */
function asPattern(url: string): string {
  const dated = url.replace(/\{date:([^}]*)\}/g, (_, format: string) =>
    format.replace(/%(\w)/g, (token, letter) => STRFTIME[letter] ?? `:${token}`),
  )
  return `/${dated.replace(/\{(\w+)\}/g, ':$1')}`
}

/** Python-Markdown names an indented block's language in its first line. */
function withFences(text: string): string {
  return text.replace(
    /(?<=\n\n)(?: {4}|\t)(?::::|#!(?!\/))([\w+#-]+).*\n((?:(?: {4}|\t).*\n|[ \t]*\n(?=\s*?(?: {4}|\t)\S|[ \t]*\n))*)/g,
    (_, language, code: string) => `\`\`\`${language}\n${code.replace(/^(?: {4}|\t)/gm, '').trimEnd()}\n\`\`\`\n\n`,
  )
}

function read(source: Source): Blog | undefined {
  const root = folderWith(source, /^pelicanconf\.py$/)
  if (root === undefined) return undefined
  // Only what is spelt out is read. The settings for publishing come last, and so they count.
  const python = ['pelicanconf.py', 'publishconf.py']
    .map(file => root + file)
    .filter(source.has)
    .map(file => settingsText(source, file))
    .join('\n')
  const settings = new Map(
    [...python.matchAll(/^([A-Z_]+)\s*=\s*u?(["'])(.*?)\2\s*(?:#.*)?$/gm)].map(([, name, , value]) => [name!, value!]),
  )
  const content = root + asFolder(settings.get('PATH') ?? 'content')
  const permalink = asPattern(settings.get('ARTICLE_URL') ?? '{slug}.html')
  const isComputed = /^ARTICLE_URL\b/m.test(python) && !settings.has('ARTICLE_URL')

  function addresses(doc: Doc, pattern: string | undefined): string[] {
    const own = textAt(doc.data, 'url', 'save_as')
    if (own && !/^https?:/.test(own)) return [posix.join('/', own)]
    const slug =
      textAt(doc.data, 'slug') ??
      asciiSlug(
        settings.get('SLUGIFY_SOURCE') === 'basename'
          ? posix.basename(doc.path)
          : (textAt(doc.data, 'title') ?? doc.name),
      )
    const category = asciiSlug(textAt(doc.data, 'category') ?? doc.path.split('/').at(-2) ?? 'misc')
    return [
      expandPermalink(
        doc.isPost ? (pattern ?? permalink) : asPattern(settings.get('PAGE_URL') ?? 'pages/{slug}.html'),
        doc,
        { slug, category },
      ),
    ]
  }

  return {
    about: {
      url: settings.get('SITEURL'),
      name: settings.get('SITENAME'),
      description: settings.get('SITESUBTITLE'),
      language: settings.get('DEFAULT_LANG'),
      timeZone: settings.get('TIMEZONE'),
      author: settings.get('AUTHOR'),
    },
    postFolders: [content],
    pageFolders: [`${content}pages/`],
    staticFolders: [content],
    permalink,
    whyAddressesAreGuessed: isComputed ? 'ARTICLE_URL is computed, and the import does not run Python' : undefined,
    feeds: [...settings].filter(([name]) => /^FEED_(?:ALL_)?(?:ATOM|RSS)$/.test(name)).map(([, path]) => `/${path}`),
    listings: ['/archives.html'],
    topicPath: (kind, name) => `/${kind === 'tags' ? 'tag' : 'category'}/${asciiSlug(name)}.html`,
    syntaxes: ['liquid'],
    variables: { code_dir: settings.get('CODE_DIR') ?? 'code' },
    complete(doc) {
      doc.isPost &&= !doc.file.startsWith(`${content}pages/`)
      if (/^DEFAULT_METADATA\s*=\s*\{[^}]*["']status["']\s*:\s*["']draft/m.test(python)) doc.data.status ??= 'draft'
      if (typeof doc.data.authors === 'string') doc.data.authors = doc.data.authors.split(/\s*[,;]\s*/)
    },
    addresses,
    // Its feed's ids are made of the host, the day and the address.
    feedId: (doc, address) =>
      settings.get('SITEURL') && `tag:${URL.parse(settings.get('SITEURL')!)?.host},${doc.date?.toISODate()}:${address}`,
    rewrite: text =>
      withFences(text).replace(
        /(?<=\]\(|src="|href="|\]: )[{|](?:filename|static|attach)[}|](\/?)/g,
        (_, slash) => slash && `/${content}`,
      ),
  }
}

export const pelican: Engine = { name: 'pelican', read }
