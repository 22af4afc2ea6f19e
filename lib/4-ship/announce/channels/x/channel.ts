import { randomUUID } from 'node:crypto'
import { anySet, apiAddress, required } from '../../../../0-base/cli/variables.ts'
import type { Account, Channel, Post, Surroundings } from '../channel.ts'
import { apiOf, type Reply } from '../http/api.ts'
import { ChannelFailure, ignoreFailure } from '../http/failure.ts'
import { compose } from '../wording/message.ts'
import { styleOf } from '../wording/style.ts'
import { hasKnownTld, weightedLength, withoutHosts } from './length.ts'
import { authorization } from './oauth.ts'

const LIMIT = 280
const KEY_VARIABLES = ['X_API_KEY', 'X_API_SECRET', 'X_ACCESS_TOKEN', 'X_ACCESS_SECRET']
/** How far X's clock may be behind ours, and how long a new post may take to show among the account's. */
const SLACK_MS = 10 * 60_000
const COST = 'X charges $0.20 for each post with a link, and less for each post that it is asked to show.'
const MAY_WRITE =
  'Give the app the permission "Read and write", and then make a new X_ACCESS_TOKEN and X_ACCESS_SECRET.'
const REPEATED_TEXT = 'X refuses a text that it got lately. Wait, or give the entry another announce.text.'
const REFUSED_TEXT = 'X refuses this text. Give the entry another announce.text.'

interface Tweet {
  id: string
  entities?: { urls?: { expanded_url?: string }[] }
}

const MENTION = /(?<=^|\W|RT)[@＠](?=\w)/gi
const CASHTAG = /(?<!\w)\$(?=[a-z])/gi
/** X refuses a post that holds one of these. */
const FORBIDDEN = /[\uFEFF\uFFFE\uFFFF]/g
const AFTER_SIGN = '$&\u200B'

const isLink = (word: string): boolean => hasKnownTld(word) && /^[\w:/.@%~?=&#-]+$/.test(word)

/** A zero-width space keeps an @name from mentioning anybody, and a $name from being a cashtag, of which X allows one. */
function withoutSigns(word: string): string {
  return word.replace(MENTION, AFTER_SIGN).replace(CASHTAG, AFTER_SIGN)
}

function escapeWords(words: string, escapeWord: (word: string) => string): string {
  return words.replace(FORBIDDEN, '').replace(/\S+/g, word => (isLink(word) ? word : escapeWord(word)))
}

function text({ entry }: Post): string {
  return compose(entry, styleOf(entry, ['x']), {
    limit: LIMIT,
    measure: weightedLength,
    escape: words => escapeWords(words, word => withoutSigns(word.includes('://') ? word : withoutHosts(word))),
    // An owner who types example.com into a post means a link.
    escapeOwn: words => escapeWords(words, withoutSigns),
    link: entry.url,
  })
}

const linkTo = (id: string): string => `https://x.com/i/status/${id}`

function open(surroundings: Surroundings): Account {
  const { env, clock } = surroundings
  const source = 'its value under "Keys and tokens" of your app in X\'s developer console'
  const secrets = KEY_VARIABLES.map(name => required(env, name, source))
  const [apiKey, apiSecret, accessToken, accessSecret] = secrets as [string, string, string, string]
  const server = apiAddress(env, 'X_API_URL', 'https://api.x.com')
  const advice = {
    401: `Check ${KEY_VARIABLES.join(', ')}.`,
    402: `Add credits in X's developer console. ${COST}`,
    403: MAY_WRITE,
  }
  const api = apiOf({ label: 'X', secrets, advice, refusals: [401, 402, 403] }, surroundings)

  function request<Body>(path: string, json?: object): Promise<Reply<Body>> {
    const url = new URL(server + path)
    const keys = { apiKey, apiSecret, accessToken, accessSecret }
    const headers = {
      Authorization: authorization(keys, json ? 'POST' : 'GET', url, clock.now(), randomUUID().replaceAll('-', '')),
    }
    return api.request<Body>(url, { headers, json })
  }

  async function account(): Promise<{ id: string; username?: string; access: string | null }> {
    const reply = await request<{ data: { id: string; username: string } }>('/2/users/me')
    if (!reply.ok || !reply.body.data?.id) throw api.failure(reply)
    return { ...reply.body.data, access: reply.headers.get('x-access-level') }
  }

  /**
   * The account's newest post with one of these links. X charges for each post that it shows, so only those since then
   * are asked for.
   */
  async function findSince(since: number, links: string[], replaces: string | undefined): Promise<string | undefined> {
    const { id } = await account()
    const start = new Date(since - SLACK_MS).toISOString().replace(/\.\d+/, '')
    const query = new URLSearchParams({ 'start_time': start, 'max_results': '100', 'tweet.fields': 'entities' })
    for (;;) {
      const reply = await request<{ data: Tweet[]; meta: { next_token?: string } }>(
        `/2/users/${encodeURIComponent(id)}/tweets?${query}`,
      )
      const { data, meta } = reply.body
      if (!reply.ok || !(data ?? meta)) throw api.failure(reply)
      const found = data?.find(({ entities }) => entities?.urls?.some(url => links.includes(url.expanded_url ?? '')))
      if (found) return linkTo(found.id) === replaces ? undefined : linkTo(found.id)
      if (!meta?.next_token) return undefined
      query.set('pagination_token', meta.next_token)
    }
  }

  /** X answers 403 both to a token that may not post and to a text that it will not have. The account tells which. */
  async function refusal(reply: Reply): Promise<ChannelFailure> {
    const signedIn = await account().catch(ignoreFailure)
    const mayPost = signedIn && signedIn.access !== 'read'
    return mayPost ? new ChannelFailure(api.failure(reply, REFUSED_TEXT).message) : api.failure(reply)
  }

  return {
    async post(post, { unconfirmedAttempt, forced, replaces, begin }) {
      const earlier =
        unconfirmedAttempt &&
        (await findSince(Date.parse(unconfirmedAttempt.since), unconfirmedAttempt.links, replaces))
      if (earlier) return { url: api.link(earlier), already: true }
      begin()
      const reply = await request<{ data: Tweet }>('/2/tweets', { text: text(post) })
      if (reply.ok && reply.body.data?.id) return { url: api.link(linkTo(reply.body.data.id)) }
      if (reply.status !== 403) throw api.failure(reply)
      if (!/duplicate/i.test(JSON.stringify(reply.body))) throw await refusal(reply)
      // The text holds the entry's link, so X has this very post, unless it is the one that --force repeats.
      if (forced) throw new ChannelFailure(REPEATED_TEXT)
      return { already: true }
    },
    async check() {
      const { username, access } = await account()
      if (access === 'read')
        throw new ChannelFailure(`The token may not post. ${MAY_WRITE}`, { refused: true, halt: true })
      return `Signed in as @${api.printable(username)}. ${COST}`
    },
  }
}

export const x: Channel = {
  name: 'x',
  label: 'X',
  variables: [...KEY_VARIABLES, 'X_API_URL'],
  isOn: env => anySet(env, ...KEY_VARIABLES),
  text,
  length: post => ({ used: weightedLength(text(post)), limit: LIMIT }),
  // Until a post shows among the account's, X's refusal of a repeated text stands in.
  canRepeat: ({ ageMs, isSame }) => isSame || ageMs > SLACK_MS,
  open,
}
