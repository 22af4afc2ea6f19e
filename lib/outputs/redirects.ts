import type { OutputFile } from '../build/output.ts'
import { entryPath } from '../catalog/slugs.ts'
import type { Entry, Site } from '../catalog/types.ts'
import { hrefOf } from '../catalog/url.ts'
import { escapeHtml } from '../text/escape.ts'
import { serverRules } from './server-rules.ts'

/** For hosts that read none of the server rules. */
function redirectPage(site: Site, entry: Entry): string {
  const [title, href] = [entry.title, hrefOf(site, entry.path)].map(escapeHtml)
  return `<!DOCTYPE html>
<html lang="${entry.lang}">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>
<meta name="robots" content="noindex">
<meta http-equiv="refresh" content="0; url=${href}">
<link rel="canonical" href="${escapeHtml(entry.url)}">
</head>
<body><main><h1>This page has moved</h1><p><a href="${href}">${title}</a></p></main></body>
</html>
`
}

/** Every previous slug leads straight to the present one, so there is no chain. */
export function redirectFiles(site: Site, entries: Entry[]): OutputFile[] {
  const moves = entries.flatMap(entry => entry.previousSlugs.map(slug => ({ from: entryPath(entry.type, slug), entry })))
  return [
    ...moves.map(({ from, entry }) => ({ path: `${from}index.html`, contents: redirectPage(site, entry) })),
    ...serverRules(site, moves.map(({ from, entry }) => ({ from, to: entry.path }))),
  ]
}
