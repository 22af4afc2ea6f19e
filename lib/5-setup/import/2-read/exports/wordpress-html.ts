import { escapeHtml } from '../../../../0-base/text/escape.ts'
import { videoPage } from '../../3-convert/html/embeds.ts'
import { shownBlocks } from './wordpress-blocks.ts'

/** WordPress stores less than it shows: paragraphs, shortcodes and players are made when a page is served. */

export interface Attachment {
  url: string
  alt: string
  caption: string
  /** The id of the post that it was uploaded to. */
  parent: string
}

interface Context {
  id: string
  attachments: Map<string, Attachment>
  /** Synced patterns, by id. One that was not public has no text. */
  patterns: Map<string, string | undefined>
  footnotes?: string
  enclosure?: string
}

type Shortcode = (named: Record<string, string>, inner: string, context: Context) => string

const BLOCK =
  '(?:address|article|aside|blockquote|caption|d[dlt]|details|div|fig(?:caption|ure)|form|h[1-6r]|li|[ou]l|p|pre|section|summary|table|t(?:body|foot|head|[dhr]))'
const CODE = 'code|sourcecode|source|bash|c|cpp|csharp|css|html|java|javascript|js|perl|php|python|ruby|shell|sql|xml'
/** Stands for a piece that must stay as it is. */
const KEPT = /\uE005(\d+)\uE005/g

function embed(url: string): string {
  const address = escapeHtml(url.trim().replaceAll('&amp;', '&'))
  return videoPage(url.trim()) ? `<iframe src="${address}"></iframe>` : `<a href="${address}">${address}</a>`
}

function figure({ url, alt, caption }: Attachment): string {
  return (
    `<figure><img src="${escapeHtml(url)}" ` +
    `alt="${escapeHtml(alt)}">${caption && `<figcaption>${caption}</figcaption>`}</figure>`
  )
}

const caption: Shortcode = (named, inner) => {
  const [, picture = '', words = inner] = /^\s*((?:<a\b[^>]*>\s*)?<img\b[^>]*>(?:\s*<\/a>)?)([^]*)$/.exec(inner) ?? []
  return `<figure>${picture}<figcaption>${named.caption ?? words}</figcaption></figure>`
}

const gallery: Shortcode = (named, _inner, { attachments, id }) => {
  const ids = (named.ids ?? named.include)?.split(/\s*,\s*/)
  return (
    ids?.flatMap(one => attachments.get(one) ?? []) ??
    [...attachments.values()].filter(({ parent }) => parent === (named.id ?? id))
  )
    .map(figure)
    .join('')
}

const player =
  (name: string): Shortcode =>
  (named, inner) => {
    const src = ['src', 'mp4', 'mp3', 'm4a', 'webm', 'ogg', 'wav', ''].map(key => named[key]).find(Boolean) ?? inner
    return src && `<${name} src="${escapeHtml(src)}"></${name}>`
  }

const SHORTCODES: Record<string, Shortcode> = {
  caption,
  wp_caption: caption,
  gallery,
  audio: player('audio'),
  video: player('video'),
  embed: (_, inner) => embed(inner),
  youtube: named => embed(named[''] ?? named.url ?? ''),
  vimeo: named => embed((named[''] ?? named.id ?? '').replace(/^\d+$/, 'https://vimeo.com/$&')),
  tweet: named => embed(named[''] ?? named.url ?? ''),
  gist: (named, inner) => embed(named[''] ?? named.url ?? inner),
  latex: (_, inner) => `<span class="math">\\(${inner}\\)</span>`,
}

