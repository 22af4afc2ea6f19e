import { calloutKind } from '../../../../1-read/markdown/callout-kinds.ts'
import { asDestination } from '../../../../1-read/markdown/layout.ts'
import { escapeHtml } from '../../../../0-base/text/escape.ts'
import { textAt } from '../../2-read/source/data.ts'
import { argument, asComment, callout, type Call, type Converter, link, quoted } from './write.ts'

const CALLOUT_NAMES =
  /^(?:admonition|aside|callout|call-out|notice|note|alert|hint|infobox|panel|box|message|notification|sidenote|blocknote)(?:[-_]?(?:box|block))?$/

export const anyCallout: Converter = ({ tag, inner, content }) => {
  if (!CALLOUT_NAMES.test(tag.name) && !calloutKind(tag.name.replace(/[-_]?(?:box|block)$/, ''))) return undefined
  const text = inner === undefined ? argument(tag, 'content', 'text', 'message') : content()
  if (text === undefined) return undefined
  const candidates = [
    argument(tag, 'type', 'kind', 'variant', 'color', 'style', 'level', 'class', 'status'),
    tag.args[0],
    tag.name.replace(/[-_]?(?:box|block)$/, ''),
  ]
  const kind = candidates.map(name => calloutKind(name ?? '')).find(Boolean) ?? 'note'
  const words = tag.args.filter(
    (word, index) =>
      !(index === 0 && calloutKind(word)) && !/^(?:true|false|no-icon|flat|modern|simple|\.[\w-]+)$/.test(word),
  )
  return callout(kind, argument(tag, 'title', 'header', 'headline', 'label') ?? words.join(' '), text)
}

const details: Converter = ({ tag, inner, content }) =>
  inner === undefined
    ? undefined
    : callout(
        'details',
        argument(tag, 'summary', 'title', 'label') ?? tag.args.filter(word => !/^(?:true|false)$/.test(word)).join(' '),
        content(),
      )

/** Hexo's is `{% blockquote author, source link title %}`. */
const quotation: Converter = ({ tag, inner, content }) => {
  if (inner === undefined) return undefined
  const credit =
    tag.syntax === 'liquid' && /^(?:block)?quote$/.test(tag.name)
      ? tag.words
      : [tag.named.author, tag.named.source, tag.named.cite, tag.named.link].filter(Boolean).join(', ')
  // Eleventy's shortcodes take their values in quotes.
  const [source, url] = /^["']/.test(tag.words) ? tag.args : []
  return quoted(content(), source && url?.startsWith('http') ? link(source, url) : (source ?? credit))
}

/** Tabs need a script, so each follows the last, under its name. */
const tabs: Converter = ({ tag, inner, content, convert }) => {
  const name = /s$|group$/.test(tag.name)
    ? undefined
    : argument(tag, 'label', 'title', 'name', 'header', 'tabname', 'value', 0)
  // Hexo's themes mark each tab with a comment, which may end in the name of an icon.
  const text = content().replace(/<!-- (?:end)?tab\b(.*?)-->/g, (_, words: string) => {
    const title = convert(words).replace(/@.*/, '').trim()
    return title ? `\n**${title}**\n` : ''
  })
  return inner === undefined ? undefined : { block: name ? `**${name}**\n\n${text}` : text }
}

/** A post's address as the path of its file, which is then followed like any link. Hugo's may have a fragment. */
function addressOfPost({ findDoc }: Call, written: string): string {
  const [, name = '', fragment = ''] = /^([^#]*)(#.*)?$/.exec(written)!
  const file = name && findDoc(name)?.file
  return asDestination(file ? `/${file}${fragment}` : written)
}

const postLink: Converter = call => {
  const [name = '', ...words] = call.tag.args.filter(word => word !== 'false' && word !== 'true')
  return link(words.join(' ') || (call.findDoc(name.split('#')[0]!)?.title ?? name), addressOfPost(call, name))
}

/** Hexo's themes write `{% btn url, text, icon %}`. */
const button: Converter = ({ tag, inner, content }) => {
  const [first, second] =
    tag.syntax === 'liquid' && tag.words.includes(',') ? tag.words.split(',').map(word => word.trim()) : tag.args
  const href = argument(tag, 'href', 'url', 'link', 'to') ?? first
  if (!href) return undefined
  return inner?.trim()
    ? `[${content()}](${asDestination(href)})`
    : link(argument(tag, 'text', 'content', 'label', 'title') ?? (second || href), href)
}

const reference: Converter = call => addressOfPost(call, argument(call.tag, 'path', 0) ?? '')

/** Jekyll's is `{% link path %}`, and Hexo's `{% link text url %}`. */
const liquidLink: Converter = ({ tag, blog }) => {
  if (tag.syntax !== 'liquid') return undefined
  const at = tag.args.findIndex(word => /^(?:https?:)?\//.test(word))
  if (at > 0) return link(tag.args.slice(0, at).join(' '), tag.args[at]!)
  return asDestination(`/${blog.pageFolders[0]}${tag.words.replace(/^\//, '')}`)
}

const assetPath: Converter = ({ tag }) => asDestination(tag.args.join(' '))
const assetLink: Converter = ({
  tag: {
    args: [file = '', ...words],
  },
}) => link(words.join(' ') || file, file)
const label: Converter = ({ tag }) => `<mark>${escapeHtml(tag.words.replace(/^\w*\s*@\s*/, ''))}</mark>`
const element: Converter = ({ tag, inner, content }) =>
  `<${tag.name}>${inner === undefined ? escapeHtml(tag.args.join(' ')) : content()}</${tag.name}>`
const comment: Converter = ({ inner }) => (inner === undefined ? undefined : asComment(inner))

const parameter: Converter = ({ tag, doc, blog }) => {
  const name = tag.args[0]?.toLowerCase() ?? ''
  return textAt(doc.data, name) ?? textAt(blog.variables, `params.${name}`)
}

/** The page has its own contents. */
const contents: Converter = () => ''

/** These only framed their text. */
const frame: Converter = ({ inner, content }) => {
  if (inner === undefined) return undefined
  return inner.includes('\n') ? { block: content() } : content()
}

export const PROSE_CONVERTERS: [RegExp, Converter][] = [
  [/^(?:ref|relref|post_url|post_path)$/, reference],
  [/^link$/, liquidLink],
  [/^(?:link|button|btn|nuxt-?link|a)$/, button],
  [/^post_link$/, postLink],
  [/^asset_path$/, assetPath],
  [/^asset_link$/, assetLink],
  [/^(?:details|collapse|collapsible|spoiler|expand|fold|folding|hidetoggle|accordion)$/, details],
  [/^(?:blockquote|quote|pullquote|centerquote|cq|epigraph)$/, quotation],
  [/^(?:(?:sub|code-?)?tabs?|tab-?(?:item|pane|group)|code-?group)$/, tabs],
  [/^label$/, label],
  [/^(?:kbd|mark|sup|sub)$/, element],
  [/^param$/, parameter],
  [/^comment$/, comment],
  [/^(?:toc|table[-_]?of[-_]?contents)$/, contents],
  [
    /^(?:raw|raw[-_]?html|html|unsafe|center|centered|div|span|section|ul|ol|figcaption|lead|fragment|client-?only)$/,
    frame,
  ],
]
