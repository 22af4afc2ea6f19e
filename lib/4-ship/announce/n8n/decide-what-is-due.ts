/** Gives each channel its status: off, already posted, failed (a setting is empty) or due. */
import type { Item, Items, NodeOutput, Result } from './types.ts'

declare const $: NodeOutput
declare const $input: Items<{ channel: string }>

export function run(): Item<Result>[] {
  const { entry, request } = $('Check request').first().json
  const settings = $('Settings').first().json
  // With "force", only this request's own posts count, so that its retries still post nothing twice.
  const rows = $('Find earlier posts')
    .all()
    .map(item => item.json)
    .filter(row => entry.force !== true || row.request === request)

  function decide(channel: string): Omit<Result, 'channel'> {
    const { enabled, ...values } = settings[channel]!
    if (!enabled) return { status: 'off' }
    if (rows.some(row => row.channel === channel)) return { status: 'already posted' }
    const empty = Object.keys(values).find(name => String(values[name] ?? '').trim() === '')
    if (empty)
      return {
        status: 'failed',
        error: `Fill in ${channel}.${empty} in the Settings node, or turn ${channel}.enabled off.`,
      }
    return { status: 'due' }
  }

  return $input.all().map(({ json }) => ({ json: { ...json, ...decide(json.channel) } }))
}
