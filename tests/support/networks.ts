import { APIS, AUTHOR, CHATS, emptyMemory, TOKENS } from './networks-apis.ts'
import { X_KEYS } from './networks-x.ts'
import { type Reply, startHttp } from './webhook.ts'

export const NETWORKS = Object.keys(APIS) as (keyof typeof APIS)[]

type Channel = keyof typeof APIS | 'admin'
type Fault = (request: any) => Reply | undefined | Promise<Reply | undefined>

/** How each network says "slow down". */
export const RATE_LIMITED = {
  discord: seconds => ({
    status: 429,
    body: { message: 'You are being rate limited.', retry_after: seconds, global: false },
  }),
  telegram: seconds => ({
    status: 429,
    body: {
      ok: false,
      error_code: 429,
      description: `Too Many Requests: retry after ${seconds}`,
      parameters: { retry_after: seconds },
    },
  }),
}
export const EXPIRED_TOKEN = {
  status: 401,
  body: {
    status: 401,
    serviceErrorCode: 65602,
    code: 'EXPIRED_ACCESS_TOKEN',
    message: 'The token used in the request has expired',
  },
}

/** A fault for the first request only. */
export function onlyOnce(reply) {
  const replies = [reply]
  return () => replies.pop()
}

/**
 * Stand-ins for the networks on loopback. `posts` holds what readers of each channel would see.
 * A function in `faults` sees that channel's requests first, and may delay them or answer in the network's place.
 * One in `afterPosting` is called when a post has been made, and may answer in place of the network's "yes".
 */
export async function startNetworks(clock = () => Date.now()) {
  const channels: Channel[] = [...NETWORKS, 'admin']
  const posts = Object.fromEntries(channels.map(channel => [channel, []])) as unknown as Record<Channel, any[]>
  const faults: Partial<Record<Channel, Fault>> = {}
  const afterPosting: Partial<Record<Channel, Fault>> = {}
  const memory = emptyMemory()
  let skippedMs = 0

  const server = await startHttp(async request => {
    const network = request.path.split('/')[1]
    const channel = request.json?.chat_id === CHATS.admin ? 'admin' : network
    const fault = await faults[channel]?.(request)
    if (fault) return fault
    try {
      const before = posts[channel].length
      const reply = APIS[network](request, { posts: posts[channel], memory, channel, now: clock() + skippedMs })
      return (posts[channel].length > before && (await afterPosting[channel]?.(request))) || reply
    } catch ({ message }: any) {
      return {
        status: 400,
        body:
          network === 'telegram' ? { ok: false, error_code: 400, description: `Bad Request: ${message}` } : { message },
      }
    }
  })
  const { origin } = server
  const variables = {
    bluesky: {
      BLUESKY_HANDLE: 'owner.test',
      BLUESKY_APP_PASSWORD: TOKENS.bluesky,
      BLUESKY_SERVICE: `${origin}/bluesky`,
    },
    mastodon: { MASTODON_URL: `${origin}/mastodon`, MASTODON_TOKEN: TOKENS.mastodon },
    discord: { DISCORD_WEBHOOK_URL: `${origin}/discord/api/webhooks/1/${TOKENS.discord}` },
    telegram: {
      TELEGRAM_BOT_TOKEN: TOKENS.telegram,
      TELEGRAM_CHAT_ID: CHATS.telegram,
      TELEGRAM_API_URL: `${origin}/telegram`,
    },
    linkedin: { LINKEDIN_TOKEN: TOKENS.linkedin, LINKEDIN_API_URL: `${origin}/linkedin` },
    x: { ...X_KEYS, X_API_URL: `${origin}/x` },
    buttondown: { BUTTONDOWN_API_KEY: TOKENS.buttondown, BUTTONDOWN_API_URL: `${origin}/buttondown` },
    devto: { DEVTO_API_KEY: TOKENS.devto, DEVTO_API_URL: `${origin}/devto` },
    admin: {
      TELEGRAM_BOT_TOKEN: TOKENS.telegram,
      TELEGRAM_ADMIN_CHAT_ID: CHATS.admin,
      TELEGRAM_API_URL: `${origin}/telegram`,
    },
  }

  return {
    ...server,
    posts,
    faults,
    afterPosting,
    memory,
    /** How many posts these channels have. Default: those of the n8n workflow. */
    counts: (names: Channel[] = ['linkedin', 'discord', 'telegram']) =>
      Object.fromEntries(names.map(name => [name, posts[name].length])),
    /** Lets time pass for the networks. */
    skip: ms => void (skippedMs += ms),
    /** Forgets every post and fault. */
    reset() {
      for (const channel of channels)
        [posts[channel], faults[channel], afterPosting[channel]] = [[], undefined, undefined]
      Object.assign(memory, emptyMemory())
    },
    /** The variables that turn these channels on. */
    env: (names: Channel[] = NETWORKS) => Object.assign({}, ...names.map(name => variables[name])),
    /** What the owner would enter in n8n. */
    credentials: {
      linkedin: { token: TOKENS.linkedin },
      telegram: { accessToken: TOKENS.telegram, baseUrl: `${origin}/telegram` },
    },
    settings: {
      'linkedin.author': AUTHOR,
      'linkedin.baseUrl': `${origin}/linkedin`,
      'discord.webhookUrl': variables.discord.DISCORD_WEBHOOK_URL,
      'telegram.chatId': CHATS.telegram,
      'admin.chatId': CHATS.admin,
    },
  }
}
