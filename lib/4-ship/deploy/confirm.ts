/** Whether the live site serves a build: once before an upload, and until it does after one. */
import { OwnerError } from '../../0-base/cli/errors.ts'
import type { Site } from '../../1-read/catalog/types.ts'
import { diagnose } from './diagnosis.ts'
import type { Identity } from './identity.ts'
import { type Answer, fetchFromSite, isThisBuild } from './live-site.ts'

const LONGEST_REQUEST_MS = 30_000
/** Even the last look, or the only one, gets this long. */
const SHORTEST_REQUEST_MS = 5000
const FIRST_PAUSE_MS = 500
const LONGEST_PAUSE_MS = 5000

export interface Waiting {
  timeoutMs: number
  now: () => number
  sleep: (ms: number) => Promise<unknown>
  log: (line: string) => void
}

/** False too for a site that cannot be read, so that it gets the upload. */
export async function isLive(site: Pick<Site, 'url'>, identity: Identity): Promise<boolean> {
  return isThisBuild(await fetchFromSite(site, identity.path, LONGEST_REQUEST_MS / 2), identity)
}

/** Resolves once the site serves the build. Otherwise it throws, and says what the site serves. */
export async function waitUntilLive(
  site: Pick<Site, 'host' | 'url'>,
  identity: Identity,
  waiting: Waiting,
): Promise<void> {
  const { timeoutMs, now, sleep, log } = waiting
  const deadline = now() + timeoutMs
  let seen: Answer | undefined
  for (let pause = FIRST_PAUSE_MS; ; pause = Math.min(pause * 2, LONGEST_PAUSE_MS)) {
    const patience = Math.min(LONGEST_REQUEST_MS, Math.max(SHORTEST_REQUEST_MS, deadline - now()))
    const answer = await fetchFromSite(site, identity.path, patience)
    if (isThisBuild(answer, identity)) return
    if (!seen) log(`Waiting up to ${timeoutMs / 1000} s for ${site.url} to serve this build.`)
    // One slow answer says less than those before it.
    if (!seen || !('isTimeout' in answer && answer.isTimeout)) seen = answer
    if (now() >= deadline) break
    await sleep(Math.min(pause, deadline - now()))
  }
  const home = 'failure' in seen ? seen : await fetchFromSite(site, '', SHORTEST_REQUEST_MS)
  throw new OwnerError(
    `${site.url} does not serve this build after ${timeoutMs / 1000} s. ${diagnose(site, seen, home)}`,
  )
}
