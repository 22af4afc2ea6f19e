import type { OutputFile } from '../files/output.ts'
import type { ProjectFiles } from '../../1-read/catalog/files.ts'
import { feedFile, pageFile } from '../../1-read/catalog/old-paths.ts'
import type { Entry, Redirect, Site } from '../../1-read/catalog/types.ts'
import { hrefOf, literalPath, urlOf } from '../../1-read/catalog/url.ts'
import { decodeText } from '../../0-base/text/decode.ts'
import { escapeHtml } from '../../0-base/text/escape.ts'
import { hashOf } from '../../0-base/text/hash.ts'
import { directionOf } from '../../0-base/words/direction.ts'
import { wordsFor } from '../../0-base/words/words.ts'
import { netlifyAddress, serverRules, type Surroundings } from './server-rules.ts'

/** What each host's uploader reads beside the build. */
const SETTINGS_FILES: Record<string, string[]> = {
  cloudflare: ['wrangler.jsonc', 'wrangler.json', 'wrangler.toml'],
  netlify: ['netlify.toml'],
}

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

/** `paths` are those of the site's pages and of the files in `public/`. */
export function surroundingsOf(site: Site, files: ProjectFiles, paths: string[], redirects: Redirect[]): Surroundings {
  const texts = (SETTINGS_FILES[site.host ?? ''] ?? []).filter(files.has).map(file => decodeText(files.read(file)))
  // At an earlier slug the owner may have a redirect page of their own, which the rule is meant to beat.
  const redirected = new Set(redirects.map(({ from }) => pageFile(from)))
  const pages = paths.filter(path => /\/$|\.html?$/i.test(path) && !redirected.has(pageFile(path)))
  return {
    taken: new Set(pages.map(netlifyAddress)),
    settings: texts.length ? hashOf(...texts).slice(0, 16) : undefined,
  }
}

/**
 * Given `about.html` and `about/index.html`, Netlify sends `/about/` to the first. And it refuses a name with `#` or
 * `?`.
 */
function harmsNetlify({ from }: Redirect, { taken }: Surroundings): boolean {
  return !!taken?.has(netlifyAddress(from)) || /[#?]/.test(from)
}

/** A page at each old address, and the same redirects as the servers' rules. */
export function redirectFiles(
  site: Site,
  entries: Entry[],
  redirects: Redirect[],
  surroundings: Surroundings = {},
): OutputFile[] {
  const byPath = new Map(entries.map(entry => [entry.path, entry]))
  // Few servers look for a folder's index.xml by themselves.
  const feeds = site.feedAliases
    .filter(path => feedFile(path) !== path)
    .map(from => ({ from, to: literalPath(feedFile(from)) }))
  const withPage = redirects.filter(redirect => site.host !== 'netlify' || !harmsNetlify(redirect, surroundings))
  return [
    // On macOS and Windows, `/Notes/` is the very folder of the page `/notes/`.
    ...withPage.map(({ from, to }) => ({
      path: pageFile(from),
      contents: redirectPage(site, to, byPath.get(to)),
      yields: true,
    })),
    // A site with a deploy of its own has its host set up already.
    ...(site.hasOwnPages && !site.host ? [] : serverRules(site, [...redirects, ...feeds], surroundings)),
  ]
}
