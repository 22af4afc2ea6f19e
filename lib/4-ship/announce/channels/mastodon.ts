import { createHash } from 'node:crypto'
import { addressIn, anySet, required } from '../../../0-base/cli/variables.ts'
import type { UnconfirmedAttempt } from '../../../1-read/ledger/posts.ts'
import type { Account, Channel, Post, Posted, Surroundings } from './channel.ts'
import { apiOf } from './http/api.ts'
import { ChannelFailure } from './http/failure.ts'
import { graphemes, type Measure, WEB_ADDRESS } from './wording/fit.ts'
import { compose } from './wording/message.ts'
import { styleOf } from './wording/style.ts'

const USUAL_LIMITS = { max_characters: 500, characters_reserved_per_url: 23 }
/** How far the server's clock may be behind ours. */
const CLOCK_SLACK_MS = 10 * 60_000
const SCOPES =
  'MASTODON_TOKEN needs the scopes write:statuses, read:statuses and profile. ' +
  'On a server without profile, such as Pleroma or Mastodon before 4.3, give it read:accounts instead.'

type Limits = typeof USUAL_LIMITS

interface Profile {
  id: string
  acct?: string
  source?: { privacy?: string }
}

interface Status {
  id: string
  url?: string
  created_at?: string
  content?: string
  visibility?: string
}

/** A zero-width space after the sign keeps "@nuxt/content" from mentioning @nuxt. */
function withoutMentions(text: string): string {
  return text.replace(/(?<![=/\w])@(?=\w)/g, '@\u200B')
}

function measureOf({ entry }: Post, { max_characters: limit, characters_reserved_per_url: perUrl }: Limits): Measure {
  // What only looks like a URL is counted in full by the server, so other links get the larger figure.
  const counted = (url: string): string => 'x'.repeat(url === entry.url ? perUrl : Math.max(perUrl, url.length))
  return text => graphemes(text.replace(WEB_ADDRESS, counted), limit + 1).length
}

function textWithin(post: Post, limits: Limits): string {
  const { entry } = post
  const { max_characters: limit, characters_reserved_per_url: perUrl } = limits
  const measure = measureOf(post, limits)
  const within = (room: number): string =>
    compose(entry, styleOf(entry, ['mastodon']), { limit: room, measure, escape: withoutMentions, link: entry.url })

  const text = within(limit)
  if (text.match(WEB_ADDRESS)?.[0] === entry.url) return text
  // The card is made from the first link.
  const rest = within(limit - perUrl - 2)
    .split('\n\n')
    .filter(paragraph => paragraph !== entry.url)
  return [entry.url, ...rest].join('\n\n')
}

function linksIn({ content = '' }: Status): string[] {
  return (content.match(WEB_ADDRESS) ?? []).map(link => link.replaceAll('&amp;', '&'))
}

