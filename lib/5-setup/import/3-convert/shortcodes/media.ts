import { mediaElement } from '../../../../1-read/markdown/plugins/media.ts'
import { plainTextOf } from '../../../../1-read/markdown/opening.ts'
import { escapeHtml } from '../../../../0-base/text/escape.ts'
import { textAt } from '../../2-read/source/data.ts'
import { argument, type Block, type Call, type Converter, dedent, link, quoted } from './write.ts'

const PICTURE = /\.(?:png|jpe?g|gif|webp|avif|svg|bmp)(?:[?#].*)?$/i

/** An argument's value, where it may name a variable or an imported file. */
function valueOf({ variables, convert }: Call, written: string | undefined): string | undefined {
  return written && (textAt(variables, written.replace(/\.src$/, '').toLowerCase()) ?? convert(written))
}

function captioned(markdown: string, caption: string | undefined): Block {
  return {
    block: caption ? `<figure>\n\n${markdown}\n\n<figcaption>\n\n${caption}\n\n</figcaption>\n</figure>` : markdown,
  }
}

export const picture: Converter = call => {
  const { tag } = call
  const at = tag.args.findIndex(word => PICTURE.test(word))
  const src = valueOf(call, argument(tag, 'src', 'image_path', 'image', 'img', 'path', 'url', 'file', at))
  if (!src) return call.inner === undefined ? undefined : { block: call.content() }
  // Hexo and Eleventy: the path, perhaps a size, and then the words.
  const after = at < 0 ? [] : tag.args.slice(at + 1)
  const words = after.filter(word => !/^\d+$/.test(word))
  const caption = [
    argument(tag, 'title'),
    argument(tag, 'caption', 'description') ?? (call.inner && call.content()),
    argument(tag, 'attr', 'credit', 'credits'),
  ]
    .filter(Boolean)
    .join(' · ')
  const alt =
    argument(tag, 'alt') ?? (/^(?:asset_)?img$/.test(tag.name) ? words.join(' ') : words[0]) ?? plainTextOf(caption)
  const width = argument(tag, 'width') ?? after.find(word => /^\d+$/.test(word))
  const image = `!${link(alt, src)}${/^\d+(?:%|px)?$/.test(width ?? '') ? `{width=${width}}` : ''}`
  const href = argument(tag, 'link', 'href')
  const linked = href ? `[${image}]${link('', href).slice(2)}` : image
  if (!caption) return /figure/.test(tag.name) ? { block: linked } : linked
  return captioned(linked, caption)
}

function player(address: (id: string) => string): Converter {
  return ({ tag }) => {
    const id = argument(tag, 'id', 'videoid', 'video_id', 'video', 'src', 'url', 0)
    if (!id) return undefined
    const start = argument(tag, 'start')
    const page = /^https?:/.test(id)
      ? id.replace(/youtube(?:-nocookie)?\.com\/embed\//, 'youtube.com/watch?v=')
      : address(id)
    return { block: `!${link(argument(tag, 'title') ?? '', start ? `${page}&t=${start}` : page)}` }
  }
}

const youtube = player(id => `https://www.youtube.com/watch?v=${id}`)
const vimeo = player(id => `https://vimeo.com/${id}`)

const mediaFile: Converter = call => {
  const { tag } = call
  const provider = argument(tag, 'provider')
  if (provider) return provider === 'youtube' ? youtube(call) : provider === 'vimeo' ? vimeo(call) : undefined
  const src = valueOf(call, argument(tag, 'src', 'url', 'mp4', 'webm', 0))
  if (!src) return undefined
  if (/youtu\.?be|vimeo\.com/.test(src)) return youtube(call)
  const element = tag.name.includes('audio') ? 'audio' : 'video'
  const markdown = mediaElement(src)
    ? `!${link(argument(tag, 'title') ?? '', src)}`
    : `<${element} src="${escapeHtml(src)}" controls></${element}>`
  return captioned(markdown, argument(tag, 'caption'))
}

/** What only another site's script could show becomes a link to it. */
function linkTo(site: string, address: (call: Call) => string | undefined): Converter {
  return (call): Block | undefined => {
    const own = argument(call.tag, 'url', 'link', 'href', 0)
    const url = own && /^https?:/.test(own) ? own : address(call)
    if (!url) return undefined
    call.note(`What ${site} showed here needs its script, so it is a link. Quote it to show it.`)
    return { block: [call.inner && call.content(), link(`See it on ${site}`, url)].filter(Boolean).join('\n\n') }
  }
}

function byId(address: (id: string) => string): (call: Call) => string | undefined {
  return ({ tag }) => {
    const id = argument(tag, 'id', 'slug', 0)
    return id && address(id)
  }
}

function tweetAddress({ tag }: Call): string | undefined {
  const id = argument(tag, 'id', 'tweetid', 1, 0)
  return (
    argument(tag, 'url', 'link', 'href', 'tweetlink') ??
    (id && `https://x.com/${argument(tag, 'user', 'username', 'handle') ?? 'i'}/status/${id}`)
  )
}

/** Another's words must not read as the author's own. */
const tweet: Converter = call => {
  const { tag, inner, convert } = call
  if (!inner?.trim()) return linkTo('X', tweetAddress)(call)
  const words = convert(dedent(inner).replace(/^<p>([^]*?)<\/p>$/gm, (_, text) => `\n${dedent(text)}\n`))
    .trim()
    .replace(/\n{3,}/g, '\n\n')
  const [name = 'On X', address] = [argument(tag, 'name', 'author', 'user', 'username', 'handle'), tweetAddress(call)]
  return quoted(words, address ? link(name, address) : name)
}

const repository: Converter = ({
  tag: {
    named: { repo },
  },
}) => repo && { block: link(repo, `https://github.com/${repo}`) }

const frame: Converter = ({ tag }) => {
  const src = escapeHtml(argument(tag, 'src', 'url', 0) ?? '')
  return src ? { block: `<iframe class="player" src="${src}" title="${src}"></iframe>` } : undefined
}

export const MEDIA_CONVERTERS: [RegExp, Converter][] = [
  [
    /^(?:figure|fig|image|img|picture|asset_img|imgproc|photo|(?:responsive|nuxt|prose|lazy)[-_]?(?:image|img|picture))$/,
    picture,
  ],
  [/^(?:(?:lite-?)?youtube(?:[-_]?(?:lite|embed|player|enhanced))?|yt)$/, youtube],
  [/^vimeo(?:[-_]?(?:simple|player))?$/, vimeo],
  [/^(?:video|audio)(?:[-_]?player)?$/, mediaFile],
  [/^(?:x|tweet|twitter|static-?tweet)(?:_simple|-?embed)?$/, tweet],
  [
    /^instagram(?:_simple)?$/,
    linkTo(
      'Instagram',
      byId(id => `https://www.instagram.com/p/${id}/`),
    ),
  ],
  [
    /^bilibili$/,
    linkTo(
      'Bilibili',
      byId(id => `https://www.bilibili.com/video/${id}`),
    ),
  ],
  [
    /^codepen$/,
    linkTo(
      'CodePen',
      byId(id => `https://codepen.io/pen/${id}`),
    ),
  ],
  [
    /^jsfiddle$/,
    linkTo(
      'JSFiddle',
      byId(id => `https://jsfiddle.net/${id}/`),
    ),
  ],
  [
    /^twitch$/,
    linkTo(
      'Twitch',
      byId(id => `https://www.twitch.tv/videos/${id}`),
    ),
  ],
  [/^github$/, repository],
  [/^iframe$/, frame],
]
