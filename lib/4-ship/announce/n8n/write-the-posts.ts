/** One item per channel: { channel, post }. Each text is escaped here, once. */
import type { ChannelName, ListedType } from '../../../1-read/catalog/types.ts'
import { discordMessage } from '../channels/discord.ts'
import { linkedInPost } from '../channels/linkedin.ts'
import { telegramText } from '../channels/telegram.ts'
import { type Style, styleOf } from '../channels/wording/style.ts'
import type { Item, NodeOutput } from './types.ts'

declare const $: NodeOutput

export function run(): Item<{ channel: string; post: unknown }>[] {
  const { entry } = $('Check request').first().json
  const settings = $('Settings').first().json
  const styleOn = (channel: ChannelName): Style =>
    styleOf(entry, [channel, 'webhook'], settings[entry.type as ListedType])
  const posts = {
    linkedin: linkedInPost(entry, styleOn('linkedin'), String(settings.linkedin!.author)),
    discord: discordMessage(entry, styleOn('discord')),
    telegram: telegramText(entry, styleOn('telegram')),
  }
  return Object.entries(posts).map(([channel, post]) => ({ json: { channel, post } }))
}
