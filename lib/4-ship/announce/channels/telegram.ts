import { anySet, apiAddress, required } from '../../../0-base/cli/variables.ts'
import type { Payload } from '../pending/payload.ts'
import type { Account, Channel, Surroundings } from './channel.ts'
import { type Api, apiOf } from './http/api.ts'
import { ChannelFailure } from './http/failure.ts'
import { compose } from './wording/message.ts'
import { type Style, styleOf } from './wording/style.ts'

const LIMIT = 4096

interface Chat {
  id: number
  type?: string
  title?: string
  username?: string
}

export interface Bot {
  api: Api
  call: <Result>(method: string, json: object) => Promise<Partial<Result>>
}

export function telegramHtml(text: string): string {
  return text.replace(/&/g, '&amp;').replace(/</g, '&lt;').replace(/>/g, '&gt;')
}

/** Telegram makes a mention of every @name, except in code. */
function withoutMentions(text: string): string {
  return telegramHtml(text).replace(/https?:\/\/\S+|(?<!\w)@\w+(?:[/.-]\w+)*/g, found =>
    found.startsWith('@') ? `<code>${found}</code>` : found,
  )
}

/** Code may not stand inside bold text. */
function bold(html: string): string {
  return html
    .split(/(<code>.*?<\/code>)/)
    .map(part => (!part || part.startsWith('<code>') ? part : `<b>${part}</b>`))
    .join('')
}

/** The limit counts what is shown. */
function shownLength(html: string): number {
  return html.replace(/<[^>]*>/g, '').replace(/&\w+;/g, '&').length
}

export function telegramText(entry: Payload, style: Style): string {
  return compose(entry, style, { limit: LIMIT, escape: withoutMentions, emphasise: bold, measure: shownLength })
}

export function botOf(surroundings: Pick<Surroundings, 'env' | 'clock' | 'timeoutMs'>, chatVariable: string): Bot {
  const { env } = surroundings
  const token = required(env, 'TELEGRAM_BOT_TOKEN', 'the token that @BotFather gave').replace(/^bot(?=\d)/, '')
  const server = apiAddress(env, 'TELEGRAM_API_URL', 'https://api.telegram.org')
  const wrongToken = 'Set TELEGRAM_BOT_TOKEN to the token that @BotFather gave.'
  const wrongChat =
    `Check ${chatVariable}. The bot must be an administrator of a channel, and a person must have ` +
    'started a chat with it.'
  const advice = { 400: wrongChat, 401: wrongToken, 403: wrongChat, 404: wrongToken }
  const api = apiOf(
    { label: 'Telegram', secrets: [token, token.split(':').at(-1)!], advice, refusals: [401, 403, 404] },
    surroundings,
  )
  return {
    api,
    async call<Result>(method: string, json: object) {
      const reply = await api.request<{ ok: boolean; result: Result }>(`${server}/bot${token}/${method}`, { json })
      if (!reply.ok || !reply.body.ok) throw api.failure(reply)
      return reply.body.result ?? {}
    },
  }
}

/** Only channels and large groups have links to their messages. */
function linkTo(chat: string, message: number | undefined): string | undefined {
  const path = chat.startsWith('@') ? chat.slice(1) : chat.replace(/^-100/, 'c/')
  return message && path !== chat ? `https://t.me/${path}/${message}` : undefined
}

function open(surroundings: Surroundings): Account {
  const { api, call } = botOf(surroundings, 'TELEGRAM_CHAT_ID')
  const written = required(surroundings.env, 'TELEGRAM_CHAT_ID', "the channel's @name or numeric id")
  const chatId = written.replace(/^(?:https:\/\/)?(?:t\.me\/)?(?=[a-z]\w+$)/i, '@')
  return {
    async post({ entry }, { begin }) {
      const text = telegramText(entry, styleOf(entry, ['telegram']))
      const preview = { url: entry.url, prefer_large_media: true }
      begin()
      const sent = await call<{ message_id: number; chat: Chat }>('sendMessage', {
        chat_id: chatId,
        text,
        parse_mode: 'HTML',
        link_preview_options: preview,
      })
      const name = sent.chat?.type === 'private' ? undefined : sent.chat?.username
      return { url: api.link(linkTo(name ? `@${name}` : chatId, sent.message_id)) }
    },
    async check() {
      const bot = await call<Chat>('getMe', {})
      const chat = await call<Chat>('getChat', { chat_id: chatId })
      if (chat.type === 'channel') {
        const member = await call<{ status: string; can_post_messages: boolean }>('getChatMember', {
          chat_id: chatId,
          user_id: bot.id,
        })
        if (member.status !== 'administrator' || member.can_post_messages === false) {
          const advice = 'Make it an administrator there, with the right to post messages.'
          throw new ChannelFailure(`The bot may not post in TELEGRAM_CHAT_ID. ${advice}`, { refused: true, halt: true })
        }
      }
      return `The bot @${api.printable(bot.username)} can reach "${api.printable(chat.title ?? chatId)}".`
    },
  }
}

export const telegram: Channel = {
  name: 'telegram',
  label: 'Telegram',
  variables: ['TELEGRAM_BOT_TOKEN', 'TELEGRAM_CHAT_ID', 'TELEGRAM_ADMIN_CHAT_ID', 'TELEGRAM_API_URL'],
  // A bot with only the admin's chat sends private reports, and nothing else.
  isOn: env =>
    anySet(env, 'TELEGRAM_CHAT_ID') || (anySet(env, 'TELEGRAM_BOT_TOKEN') && !anySet(env, 'TELEGRAM_ADMIN_CHAT_ID')),
  text: ({ entry }) => telegramText(entry, styleOf(entry, ['telegram'])),
  length: post => ({ used: shownLength(telegram.text(post)), limit: LIMIT }),
  canRepeat: () => false,
  open,
}
