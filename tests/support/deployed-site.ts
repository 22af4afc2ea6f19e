import { hash } from 'node:crypto'
import { onTestFinished } from 'vitest'
import { escapeHtml } from '../../lib/0-base/text/escape.ts'
import { preparePages } from '../../lib/2-make/build/pages.ts'
import { openCache } from '../../lib/2-make/files/cache.ts'
import { tempDir } from './run.ts'
import { planBuild } from '../../lib/2-make/build/plan.ts'
import { versionOf, versionsFile } from '../../lib/2-make/outputs/versions.ts'
import { localTwin } from '../../lib/4-ship/announce/sending/local-twin.ts'
import { PNG, type Reply, startHttp } from './webhook.ts'

/** What a build of this folder serves to `announce`, by path. The twins and the list are the engine's own. */
async function builtFiles(root) {
  const plan = await planBuild(root, new Date(), false)
  const { entries, files } = plan
  const context: any = { root, clock: { now: () => new Date() } }
  const built = new Map<string, string | Buffer>()
  const versions = new Map()
  const hashes = new Map()
  for (const entry of entries) {
    const head = [
      `<link rel="canonical" href="${entry.url}">`,
      `<meta property="og:title" content="${escapeHtml(entry.title)}">`,
      entry.noindex ? '<meta name="robots" content="noindex, follow">' : '',
    ]
    built.set(entry.path, head.join('')).set(`${entry.path}card.png`, PNG)
    if (entry.noindex) continue
    versions.set(entry, versionOf(entry, files))
    const twin = (await localTwin(context, entry.key, versions.get(entry)))!
    built.set(`${entry.path}index.md`, twin)
    hashes.set(`${entry.path.slice(1)}index.md`, hash('sha256', twin))
  }
  for (const { path, prepare } of (await preparePages(plan, openCache(tempDir(), ''))).attachments)
    built.set(path, Buffer.from(await (await prepare())()))
  const list = versionsFile(versions, hashes)
  return built.set(list.path, list.contents as string)
}

/** A host that serves what was last deployed to it. `inFront` may answer first, as a cache does. */
export async function staticHost() {
  const state = {
    files: new Map<string, string | Buffer>(),
    inFront: (_request): Reply | undefined | Promise<Reply | undefined> => undefined,
    async deploy(root) {
      state.files = await builtFiles(root)
    },
  }
  const server = await startHttp(async request => {
    const early = await state.inFront(request)
    const body = state.files.get(decodeURI(request.path))
    return early ?? (body ? { body } : { status: 404 })
  })
  onTestFinished(async () => void (await server.stop()))
  return Object.assign(state, server)
}
