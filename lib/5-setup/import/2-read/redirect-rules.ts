import { pageFile, readOldPath } from '../../../1-read/catalog/old-paths.ts'
import type { Source } from '../1-open/source.ts'
import type { Reading } from '../types.ts'

/**
 * A rule of Netlify's or Cloudflare's `_redirects` that sends one path to another. Patterns, rewrites and conditions
 * are the host's own affair.
 */
const RULE = /^[ \t]*(\/[^\s*:?]*)[ \t]+([^\s*]+)(?:[ \t]+30[1278]!?)?[ \t]*$/gm
const MOST_STEPS = 10

/** Gives each post the earlier addresses that its host redirected to it. */
export function addRedirectRules({ blog, items }: Reading, source: Source): void {
  const text = [...new Set(['', ...blog.staticFolders])].map(folder => source.text(`${folder}_redirects`)).join('\n')
  const pathOf = (written: string): string | undefined => {
    const read = readOldPath(written.replace(/#.*/, ''), blog.about.url ?? 'https://old.invalid/')
    return 'path' in read ? read.path : undefined
  }
  const rules = [...text.matchAll(RULE)].map(([, from, to]) => ({ from: pathOf(from!), to: pathOf(to!) }))
  // The first rule for a path counts.
  const targets = new Map(
    rules.toReversed().flatMap(({ from, to }) => (from ? [[pageFile(from), to && pageFile(to)] as const] : [])),
  )
  const owners = new Map(items.flatMap(item => item.addresses.map(address => [pageFile(address), item] as const)))
  for (const { from } of rules) {
    if (!from || owners.has(pageFile(from))) continue
    let end: string | undefined = pageFile(from)
    for (let steps = 0; end && !owners.has(end) && steps < MOST_STEPS; steps++) end = targets.get(end)
    const item = owners.get(end ?? '')
    if (!item) continue
    owners.set(pageFile(from), item)
    item.addresses = [...item.addresses, from]
    item.aliases = [...(item.aliases ?? []), from]
  }
}
