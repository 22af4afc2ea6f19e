import { onTestFinished } from 'vitest'
import { addOrigin, ledgerOf, siteRepository } from './git.ts'
import { startNetworks } from './networks.ts'
import { livePage } from './webhook.ts'
import { runAnnounce, webhookForTest } from './announcing.ts'

/**
 * A live site whose ledger knows articles/old, with these channels on. `later` lets time pass for the runs and the
 * networks.
 */
export async function channelSite(channels?, settings = {}) {
  const networks = await startNetworks()
  onTestFinished(async () => void (await networks.stop()))
  const host = await webhookForTest(livePage)
  const site = siteRepository({ old: {} }, { url: host.origin, ...settings })
  const origin = addOrigin(site.root)
  const env = networks.env(channels)
  let skippedMs = 0
  const announce = (options = {}, variables = env) =>
    runAnnounce(site, variables, { waitMs: 0, ...options }, new Date(Date.now() + skippedMs))
  await announce()
  return {
    site,
    origin,
    networks,
    host,
    env,
    announce,
    publish: articles => site.publish({ old: {}, ...articles }),
    urlOf: slug => `${host.origin}/articles/${slug}/`,
    postsOf: slug => ledgerOf(origin)[`articles/${slug}`]?.posts,
    later(ms) {
      skippedMs += ms
      networks.skip(ms)
    },
  }
}