function open(surroundings: Surroundings): Account {
  const { env } = surroundings
  const { origin, pathname } = addressIn(
    'MASTODON_URL',
    required(env, 'MASTODON_URL', "the server's address, such as https://mastodon.social"),
  )
  // A profile's address is as good as the server's.
  const server = origin + pathname.replace(/\/(?:@.*)?$/, '')
  const token = required(env, 'MASTODON_TOKEN', 'the access token of an application from Preferences › Development')
  const headers = { Authorization: `Bearer ${token}` }
  const advice = {
    401: 'Set MASTODON_TOKEN to a new access token of this server.',
    403: SCOPES,
    404: 'Check MASTODON_URL.',
  }
  const network = { label: 'Mastodon', secrets: [token], advice }
  const api = apiOf(network, surroundings)
  // A token that may not read can still post.
  const posting = apiOf({ ...network, refusals: [401, 403] }, surroundings)

  let limits: Limits | undefined
  async function text(post: Post): Promise<string> {
    if (!limits) {
      const { ok, body } = await api.request<{ configuration: { statuses?: Partial<Limits> } }>(
        `${server}/api/v2/instance`,
      )
      if (ok) limits = { ...USUAL_LIMITS, ...body.configuration?.statuses }
    }
    return textWithin(post, limits ?? USUAL_LIMITS)
  }

  async function account(): Promise<Profile> {
    const reply = await api.request<Profile>(`${server}/api/v1/accounts/verify_credentials`, { headers })
    if (!reply.ok || !reply.body.id) throw api.failure(reply)
    return { ...reply.body, id: reply.body.id }
  }

  async function statusesOf(id: string, before?: string): Promise<Status[]> {
    const query = new URLSearchParams({ limit: '40', exclude_reblogs: 'true', ...(before && { max_id: before }) })
    const reply = await api.request(`${server}/api/v1/accounts/${encodeURIComponent(id)}/statuses?${query}`, {
      headers,
    })
    if (!reply.ok || !Array.isArray(reply.body)) throw api.failure(reply)
    return reply.body
  }

  /** The key lasts an hour, and some servers ignore it, so the account's own posts have the last word. */
  async function findEarlier(
    { since, links }: UnconfirmedAttempt,
    replaces: string | undefined,
  ): Promise<Status | undefined> {
    const { id } = await account()
    const seen = new Set<string>()
    for (let page = await statusesOf(id); page.length; page = await statusesOf(id, page.at(-1)!.id)) {
      for (const status of page) {
        const isOlder = Date.parse(status.created_at ?? '') < Date.parse(since) - CLOCK_SLACK_MS
        if (isOlder || seen.has(status.id) || (replaces && status.url === replaces)) return undefined
        if (linksIn(status).some(link => links.includes(link))) return status
        seen.add(status.id)
      }
    }
    return undefined
  }

  function postedAs({ url, visibility }: Partial<Status>): Posted {
    return { url: api.link(url), private: visibility === 'private' || visibility === 'direct' || undefined }
  }

  return {
    async post(post, { key, unconfirmedAttempt, replaces, begin }) {
      const earlier = unconfirmedAttempt && (await findEarlier(unconfirmedAttempt, replaces))
      if (earlier) return { ...postedAs(earlier), already: true }
      const json = { status: await text(post), language: post.lang.split('-')[0] }
      begin()
      const reply = await api.request<Status>(`${server}/api/v1/statuses`, {
        headers: { ...headers, 'Idempotency-Key': key },
        json,
      })
      if (!reply.ok || !reply.body.id) throw posting.failure(reply)
      return postedAs(reply.body)
    },
    async check() {
      const { id, acct, source: { privacy = 'public' } = {} } = await account()
      await statusesOf(id)
      // Servers before 4.3 do not list a token's scopes.
      const { scopes } = (
        await api.request<{ scopes: string[] }>(`${server}/api/v1/apps/verify_credentials`, { headers })
      ).body
      if (scopes && !scopes.includes('write') && !scopes.includes('write:statuses')) {
        throw new ChannelFailure(`The token may not post. ${SCOPES}`, { refused: true, halt: true })
      }
      const reach =
        privacy === 'public' ? '' : ` Its posts are ${api.printable(privacy)}, as the account's settings say.`
      return `Signed in as @${api.printable(acct)}.${reach}`
    },
    preview: text,
  }
}

export const mastodon: Channel = {
  name: 'mastodon',
  label: 'Mastodon',
  variables: ['MASTODON_URL', 'MASTODON_TOKEN'],
  isOn: env => anySet(env, 'MASTODON_URL', 'MASTODON_TOKEN'),
  text: post => textWithin(post, USUAL_LIMITS),
  length: post => ({ used: measureOf(post, USUAL_LIMITS)(mastodon.text(post)), limit: USUAL_LIMITS.max_characters }),
  keyFor: ({ entry }, seed) => createHash('sha256').update(`${entry.site}\n${seed}`).digest('hex').slice(0, 32),
  canRepeat: () => true,
  open,
}
