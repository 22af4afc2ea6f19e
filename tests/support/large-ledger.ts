import { hash } from 'node:crypto'
import { prose } from './prose.ts'

/** A record of an article that went out on all nine channels, with links as long as the real networks give. */
export function fullRecord(index: number, traits: object = {}) {
  const digits = (length: number) =>
    BigInt(`0x${hash('sha256', `${index}`)}`)
      .toString()
      .slice(0, length)
  const title = `${prose(index, 20).slice(0, 54)} ${index}`
  const slug = `${title.slice(0, 34).replaceAll(' ', '-')}-${index}`
  const key = `articles/${slug}`
  const at = new Date(Date.UTC(2000, 0, index)).toISOString()
  const links = {
    bluesky: `https://bsky.app/profile/did:plc:${'a'.repeat(24)}/post/${digits(13)}`,
    mastodon: `https://mastodon.social/@someowner/${digits(18)}`,
    discord: `https://discord.com/channels/${'1'.repeat(19)}/${'2'.repeat(19)}/${digits(19)}`,
    telegram: `https://t.me/some_channel/${index}`,
    linkedin: `https://www.linkedin.com/feed/update/urn:li:share:${digits(19)}/`,
    x: `https://x.com/i/status/${digits(19)}`,
    devto: `https://dev.to/someowner/${title.replaceAll(' ', '-')}-${digits(4)}`,
    buttondown: `https://buttondown.com/someowner/archive/${title.replaceAll(' ', '-')}/`,
    webhook: undefined,
  }
  const posts = Object.entries(links).map(([channel, url]) => [channel, { status: 'posted', at, url, key }])
  const names = { keys: [key], addresses: [`/${key}/`], files: [`app/content/${key}.md`] }
  const record = { status: 'sent', at, title, published: '2020-01-01T00:00:00+01:00', ...names, ...traits }
  return [key, { ...record, posts: Object.fromEntries(posts) }] as [string, any]
}