function argumentsOf(written: string): Record<string, string> {
  const pairs = [...written.replace(/^=/, '').matchAll(/(?:([\w-]+)=)?(?:"([^"]*)"|'([^']*)'|(\S+))/g)]
  return Object.fromEntries(
    pairs.reverse().map(([, name = '', ...values]) => [name.toLowerCase(), values.find(value => value !== undefined)!]),
  )
}

/** A blank line ends a paragraph, and a line break is kept. The HTML parser closes what this opens. */
function withParagraphs(html: string): string {
  return html
    .replace(/<[^<>]+>/g, tag => tag.replaceAll('\n', ' '))
    .replace(new RegExp(`\\s*(</?${BLOCK}\\b[^>]*>)\\s*`, 'gi'), '$1')
    .replace(/\n\s*\n/g, '<p>')
    .replace(/(?<!<br\s*\/?>)\n/g, '<br>')
}

/** The notes are stored beside the text, those of a hidden block too. */
function footnotesOf(json: string | undefined, html: string): string {
  try {
    const stored: { id: string; content: string }[] = JSON.parse(json || '[]')
    const notes = stored.filter(({ id }) => html.includes(id))
    return notes.length
      ? '<ol ' +
          `class="wp-block-footnotes">${notes.map(({ id, content }) => `<li id="${escapeHtml(id)}">${content}</li>`).join('')}</ol>`
      : ''
  } catch {
    return ''
  }
}

/** A post's stored text as the HTML that its page had. */
export function wordpressHtml(
  written: string,
  context: Context,
): { html: string; problems: string[]; hidden: string[] } {
  const problems: string[] = []
  const kept: string[] = []
  const keep = (html: string): string => `\uE005${kept.push(html) - 1}\uE005`
  const lost = (name: string): string => {
    problems.push(
      `"${name}" is made by WordPress or a plugin, so only the text inside it is kept. ` +
        'With --published, the post comes as the old site shows it.',
    )
    return ''
  }
  function expand(text: string): string {
    return text.replace(
      /\[(\[?)([a-z][\w-]*)((?:[ =][^\][]*?)?)\/?\](?:((?:(?!\[\2[\s\]])[^])*?)\[\/\2\])?(\]?)/g,
      (whole, escaped, name, words, inner, end) => {
        if (escaped && end) return whole.slice(1, -1)
        if (Object.hasOwn(SHORTCODES, name))
          return escaped + (SHORTCODES[name]!(argumentsOf(words), expand(inner ?? ''), context) || lost(name)) + end
        // `[sic]` and `[see below]` are text.
        return inner === undefined && !/\w=|^wpvideo/.test(name + words) && !name.includes('_')
          ? whole
          : escaped + lost(name) + expand(inner ?? '') + end
      },
    )
  }

  const { text: shown, hidden } = shownBlocks(written, context.patterns)
  const text = shown
    .replace(/<!-- wp:(?!footnotes|more|nextpage|spacer|separator)([\w/-]+)(?:(?!-->).)*\/-->/g, (_, name) =>
      lost(name),
    )
    .replace(
      new RegExp(`(<(pre|code|script|style)\\b[^]*?</\\2>)|\\[(${CODE})((?: [^\\]]*)?)\\]([^]*?)\\[/\\3\\]`, 'g'),
      (_, element, _name, name, words, code) => {
        if (element) return element.startsWith('<pre') ? `<div>${keep(element)}</div>` : keep(element)
        const { lang, language = lang ?? (/code|source/.test(name) ? '' : name) } = argumentsOf(words)
        return `<div>${keep(`<pre data-lang="${escapeHtml(language)}">${code.replaceAll('<', '&lt;')}</pre>`)}</div>`
      },
    )
    .replace(/\$latex[ =]([^$]+?)(?:&(?:amp;)?\w+=\w+)*\$/g, (_, tex) =>
      keep(`<span class="math">\\(${tex.replaceAll('<', '&lt;')}\\)</span>`),
    )
    .replace(/(?<=^|<p>)[ \t]*(https?:\/\/[^\s<>[\]]+)[ \t]*(?=$|<\/p>)/gm, (_, url) => embed(url))
  const expanded = expand(text)
  const html = (written.includes('<!-- wp:') ? expanded : withParagraphs(expanded)).replace(
    KEPT,
    (_, index) => kept[index]!,
  )
  const [episode = ''] = context.enclosure?.split(/\s/) ?? []
  const sound =
    /^https?:/.test(episode) && !html.includes(episode) ? `<audio src="${escapeHtml(episode)}"></audio>` : ''
  return { html: sound + html + footnotesOf(context.footnotes, html), problems, hidden }
}
