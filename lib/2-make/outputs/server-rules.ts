import type { Redirect, Site } from '../../1-read/catalog/types.ts'
import { decodePath, hrefOf, literalPath, routeOf, urlOf } from '../../1-read/catalog/url.ts'
import { ACTION_STATE, HASHED_ASSET_GLOBS, HASHED_ASSET_PATTERN, PRIVATE_PREFIX } from './served-files.ts'

const NGINX_REDIRECTS = '.nginx-redirects.conf'
const ASSETS_IGNORE = '.assetsignore'
const APACHE_AND_NGINX = ['.htaccess', NGINX_REDIRECTS]
const FOREVER = 'public, max-age=31536000, immutable'
const NOTICE = '# Written by Pushpost on every build.'

export interface Surroundings {
  /** The `netlifyAddress` of every page, the owner's own in `public/` too. */
  taken?: Set<string>
  /** A hash of the host's settings file. In a comment it changes the build's id, so an edit there is uploaded too. */
  settings?: string
}

/** Encoded, also where the owner wrote a URL with spaces or letters beyond ASCII. */
function targetOf(site: Site, to: string): string {
  return (hrefOf(site, to) === urlOf(site, to) ? new URL(to).href : hrefOf(site, to)).replace(
    /["\\]/g,
    encodeURIComponent,
  )
}

function quoted(text: string): string {
  return `"${text.replaceAll('"', '\\"')}"`
}

function escapePattern(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')
}

/** Without a rule of its own, the address with no final slash would take two redirects. */
function withAndWithoutSlash(redirects: Redirect[]): Redirect[] {
  return redirects.flatMap(({ from, to }) => {
    const bare = from.replace(/\/$/, '')
    return /\.html?$/i.test(from)
      ? [{ from, to }]
      : [
          { from: `${bare}/`, to },
          { from: bare, to },
        ]
  })
}

/** Only directives that `AllowOverride FileInfo` permits: any other takes the site down on a host that forbids it. */
function htaccess(site: Site, redirects: Redirect[]): string[] {
  const root = escapePattern(routeOf(site, '/'))
  const hidden = [
    `${escapePattern(PRIVATE_PREFIX)}[^/]*`,
    ...[ACTION_STATE, NGINX_REDIRECTS, ASSETS_IGNORE, '_redirects', '_headers'].map(escapePattern),
  ]
  return [
    `ErrorDocument 404 ${hrefOf(site, '/404.html')}`,
    `RedirectMatch 404 "/(${hidden.join('|')})$"`,
    '',
    '# Apache adds "-gzip" to an ETag and then never matches it. Without one, Last-Modified gives the 304.',
    'FileETag None',
    'AddType text/markdown .md',
    'AddCharset utf-8 .html .md .txt .xml .json .css .js',
    '',
    '<IfModule mod_headers.c>',
    '  Header set Cache-Control "no-cache"',
    '  <IfModule mod_setenvif.c>',
    `    SetEnvIf Request_URI "^${root}${HASHED_ASSET_PATTERN}" HASHED_ASSET`,
    `    Header set Cache-Control "${FOREVER}" env=HASHED_ASSET`,
    '  </IfModule>',
    '</IfModule>',
    '',
    ...withAndWithoutSlash(redirects).map(({ from, to }) => {
      // Apache encodes the target's path itself, and would encode an encoded one twice.
      const target = targetOf(site, to)
        .replace(/^[^?#]*/, decodePath)
        .replace(/[$&]/g, '\\$&')
      return `RedirectMatch 301 ${quoted(`^${escapePattern(routeOf(site, from))}$`)} ${quoted(target)}`
    }),
  ]
}

function nginxRedirects(site: Site, redirects: Redirect[]): string[] {
  return withAndWithoutSlash(redirects).map(({ from, to }) => {
    // nginx reads a dollar sign as the start of a variable, and has no escape for it.
    const target = targetOf(site, to)
      .replaceAll('$', '%24')
      .replace(/^[^?#]*(?=#|$)/, '$&$$is_args$$args')
    return `location = ${quoted(routeOf(site, from))} { return 301 "${target}"; }`
  })
}

/**
 * Netlify ignores capitals, a final slash and a page's ending. All such spellings of an address give the same text
 * here.
 */
export function netlifyAddress(path: string): string {
  return path
    .normalize()
    .toLowerCase()
    .replace(/(?:\/index\.html?|\.html?|\/)$/, '')
}

function isSamePage(a: string, b: string): boolean {
  const [first, second] = [a, b].map(href => netlifyAddress(decodePath(href.replace(/[?#].*/, ''))))
  return first === second
}

/**
 * On Netlify only `301!` wins over the redirect page. Cloudflare skips that line, so a build for any host has both.
 * Forced, a rule for another spelling of a page's address would loop, or hide that page.
 */
function staticHostRedirects(site: Site, redirects: Redirect[], taken: Set<string>): string[] {
  // A star or a colon would make a pattern of the path.
  const exactly = (path: string): string =>
    hrefOf(site, literalPath(path)).replaceAll('*', '%2A').replaceAll(':', '%3A')
  const rules = withAndWithoutSlash(redirects).flatMap(({ from, to }) => {
    const [source, target] = [exactly(from), targetOf(site, to)]
    const plain = `${source} ${target} 301`
    if (site.host === 'cloudflare' || isSamePage(source, target) || taken.has(netlifyAddress(from))) return [plain]
    return site.host === 'netlify' ? [`${plain}!`] : [`${plain}!`, plain]
  })
  const isForAnyHost = site.host !== 'cloudflare' && site.host !== 'netlify'
  const hidden = isForAnyHost ? [...APACHE_AND_NGINX, ASSETS_IGNORE] : []
  return [...hidden.map(file => `${hrefOf(site, `/${file}`)} ${hrefOf(site, '/404.html')} 404!`), ...rules]
}

/** Both hosts have everything else revalidated. No two patterns overlap, since they would join the values of both. */
function staticHostHeaders(site: Site): string[] {
  const rule = (pattern: string, ...headers: string[]): string[] => [
    hrefOf(site, '/') + pattern,
    ...headers.map(header => `  ${header}`),
  ]
  return [
    ...rule('*', 'X-Content-Type-Options: nosniff', 'Referrer-Policy: strict-origin-when-cross-origin'),
    ...HASHED_ASSET_GLOBS.flatMap(glob => rule(glob, `Cache-Control: ${FOREVER}`)),
  ]
}

function filesFor(
  site: Site,
  redirects: Redirect[],
  { taken = new Set(), settings }: Surroundings,
): Record<string, string[]> {
  // GitHub Pages reads no rules. This file matters only to a site that is served from a branch.
  if (site.host === 'pages') return { '.nojekyll': [] }
  const forStaticHosts = {
    _redirects: staticHostRedirects(site, redirects, taken),
    _headers: [...(settings ? [`# The host's settings: ${settings}`] : []), ...staticHostHeaders(site)],
  }
  if (site.host === 'cloudflare' || site.host === 'netlify') return forStaticHosts
  return {
    '.htaccess': htaccess(site, redirects),
    [NGINX_REDIRECTS]: nginxRedirects(site, redirects),
    ...forStaticHosts,
    [ASSETS_IGNORE]: [...APACHE_AND_NGINX, `${PRIVATE_PREFIX}*`],
  }
}

/**
 * The files that configure the site's host. A site that names no platform gets those of every host. Paths start at the
 * built site's folder.
 */
export function serverRules(
  site: Site,
  redirects: Redirect[],
  surroundings: Surroundings = {},
): { path: string; contents: string }[] {
  return Object.entries(filesFor(site, redirects, surroundings)).map(([path, lines]) => ({
    path,
    contents: `${[NOTICE, ...lines].join('\n').trimEnd()}\n`,
  }))
}
