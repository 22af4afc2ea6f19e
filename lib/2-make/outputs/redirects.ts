import type { OutputFile } from '../files/output.ts'
import { feedFile, pageFile } from '../../1-read/catalog/old-paths.ts'
import type { Entry, Redirect, Site } from '../../1-read/catalog/types.ts'
import { hrefOf, literalPath, urlOf } from '../../1-read/catalog/url.ts'
import { escapeHtml } from '../../0-base/text/escape.ts'
import { directionOf } from '../../0-base/words/direction.ts'
import { wordsFor } from '../../0-base/words/words.ts'
import { serverRules } from './server-rules.ts'

/** For hosts that read none of the server rules. */
function redirectPage(site: Site, to: string, entry: Entry | undefined): string {
  const lang = entry?.lang ?? site.language
  const url = new URL(urlOf(site, to)).href
  const [title, href, canonical] = [entry?.title ?? url, hrefOf(site, to), url.split('#')[0]!].map(escapeHtml)
  return `<!DOCTYPE html>
<html lang="${lang}" dir="${directionOf(lang)}">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>
<meta name="robots" content="noindex">
<meta http-equiv="refresh" content="0; url=${href}">
<link rel="canonical" href="${canonical}">
</head>
<body><main><h1>${escapeHtml(wordsFor(site, lang).moved)}</h1><p><a href="${href}">${title}</a></p></main></body>
</html>
`
}

/** A page at each old address, and the same redirects as the servers' rules. */
export function redirectFiles(site: Site, entries: Entry[], redirects: Redirect[]): OutputFile[] {
  const byPath = new Map(entries.map(entry => [entry.path, entry]))
  // Few servers look for a folder's index.xml by themselves.
  const feeds = site.feedAliases.filter(path => feedFile(path) !== path).map(from => ({ from, to: literalPath(feedFile(from)) }))
  return [
    // On macOS and Windows, `/Notes/` is the very folder of the page `/notes/`.
    ...redirects.map(({ from, to }) => ({ path: pageFile(from), contents: redirectPage(site, to, byPath.get(to)), yields: true })),
    ...serverRules(site, [...redirects, ...feeds]),
  ]
}
