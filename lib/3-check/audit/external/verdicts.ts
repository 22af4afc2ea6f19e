/** Decides which outside URLs are dead, asking each host one thing at a time. */
import { setTimeout as sleep } from 'node:timers/promises'
import pLimit, { type LimitFunction } from 'p-limit'
import { progress } from '../../../0-base/cli/progress.ts'
import { retryAfterMs } from '../../../0-base/cli/retry-after.ts'
import { isWebUrl, parseUrl } from '../address.ts'
import { type Answer, request, type Network } from './request.ts'

/** `reason` completes "which …". */
export type Verdict = { state: 'alive' } | { state: 'dead' | 'unsure'; reason: string }

const HOSTS_AT_ONCE = 8
const MOST_REDIRECTS = 8
/** A host that asks for a longer wait, or that turns this many requests away in a row, is left alone. */
const LONGEST_WAIT_MS = 30_000
const MOST_REFUSALS = 5
/** If this many hosts are asked and none answers, the fault is this machine's. */
const SEVERAL_HOSTS = 5

const GONE: Record<string, string> = {
  ENOTFOUND: 'is on a host that no longer exists',
  ECONNREFUSED: 'is on a host that takes no connections',
}
const UNSURE: Record<string, string> = {
  PRIVATE: 'leads to a private address, so that was not asked',
  TIMEOUT: 'gives no answer in time',
  LEFT_ALONE: 'is on a host that asks for fewer requests or has stopped answering',
  OUT_OF_TIME: 'was still waiting when the time for outside links ran out',
}

interface Host {
  queue: LimitFunction
  notBefore: number
  refusals: number
  hasAnswered?: boolean
}

function waitAskedFor(answer: Answer): number {
  return 'status' in answer && [429, 503].includes(answer.status) ? retryAfterMs(answer.retryAfter, new Date()) : 0
}

function verdictOf(answer: Answer): Verdict {
  if ('failure' in answer) {
    const { failure } = answer
    return GONE[failure]
      ? { state: 'dead', reason: GONE[failure] }
      : { state: 'unsure', reason: UNSURE[failure] ?? `cannot be fetched (${failure})` }
  }
  if (answer.status < 400) return { state: 'alive' }
  return { state: [404, 410].includes(answer.status) ? 'dead' : 'unsure', reason: `answers ${answer.status}` }
}

export async function verdictsOn(
  urls: string[],
  network: Network,
  mayBePrivate: boolean,
): Promise<Map<string, Verdict>> {
  const hosts = new Map<string, Host>()
  const slots = pLimit(HOSTS_AT_ONCE)
  const deadline = Date.now() + network.budgetMs

  function requestInTurn(url: URL): Promise<Answer> {
    const host = hosts.get(url.host) ?? { queue: pLimit(1), notBefore: 0, refusals: 0 }
    hosts.set(url.host, host)
    return host.queue(async () => {
      const wait = host.notBefore - Date.now()
      if (host.refusals >= MOST_REFUSALS || wait > LONGEST_WAIT_MS) return { failure: 'LEFT_ALONE' }
      if (wait > 0 && Date.now() < deadline) await sleep(wait)
      const answer = await slots((): Promise<Answer> | Answer =>
        Date.now() < deadline ? request(url, network, mayBePrivate) : { failure: 'OUT_OF_TIME' },
      )
      const isRefusal = 'status' in answer ? answer.status === 429 : answer.failure === 'TIMEOUT'
      const wasReached = 'status' in answer || !['PRIVATE', 'ENOTFOUND'].includes(answer.failure)
      host.refusals = isRefusal ? host.refusals + 1 : 0
      host.notBefore = wasReached ? Date.now() + Math.max(network.pauseMs, waitAskedFor(answer)) : 0
      host.hasAnswered ||= 'status' in answer
      return answer
    })
  }

  async function follow(start: string): Promise<Verdict> {
    let url = new URL(start)
    for (let redirects = 0; redirects <= MOST_REDIRECTS; redirects++) {
      let answer = await requestInTurn(url)
      // A server that restarts, or a resolver that stumbles, looks gone for a moment.
      if ('failure' in answer && GONE[answer.failure]) answer = await requestInTurn(url)
      if (!('status' in answer) || answer.status < 300 || answer.status >= 400 || !answer.location)
        return verdictOf(answer)
      const next = parseUrl(answer.location, url.href)
      if (!next || !isWebUrl(next.href)) return { state: 'unsure', reason: 'redirects to what is no web address' }
      url = next
    }
    return { state: 'unsure', reason: 'redirects without end, perhaps for want of a cookie' }
  }

  const tick = progress('Outside links', urls.length)
  const verdicts = new Map(await Promise.all(urls.map(async url => [url, await follow(url).finally(tick)] as const)))
  if (hosts.size < SEVERAL_HOSTS || [...hosts.values()].some(host => host.hasAnswered)) return verdicts
  const offline: Verdict = {
    state: 'unsure',
    reason: 'cannot be reached, like every other host, so this machine may be offline',
  }
  return new Map([...verdicts].map(([url, verdict]) => [url, verdict.state === 'dead' ? offline : verdict]))
}
