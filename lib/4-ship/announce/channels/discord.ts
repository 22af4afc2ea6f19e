import { addressIn, anySet, required } from '../../../0-base/cli/variables.ts'
import type { Payload } from '../pending/payload.ts'
import type { Account, Channel, Post, Surroundings } from './channel.ts'
import { apiOf } from './http/api.ts'
import { fit, oneLine } from './wording/fit.ts'
import { compose } from './wording/message.ts'
import { type Style, styleOf } from './wording/style.ts'

const LIMIT = 2000
/** Discord's error codes. */
const NEEDS_THREAD = 220_001
const NEEDS_TAG = 40_067
const TAG_ADVICE =
  'Let this forum take posts without a tag, or add ?thread_id= and the id of one of its posts to DISCORD_WEBHOOK_URL.'

interface Message {
  content: string
  embeds: [{ title: string; description: string; url: string; image?: { url: string } }]
  allowed_mentions: { parse: [] }
}

interface Place {
  id: string
  name: string
  guild_id: string
  channel_id: string
}

/** Discord takes a URL as it stands, and would show a backslash inside one. */
function markdown(text: string): string {
  return text.replace(/https?:\/\/[^\s<]+|[\\*_~`|[\]<>]|^[#-]|(?<=^\d+)\./gm, found =>
    found.length > 1 ? found : `\\${found}`,
  )
}

/** The words above the embed, which has the title and the link anyway. */
function contentOf(entry: Payload, style: Style): string {
  if (style.text) return fit(style.text, LIMIT, markdown)
  if (!style.template) return `${style.emoji} ${markdown(style.label)}  ${style.hashtags.replaceAll('_', '\\_')}`.trim()
  // In angle brackets, a link gets no second embed.
  return compose(entry, style, { limit: LIMIT, escape: markdown, link: `<${entry.url}>`, hasCard: true })
}

export function discordMessage(entry: Payload, style: Style): Message {
  const title = fit(oneLine(entry.title), 256, markdown)
  const description = fit(oneLine(entry.description), 4096, markdown)
  return {
    content: contentOf(entry, style),
    embeds: [{ title, description, url: entry.url, image: entry.image ? { url: entry.image } : undefined }],
    allowed_mentions: { parse: [] },
  }
}

function text({ entry }: Post): string {
  const {
    content,
    embeds: [{ title, description, url }],
  } = discordMessage(entry, styleOf(entry, ['discord']))
  return [content, title, description, url].join('\n\n')
}

function open(surroundings: Surroundings): Account {
  const source = "the URL of a webhook from the Discord channel's Integrations"
  const webhook = addressIn('DISCORD_WEBHOOK_URL', required(surroundings.env, 'DISCORD_WEBHOOK_URL', source))
  const token = webhook.pathname.split('/').findLast(Boolean) ?? ''
  const unknown = `Set DISCORD_WEBHOOK_URL to ${source}.`
  const api = apiOf(
    { label: 'Discord', secrets: [token], advice: { 401: unknown, 404: unknown }, refusals: [401, 404] },
    surroundings,
  )

  let guild: string | undefined
  async function linkTo({ id, channel_id: channel, guild_id: named }: Partial<Place>): Promise<string | undefined> {
    if (!id || !channel) return undefined
    guild ??= named ?? (await api.request<Place>(webhook)).body.guild_id
    return guild && api.link(`https://discord.com/channels/${guild}/${channel}/${id}`)
  }

  return {
    async post({ entry }, { begin }) {
      // Without this, Discord answers before the message is saved.
      const confirming = new URL(webhook)
      confirming.searchParams.set('wait', 'true')
      const message = discordMessage(entry, styleOf(entry, ['discord']))
      begin()
      let reply = await api.request<Place>(confirming, { json: message })
      // Only this refusal shows that the webhook's channel is a forum, where each post opens a thread.
      if (reply.body.code === NEEDS_THREAD) {
        reply = await api.request<Place>(confirming, {
          json: { ...message, thread_name: fit(oneLine(entry.title), 100) },
        })
      }
      if (reply.body.code === NEEDS_TAG) throw api.failure(reply, TAG_ADVICE)
      if (!reply.ok || !reply.body.id) throw api.failure(reply)
      return { url: await linkTo(reply.body) }
    },
    async check() {
      const reply = await api.request<Place>(webhook)
      if (!reply.ok || !reply.body.id) throw api.failure(reply, unknown)
      return `The webhook "${api.printable(reply.body.name ?? reply.body.id)}" exists.`
    },
  }
}

export const discord: Channel = {
  name: 'discord',
  label: 'Discord',
  variables: ['DISCORD_WEBHOOK_URL'],
  isOn: env => anySet(env, 'DISCORD_WEBHOOK_URL'),
  text,
  length: ({ entry }) => ({ used: contentOf(entry, styleOf(entry, ['discord'])).length, limit: LIMIT }),
  canRepeat: () => false,
  open,
}
