import { bluesky } from './bluesky/channel.ts'
import { buttondown } from './buttondown/channel.ts'
import type { Channel } from './channel.ts'
import { devto } from './devto/channel.ts'
import { discord } from './discord.ts'
import { linkedin } from './linkedin.ts'
import { mastodon } from './mastodon.ts'
import { telegram } from './telegram.ts'
import { webhook } from './webhook/channel.ts'
import { x } from './x/channel.ts'

export const CHANNELS: Channel[] = [bluesky, mastodon, discord, telegram, linkedin, x, devto, buttondown, webhook]

export const HOW_TO_TURN_ON =
  'To send, set the variables of a channel, such as BLUESKY_HANDLE and BLUESKY_APP_PASSWORD, DISCORD_WEBHOOK_URL, ' +
  'or N8N_WEBHOOK_URL and N8N_WEBHOOK_SECRET. On GitHub: ' +
  'Settings › Secrets and variables › Actions › New repository secret.'

export function channelsOn(env: NodeJS.ProcessEnv): Channel[] {
  return CHANNELS.filter(channel => channel.isOn(env))
}
