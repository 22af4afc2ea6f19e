import { scriptJson } from '../../lib/0-base/text/escape.ts'
import { hrefOf } from '../../lib/1-read/catalog/url.ts'
import type { Page } from '../../lib/2-make/content/page-types.ts'
import type { Head } from '../../lib/2-make/pages/head.ts'
import type { IslandData } from './island.ts'
import type { PageData } from './page-data.ts'
import { isClientOnly } from './view-boundary.ts'

/**
 * Adds the scripts of a page that runs without Nuxt, as `lightScriptsOf` gives them, and what its view needs to know.
 */
export function withLightScripts(
  head: Head,
  page: Page,
  [main, ...imported]: string[],
  { frame, entries }: PageData,
): Head {
  const href = (path: string): string => hrefOf(frame, path)
  const view = page.kind === 'entry' && page.entry.interactive ? page : undefined
  const scripts = Object.entries(page.islandScripts ?? {}).map(([file, path]) => [file, href(path)])
  const island: IslandData | undefined =
    page.kind === 'search'
      ? undefined
      : {
          frame,
          entries,
          view: view && href(view.viewScript!),
          islands: page.islands && Object.fromEntries(scripts),
          isClientOnly: isClientOnly(view?.entry.component ?? ''),
        }
  return {
    ...head,
    link: [...head.link, ...imported.map(path => ({ rel: 'modulepreload', href: href(path) }))],
    script: [
      ...head.script,
      { type: 'module', src: href(main!) },
      ...(island
        ? [
            {
              'type': 'application/json',
              'data-island': 'data',
              'tagPosition': 'bodyClose',
              'innerHTML': scriptJson(island),
            },
          ]
        : []),
    ],
  }
}
