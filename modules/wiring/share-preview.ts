import { posix } from 'node:path'
import { addDevServerHandler } from 'nuxt/kit'
import type { Nuxt } from 'nuxt/schema'
import { hrefOf } from '../../lib/1-read/catalog/url.ts'
import type { Plan } from '../../lib/2-make/build/plan.ts'
import { NO_PAGE } from '../../lib/2-make/build/preview-errors.ts'
import type { Store } from '../../lib/2-make/build/store.ts'
import { withoutSubPath } from '../../lib/2-make/content/links.ts'
import { SHARE_PREVIEW_PATH, sharePreviewPage } from '../../lib/4-ship/share-preview/page.ts'

/** `/_pushpost/` in the dev server, and its tab in Nuxt DevTools. */
export function wireSharePreview(nuxt: Nuxt, current: { plan: Plan }, store: Store): void {
  const { baseURL, buildAssetsDir } = nuxt.options.app

  async function pageAt(key: string | null): Promise<string> {
    // The audit and the channels take a while to load.
    const { shareFacts } = await import('../../lib/4-ship/share-preview/facts.ts')
    const { site, entries } = current.plan
    const entry = key ? entries.find(other => other.key === key) : entries[0]
    const served = entry && (await fetch(new URL(hrefOf(site, entry.path), nuxt.options.devServer.url)))
    return sharePreviewPage({
      site,
      entries,
      facts: entry && shareFacts(site, entry, served?.ok ? await served.text() : undefined),
      problems: store.read('problems') ?? store.read('problems', NO_PAGE),
      reloader: posix.join(baseURL, buildAssetsDir, '@vite/client'),
    })
  }

  addDevServerHandler({
    async handler({ node: { req: request, res: response } }) {
      const { pathname, searchParams } = new URL(request.originalUrl ?? request.url!, 'http://localhost')
      if (withoutSubPath(pathname, current.plan.site.url).replace(/\/?$/, '/') !== SHARE_PREVIEW_PATH) return
      const html = await pageAt(searchParams.get('key'))
      response.writeHead(200, { 'Content-Type': 'text/html; charset=utf-8', 'Cache-Control': 'no-store' }).end(html)
    },
  })

  const view = { type: 'iframe', src: posix.join(baseURL, SHARE_PREVIEW_PATH) }
  const tab = { name: 'pushpost', title: 'Pushpost', icon: 'carbon:share', view }
  // The hook's types come with DevTools, which a site may not have.
  nuxt.hook('devtools:customTabs' as 'close', ((tabs: object[]) => void tabs.push(tab)) as () => void)
}
