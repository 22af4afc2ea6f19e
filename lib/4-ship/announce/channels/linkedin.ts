import { OwnerError } from '../../../0-base/cli/errors.ts'
import { anySet, apiAddress, optional, required } from '../../../0-base/cli/variables.ts'
import type { Payload } from '../pending/payload.ts'
import type { Account, Channel, Post, Surroundings } from './channel.ts'
import { apiOf } from './http/api.ts'
import type { Card } from './http/card.ts'
import { ChannelFailure } from './http/failure.ts'
import { fit, oneLine } from './wording/fit.ts'
import { compose } from './wording/message.ts'
import { type Style, styleOf } from './wording/style.ts'

const LIMIT = 3000
const API_VERSION = '202610'
/** LinkedIn is reported to refuse a repeated text for a day or two. Only twelve hours of that are relied on. */
const DUPLICATE_WINDOW_MS = 43_200_000
const NEEDS_AUTHOR = 'To find your id, the token needs the scopes openid and profile. Or set LINKEDIN_AUTHOR.'

export const REPEATED_TEXT =
  'LinkedIn refuses a text that it got in the last day or two. Wait, or give the entry another announce.text.'

/** LinkedIn cuts a post short at the first of these that is not escaped. */
function littleText(text: string): string {
  return text.replace(/[\\|{}@[\]()<>#*_~]/g, '\\$&')
}

function keepingHashtags(text: string): string {
  return littleText(text).replace(/(?<=^|\s)\\#(?=\p{L})/gu, '#')
}

function commentary(entry: Payload, style: Style): string {
  return compose(entry, style, { limit: LIMIT, escape: littleText, escapeOwn: keepingHashtags })
}

/** LinkedIn reads no Open Graph tags, so the card's parts are sent along. */
export function linkedInPost(
  entry: Payload,
  style: Style,
  author: string,
  thumbnail?: string,
  card: Post['card'] = entry,
): object {
  const article = {
    source: entry.url,
    title: fit(oneLine(card.title), 399),
    description: fit(oneLine(card.description), 4000),
    thumbnail,
  }
  return {
    author,
    commentary: commentary(entry, style),
    visibility: 'PUBLIC',
    distribution: { feedDistribution: 'MAIN_FEED', targetEntities: [], thirdPartyDistributionChannels: [] },
    content: { article },
    lifecycleState: 'PUBLISHED',
    isReshareDisabledByAuthor: false,
  }
}

export function isDuplicate(status: number | undefined, body: unknown): boolean {
  return status === 422 && /DUPLICATE_POST|is a duplicate/.test(JSON.stringify(body ?? ''))
}

function linkIn(text: unknown): string | undefined {
  const urn = /urn:li:(?:share|ugcPost):\d+/.exec(String(text))?.[0]
  return urn && `https://www.linkedin.com/feed/update/${urn}/`
}

function authorFrom(env: NodeJS.ProcessEnv): string | undefined {
  const author = optional(env, 'LINKEDIN_AUTHOR')
  if (!author || /^urn:li:(?:person|organization):[\w-]+$/.test(author)) return author
  throw new OwnerError(
    'LINKEDIN_AUTHOR is not an id. Write urn:li:organization:123 for a page, or leave it out to post ' +
      "as the token's owner.",
  )
}

function open(surroundings: Surroundings): Account {
  const { env } = surroundings
  const token = required(
    env,
    'LINKEDIN_TOKEN',
    "an access token from the token generator of LinkedIn's developer portal",
  )
  const server = apiAddress(env, 'LINKEDIN_API_URL', 'https://api.linkedin.com')
  const version = optional(env, 'LINKEDIN_API_VERSION') ?? API_VERSION
  if (!/^\d{6}$/.test(version))
    throw new OwnerError(`LINKEDIN_API_VERSION is not a month. Write it like ${API_VERSION}.`)
  const bearer = { Authorization: `Bearer ${token}` }
  const headers = { ...bearer, 'LinkedIn-Version': version, 'X-Restli-Protocol-Version': '2.0.0' }
  const advice = {
    401: 'The access token has expired or was revoked (it lasts 60 days). Put a new one in LINKEDIN_TOKEN.',
    403:
      'The token needs the scope w_member_social. A page in LINKEDIN_AUTHOR needs w_organization_social, ' +
      'which only a second app gets, once LinkedIn has approved it for the Community Management API.',
    426: 'This API version has ended. Set LINKEDIN_API_VERSION to a recent month, as YYYYMM.',
  }
  const api = apiOf({ label: 'LinkedIn', secrets: [token], advice, refusals: [401, 403, 426] }, surroundings)
  let author = authorFrom(env)

  /** Undefined when the token is good but may not say whose it is. */
  async function member(): Promise<string | undefined> {
    const reply = await api.request<{ sub: string }>(`${server}/v2/userinfo`, { headers: bearer })
    if (reply.ok && reply.body.sub) return `urn:li:person:${reply.body.sub}`
    if (reply.status !== 403) throw api.failure(reply)
    if (!author) throw api.failure(reply, NEEDS_AUTHOR)
    return undefined
  }

  async function upload(card: Card, owner: string): Promise<string | undefined> {
    const start = { headers, json: { initializeUploadRequest: { owner } } }
    const { value } = await api.need<{ value: { uploadUrl?: string; image?: string } }>(
      `${server}/rest/images?action=initializeUpload`,
      start,
    )
    const target = URL.parse(value?.uploadUrl ?? '')
    const isLinkedIn = target?.protocol === 'https:' && target.hostname.endsWith('.linkedin.com')
    if (!target || !(isLinkedIn || target.origin === new URL(server).origin)) {
      throw new ChannelFailure(
        "The address for the card's upload is not LinkedIn's, so the token was not sent there. Check LINKEDIN_API_URL.",
      )
    }
    await api.need(target, { method: 'PUT', headers: { ...bearer, 'Content-Type': card.type }, bytes: card.bytes })
    return value?.image
  }

  return {
    async post({ entry, card: words }, { forced, replaces, unconfirmedAttempt, begin, card }) {
      author ??= (await member())!
      // With a new thumbnail, LinkedIn might not see that it has this post already.
      const picture = unconfirmedAttempt ? undefined : await card()
      const thumbnail = picture ? await upload(picture, author) : unconfirmedAttempt?.upload
      const json = linkedInPost(entry, styleOf(entry, ['linkedin']), author, thumbnail, words)
      begin(thumbnail)
      const reply = await api.request(`${server}/rest/posts`, { headers, json })
      if (reply.ok) return { url: linkIn(reply.headers.get('x-restli-id')) }
      if (!isDuplicate(reply.status, reply.body)) throw api.failure(reply)
      // What a forced post repeats is the first post, unless a try of its own may have gone through.
      const url = linkIn(reply.body.message)
      if (forced && (!unconfirmedAttempt || url === replaces)) throw new ChannelFailure(REPEATED_TEXT)
      return { url, already: true }
    },
    async check() {
      const owner = await member()
      return `The token is valid, and posts go out as ${api.printable(author ?? owner)}.`
    },
  }
}

export const linkedin: Channel = {
  name: 'linkedin',
  label: 'LinkedIn',
  variables: ['LINKEDIN_TOKEN', 'LINKEDIN_AUTHOR', 'LINKEDIN_API_URL', 'LINKEDIN_API_VERSION'],
  token: { variable: 'LINKEDIN_TOKEN', lastsDays: 60 },
  isOn: env => anySet(env, 'LINKEDIN_TOKEN', 'LINKEDIN_AUTHOR'),
  text: ({ entry }) => commentary(entry, styleOf(entry, ['linkedin'])),
  length: post => ({ used: linkedin.text(post).length, limit: LIMIT }),
  request: ({ entry }) => JSON.stringify(linkedInPost(entry, styleOf(entry, ['linkedin']), '')),
  canRepeat: ({ ageMs, isSame }) => isSame && ageMs < DUPLICATE_WINDOW_MS,
  open,
}
