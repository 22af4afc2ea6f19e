/**
 * How each network reads a post's text, from its documentation. Each gives what a reader sees, or throws what the
 * network objects to.
 */

function atMost(limit, text, name) {
  if (typeof text !== 'string' || !text.trim()) throw new Error(`${name} is empty`)
  if (text.length > limit) throw new Error(`${name} is over ${limit} characters`)
  if (!text.isWellFormed()) throw new Error(`${name} is not valid Unicode`)
  return text
}

/** Telegram makes a mention of each @name outside code. That does no harm in a private chat. */
export function readTelegram(text, isPrivate = false) {
  const outsideCode = text.replace(/<code>[^<>]*<\/code>|https?:\/\/\S+/g, ' ')
  if (!isPrivate && /(?<!\w)@\w{4}/.test(outsideCode)) throw new Error('this would mention somebody')
  const bare = text.replace(/<(b|code)>([^<>]*)<\/\1>/g, '$2')
  if (/[<>]|&(?!(?:amp|lt|gt|quot);)/.test(bare)) throw new Error("can't parse entities")
  return atMost(
    4096,
    bare.replace(/&(amp|lt|gt|quot);/g, (_, name) => ({ amp: '&', lt: '<', gt: '>', quot: '"' })[name]),
    'message',
  )
}

/** Escapes are undone. Formatting characters that are not escaped vanish, as they would into bold or italics. */
const shownByDiscord = text =>
  text.replace(/(https?:\/\/[^\s<]+)|\\([^\sa-z\d])|[*_~`|[\]<>]/gi, (_, url, escaped) => url ?? escaped ?? '')

export function readDiscord({ content, embeds: [embed], allowed_mentions: mentions }) {
  const [title, description] = [atMost(256, embed.title, 'title'), atMost(4096, embed.description, 'description')]
  return {
    content: atMost(2000, content, 'content'),
    title: shownByDiscord(title),
    description: shownByDiscord(description),
    url: embed.url,
    image: embed.image?.url,
    mayPing: mentions?.parse?.length !== 0,
  }
}

export function readLinkedIn({ commentary, content: { article }, ...post }) {
  for (const field of ['author', 'visibility', 'distribution', 'lifecycleState']) {
    if (!post[field]) throw new Error(`${field} is required`)
  }
  // The post ends, without an error, at the first reserved character that is neither escaped nor a hashtag's.
  const [kept] = /^(?:\\[\\|{}@[\]()<>#*_~]|#(?=[\p{L}\d])|[^\\|{}@[\]()<>#*_~])*/u.exec(
    atMost(3000, commentary, 'commentary'),
  )!
  return {
    text: kept.replace(/\\(.)/g, '$1'),
    url: article.source,
    title: atMost(399, article.title, 'title'),
    description: atMost(4085, article.description, 'description'),
    thumbnail: article.thumbnail,
  }
}

const graphemeCount = text => [...new Intl.Segmenter().segment(text)].length

/** Bluesky takes any offsets, so what each facet covers is cut out here, for a test to look at. */
export function readBluesky({ text, facets, langs, embed: { external } }) {
  if (graphemeCount(text) > 300 || Buffer.byteLength(text) > 3000 || !text.isWellFormed())
    throw new Error('text is too long')
  if (external.thumb?.size > 1_000_000) throw new Error('thumb is too large')
  const marks = facets.map(({ index, features: [{ uri, tag, did }] }) => [
    Buffer.from(text).toString('utf8', index.byteStart, index.byteEnd),
    uri ?? tag ?? did,
  ])
  return { text, marks, langs, url: external.uri, title: external.title, thumb: external.thumb }
}

/** The card comes from the first link. */
export function readMastodon({ status: text, language }, limit = 500) {
  const address = /https?:\/\/[^\s<>"]+/g
  if (graphemeCount(text.replace(address, 'x'.repeat(23))) > limit)
    throw new Error(`Text character limit of ${limit} exceeded`)
  const mentions = text.match(/(?<![=/\p{L}\d_])@\w+/gu) ?? []
  return { text, language, mentions, url: text.match(address)?.[0] }
}

export function readDev({
  title,
  body_markdown: body,
  canonical_url: url,
  main_image: image,
  tags,
  published,
  language,
}) {
  if (tags.length > 4 || tags.some(tag => /[^a-z\d]/.test(tag))) throw new Error('Tag list is not valid')
  const prose = body
    .replace(/```.*?```|`.+?`/gs, '')
    .replace(/\{% (?:(?:end)?(?:katex|details)|youtube|vimeo)\b.*?%\}/g, '')
  if (/\{[{%]/.test(prose)) throw new Error('Liquid syntax error')
  return {
    title: atMost(128, title, 'title'),
    body,
    url,
    image,
    tags,
    published,
    language,
    mentions: prose.match(/\B@[\w-]+/g) ?? [],
  }
}
