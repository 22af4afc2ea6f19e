/** One item per channel: { channel, post }. Each text is escaped here, once. */
import type { Section } from '../../../1-read/catalog/types.ts'
import { discordMessage } from '../channels/discord.ts'
import { linkedInPost } from '../channels/linkedin.ts'
import { telegramText } from '../channels/telegram.ts'
import type { Item, NodeOutput } from './types.ts'

declare const $: NodeOutput

export function run(): Item<{ channel: string; post: unknown }>[] {
  const { entry } = $('Check request').first().json
  const settings = $('Settings').first().json
  const style = settings[entry.type as Section]
  const posts = {
    linkedin: linkedInPost(entry, style, String(settings.linkedin!.author)),
    discord: discordMessage(entry, style),
    telegram: telegramText(entry, style),
  }
  return Object.entries(posts).map(([channel, post]) => ({ json: { channel, post } }))
}
