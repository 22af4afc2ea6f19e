import { OwnerError } from '../../../0-base/cli/errors.ts'
import { anySet } from '../../../0-base/cli/variables.ts'
import { isPlaceholderUrl } from '../../../1-read/catalog/url.ts'
import type { Channel } from '../channels/channel.ts'
import { CHANNELS, channelsOn, HOW_TO_TURN_ON } from '../channels/list.ts'
import { TEST_URL_ADVICE } from '../channels/webhook/request.ts'
import type { Memory } from '../ledger/memory.ts'
import { type Opened, openLedger } from '../ledger/open.ts'
import type { Run } from '../run.ts'
import { type ChannelConnection, openConnections } from './connections.ts'

const PLACEHOLDER_ADVICE =
  "The site's URL is still the placeholder, so every post would be a dead link. " +
  'Set url in site.config.ts and commit, or set NUXT_SITE_URL.'
export const HOW_TO_RESUME = 'To go on, remove announce.paused from site.config.ts and push.'

export interface Prepared extends Opened {
  memory: Memory
  connections: Map<Channel, ChannelConnection>
}

/** Opens the ledger and the channels that are on, and stops a run that could send nothing. */
export async function prepare(run: Run, sends: boolean): Promise<Prepared> {
  const {
    context: { env, clock, note, log },
    options,
    head: {
      catalog: { site, entries },
    },
    store,
  } = run
  const on = channelsOn(env)
  // A secret alone turns no webhook on, since it may be left over from one that was turned off.
  const lacksUrl = !on.length && anySet(env, 'N8N_WEBHOOK_SECRET')
  if (lacksUrl) note('Nothing is sent: N8N_WEBHOOK_SECRET is set, but N8N_WEBHOOK_URL is not. New entries wait for it.')
  else if (!sends) note(`This is a dry run: nothing is sent or recorded.${on.length ? '' : ` ${HOW_TO_TURN_ON}`}`)

  // Before any refusal: the run that the owner starts by hand afterwards no longer knows where this push began.
  const opened = await openLedger(run, sends || (lacksUrl && !options.dryRun))
  const memory = store.readMemory()

  const surroundings = { env, clock, log, timeoutMs: options.timeoutMs, site, entries, publishedAs: memory.publishedAs }
  const { connections, problems } = openConnections(on, memory.refused, surroundings)
  if (sends && problems.length === on.length) throw new OwnerError(problems.join('\n'))
  for (const problem of problems) note(problem)
  if (sends && env.N8N_WEBHOOK_URL?.includes('/webhook-test/')) note(TEST_URL_ADVICE)

  const off = CHANNELS.find(channel => options.channels?.includes(channel.name) && !on.includes(channel))
  if (off && !options.dryRun)
    throw new OwnerError(`Nothing was sent: ${off.name} is off here. Set its variables: ${off.variables.join(', ')}.`)
  if (isPlaceholderUrl(site.url)) {
    if (sends) throw new OwnerError(`Nothing was sent. ${PLACEHOLDER_ADVICE}`)
    note(PLACEHOLDER_ADVICE)
  }
  if (site.announce.paused && sends && options.force)
    throw new OwnerError(`Nothing was sent: announcing is paused. ${HOW_TO_RESUME}`)
  return { ...opened, memory, connections }
}
