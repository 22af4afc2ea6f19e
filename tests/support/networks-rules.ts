/** How each network reads a post's text, from its documentation. Each gives what a reader sees, or throws what the network objects to. */

function atMost(limit, text, name) {
  if (typeof text !== 'string' || !text.trim()) throw new Error(`${name} is empty`)
  if (text.length > limit) throw new Error(`${name} is over ${limit} characters`)
  if (!text.isWellFormed()) throw new Error(`${name} is not valid Unicode`)
  return text
}

export function readTelegram(text) {
  const bare = text.replace(/<b>([^<>]*)<\/b>/g, '$1')
  if (/[<>]|&(?!(?:amp|lt|gt|quot);)/.test(bare)) throw new Error('can\'t parse entities')
  return atMost(4096, bare.replace(/&(amp|lt|gt|quot);/g, (_, name) => ({ amp: '&', lt: '<', gt: '>', quot: '"' })[name]), 'message')
}

/** Escapes are undone. Formatting characters that are not escaped vanish, as they would into bold or italics. */
const shownByDiscord = text => text.replace(/(https?:\/\/[^\s<]+)|\\([^\sa-z\d])|[*_~`|[\]<>]/gi, (_, url, escaped) => url ?? escaped ?? '')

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
  const [kept] = /^(?:\\[\\|{}@[\]()<>#*_~]|#(?=[\p{L}\d])|[^\\|{}@[\]()<>#*_~])*/u.exec(atMost(3000, commentary, 'commentary'))!
  return {
    text: kept.replace(/\\(.)/g, '$1'),
    url: article.source,
    title: atMost(399, article.title, 'title'),
    description: atMost(4085, article.description, 'description'),
    thumbnail: article.thumbnail,
  }
}
