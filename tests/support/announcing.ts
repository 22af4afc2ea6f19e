import { onTestFinished } from 'vitest'
import { announce } from '../../lib/4-ship/announce/announce.ts'
import { startWebhook } from './webhook.ts'

export async function webhookForTest(reply?: Parameters<typeof startWebhook>[0]) {
  const webhook = await startWebhook(reply)
  onTestFinished(async () => void (await webhook.stop()))
  return webhook
}

/** Announces in this process, with real git and HTTP, on a clock that skips ahead instead of sleeping. */
export async function runAnnounce({ root }, env, options = {}, start = new Date()) {
  const slept: number[] = []
  const lines: string[] = []
  const outcomes: any[] = []
  const unsettled: any[] = []
  const held: any[] = []
  const clock = {
    now: () => new Date(slept.reduce((sum, ms) => sum + ms, start.getTime())),
    sleep: async ms => slept.push(ms),
  }
  const say = line => void lines.push(line)
  await announce(
    {
      root,
      env,
      clock,
      note: say,
      log: say,
      report: outcome => outcomes.push(outcome),
      remind: post => unsettled.push(post),
      hold: posts => held.push(...posts),
    },
    { only: [], force: false, dryRun: false, markKnown: false, max: 10, delayMs: 0, timeoutMs: 60_000, ...options },
  )
  return {
    outcomes,
    unsettled,
    held: Object.fromEntries(
      held.map(({ payload, reason, channels }) => [payload.slug, [reason, ...(channels ?? [])].join(' ')]),
    ),
    results: Object.fromEntries(outcomes.map(({ payload, result }) => [payload.slug, result])),
    said: [...lines, ...outcomes.flatMap(({ detail, channels = {} }) => [detail, ...Object.values(channels)])].join(
      '\n',
    ),
    slept: slept.filter(Boolean),
  }
}

/** Articles a0, a1 and so on, each a day younger than the last. */
export function manyArticles(count) {
  return Object.fromEntries(
    Array.from({ length: count }, (_, index) => [
      `a${index}`,
      { published: new Date(Date.UTC(2020, 1, index + 1)).toISOString() },
    ]),
  )
}
