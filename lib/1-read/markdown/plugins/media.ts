import type { MarkdownIt } from 'markdown-it'
import { escapeHtml } from '../../../0-base/text/escape.ts'

const PLAYERS: { name: string; page: RegExp; player: (id: string, start: string) => string }[] = [
  {
    name: 'YouTube',
    page: /^https?:\/\/(?:(?:www\.|m\.)?youtube\.com\/(?:watch\?v=|shorts\/)|youtu\.be\/)([\w-]+)/,
    player: (id, start) => `https://www.youtube-nocookie.com/embed/${id}?start=${start}`,
  },
  {
    name: 'Vimeo',
    page: /^https?:\/\/(?:www\.)?vimeo\.com\/(\d+)/,
    player: id => `https://player.vimeo.com/video/${id}?dnt=1`,
  },
]

const POSTER_STYLE =
  'body{margin:0}a{display:grid;place-content:center;height:100vh;padding:0 1em;' +
  'background:#15171e;color:#fff;font:600 1.1rem system-ui;text-align:center;text-decoration:none}'
const THUMBNAIL_STYLE =
  'img{position:fixed;inset:0;width:100%;height:100%;object-fit:cover}' +
  'b{position:relative;padding:.6em 1.1em;border-radius:.6em;background:#15171ee6;font-size:1.5rem}' +
  'span{position:fixed;inset:auto 0 0;padding:.5em 1em;background:#15171ecc;font-size:.8rem;text-align:start}'

/** The player for a video's page on YouTube or Vimeo. */
export function playerOf(address: string): { name: string; src: string } | undefined {
  for (const { name, page, player } of PLAYERS) {
    const id = page.exec(address)?.[1]
    if (id) return { name, src: player(id, /[?&](?:t|start)=(\d+)/.exec(address)?.[1] ?? '0') }
  }
}

/** A player's frame shows a page of ours until it is clicked, so the video's host hears of no visitor before that. */
export function frameAttributes(address: string, alt: string, thumbnail?: string): Record<string, string> | undefined {
  const { name, src } = playerOf(address) ?? {}
  if (!name || !src) return undefined
  const title = alt ? `${alt} (${name})` : name
  const style = POSTER_STYLE + (thumbnail ? THUMBNAIL_STYLE : '')
  const content = thumbnail
    ? `<img src="${escapeHtml(thumbnail)}" alt=""><b>▶</b><span>${escapeHtml(title)}</span>`
    : `▶ ${escapeHtml(title)}`
  const poster = `<style>${style}</style><a href="${escapeHtml(`${src}&autoplay=1`)}">${content}</a>`
  return { class: 'player', title, src, srcdoc: poster, allow: 'autoplay; fullscreen; picture-in-picture' }
}

function playerFrame(address: string, alt: string): string | undefined {
  const attributes = frameAttributes(address, alt)
  return (
    attributes &&
    `<iframe ${Object.entries(attributes)
      .map(([key, value]) => `${key}="${escapeHtml(value)}"`)
      .join(' ')}></iframe>`
  )
}

/** The page on which a frame's video is watched, or else the frame's own address. */
export function watchPage(src: string): string {
  const [, youTube, query = ''] =
    /^https?:\/\/(?:www\.)?youtube(?:-nocookie)?\.com\/embed\/(?!videoseries)([\w-]+)(.*)/.exec(src) ?? []
  const start = /[?&]start=([1-9]\d*)/.exec(query)?.[1]
  if (youTube) return `https://www.youtube.com/watch?v=${youTube}${start ? `&t=${start}` : ''}`
  // An unlisted video's address has a key, which only the player takes in this form.
  return src.replace(/^https?:\/\/player\.vimeo\.com\/video\/(\d+)(?!\d|.*[?&]h=).*/, 'https://vimeo.com/$1')
}

/** The element that plays a file, if it is no picture. */
export function mediaElement(address: string): 'video' | 'audio' | undefined {
  if (/\.(?:mp4|webm|mov|m4v|ogv)(?:[?#]|$)/i.test(address)) return 'video'
  return /\.(?:mp3|m4a|oga|ogg|opus|wav|flac)(?:[?#]|$)/i.test(address) ? 'audio' : undefined
}

/** `![Title](address)` plays a video or a sound when that is what the address names. */
export function mediaPlugin(md: MarkdownIt): void {
  const picture = md.renderer.rules.image!
  md.renderer.rules.image = (tokens, index, options, env, renderer) => {
    const token = tokens[index]!
    const src = String(token.attrGet('src'))
    const alt = renderer.renderInlineAsText(token.children ?? [], options, env)
    const element = mediaElement(src)
    if (!element) return playerFrame(src, alt) ?? picture(tokens, index, options, env, renderer)
    token.attrs = token.attrs!.filter(([name]) => name !== 'alt')
    if (alt) token.attrSet('aria-label', alt)
    return `<${element}${renderer.renderAttrs(token)} controls preload="metadata"></${element}>`
  }
}
