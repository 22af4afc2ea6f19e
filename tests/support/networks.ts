import { readDiscord, readLinkedIn, readTelegram } from './networks-rules.ts'
import { type Reply, startHttp } from './webhook.ts'

const TOKENS = { linkedin: 'linkedin-token', telegram: '123456:telegram-token', discord: 'discord-token' }
const CHATS = { telegram: '@pushpost_channel', admin: '424242' }
const AUTHOR = 'urn:li:person:abc123'
const OLDEST_LINKEDIN_VERSION = 202601

type Channel = 'linkedin' | 'discord' | 'telegram' | 'admin'

/** How each network says "slow down". */
export const RATE_LIMITED = {
  discord: seconds => ({ status: 429, body: { message: 'You are being rate limited.', retry_after: seconds, global: false } }),
  telegram: seconds => ({ status: 429, body: { ok: false, error_code: 429, description: `Too Many Requests: retry after ${seconds}`, parameters: { retry_after: seconds } } }),
}
export const EXPIRED_TOKEN = { status: 401, body: { status: 401, serviceErrorCode: 65602, code: 'EXPIRED_ACCESS_TOKEN', message: 'The token used in the request has expired' } }

/**
 * Stand-ins for LinkedIn, Discord and Telegram on loopback. `posts` holds what readers of each channel would see.
 * A function in `faults` sees that channel's requests first, and may delay them or answer in the network's place.
 */
export async function startNetworks() {
  const posts: Record<Channel, any[]> = { linkedin: [], discord: [], telegram: [], admin: [] }
  const faults: Partial<Record<Channel, (request: any) => Reply | undefined | Promise<Reply | undefined>>> = {}
  const images = new Map<string, Buffer | undefined>()

  function linkedin({ method, path, query, headers, json, bytes }): Reply {
    if (headers.authorization !== `Bearer ${TOKENS.linkedin}`) return { status: 401, body: { code: 'INVALID_ACCESS_TOKEN', message: 'Invalid access token' } }
    if (method === 'PUT' && images.has(query.get('image'))) {
      images.set(query.get('image'), bytes)
      return { status: 201 }
    }
    if (headers['x-restli-protocol-version'] !== '2.0.0' || !/^\d{6}$/.test(headers['linkedin-version'])) throw new Error('A version header is missing')
    if (headers['linkedin-version'] < OLDEST_LINKEDIN_VERSION) return { status: 426, body: { code: 'NONEXISTENT_VERSION', message: 'Requested version is not active' } }
    if (path.endsWith('/rest/images') && query.get('action') === 'initializeUpload' && json.initializeUploadRequest.owner === AUTHOR) {
      const image = `urn:li:image:${images.size}`
      images.set(image, undefined)
      return { body: { value: { image, uploadUrl: `http://${headers.host}/linkedin/upload?image=${image}` } } }
    }
    if (!path.endsWith('/rest/posts') || json.author !== AUTHOR) return { status: 403, body: { code: 'ACCESS_DENIED', message: 'Not enough permissions' } }
    const post = readLinkedIn(json)
    if (post.thumbnail && !images.get(post.thumbnail)) throw new Error('The thumbnail was not uploaded')
    posts.linkedin.push({ ...post, thumbnail: images.get(post.thumbnail) })
    return { status: 201, headers: { 'x-restli-id': `urn:li:share:${posts.linkedin.length}` } }
  }

  function discord({ path, query, json }): Reply {
    if (!path.endsWith(`/${TOKENS.discord}`)) return { status: 404, body: { message: 'Unknown Webhook', code: 10015 } }
    if (query.get('wait') !== 'true') throw new Error('Without wait=true, Discord does not confirm that a message was saved')
    posts.discord.push(readDiscord(json))
    return { body: { id: String(posts.discord.length) } }
  }

  function telegram({ path, json }, channel): Reply {
    if (!path.endsWith(`/bot${TOKENS.telegram}/sendMessage`)) return { status: 401, body: { ok: false, error_code: 401, description: 'Unauthorized' } }
    if (json.chat_id !== CHATS[channel]) throw new Error('chat not found')
    if (json.parse_mode !== 'HTML') throw new Error('this stand-in reads HTML only')
    posts[channel].push({ text: readTelegram(json.text), preview: !json.disable_web_page_preview })
    return { body: { ok: true, result: { message_id: posts[channel].length } } }
  }

  const server = await startHttp(async (request) => {
    const network = request.path.split('/')[1]
    const channel = request.json?.chat_id === CHATS.admin ? 'admin' : network
    try {
      return await faults[channel]?.(request) ?? { linkedin, discord, telegram }[network](request, channel)
    }
    catch ({ message }: any) {
      return { status: 400, body: network === 'telegram' ? { ok: false, error_code: 400, description: `Bad Request: ${message}` } : { message } }
    }
  })

  return {
    posts,
    faults,
    stop: server.stop,
    /** How many posts each public channel has. */
    counts: () => ({ linkedin: posts.linkedin.length, discord: posts.discord.length, telegram: posts.telegram.length }),
    /** Forgets every post and fault. */
    reset() {
      for (const channel of Object.keys(posts)) [posts[channel], faults[channel]] = [[], undefined]
    },
    /** What the owner would enter in n8n. */
    credentials: { linkedin: { token: TOKENS.linkedin }, telegram: { accessToken: TOKENS.telegram, baseUrl: `${server.origin}/telegram` } },
    settings: {
      'linkedin.author': AUTHOR,
      'linkedin.baseUrl': `${server.origin}/linkedin`,
      'discord.webhookUrl': `${server.origin}/discord/api/webhooks/1/${TOKENS.discord}`,
      'telegram.chatId': CHATS.telegram,
      'admin.chatId': CHATS.admin,
    },
  }
}
