import type { Redirect, Site } from '../catalog/types.ts'
import { decodePath, hrefOf, literalPath, routeOf, urlOf } from '../catalog/url.ts'
import { ACTION_STATE, HASHED_ASSET_PATTERN, PRIVATE_PREFIX } from '../deploy/paths.ts'

const NGINX_REDIRECTS = '.nginx-redirects.conf'
const NOTICE = '# Written by Pushpost on every build.'

/** Encoded, also where the owner wrote a URL with spaces or letters beyond ASCII. */
function targetOf(site: Site, to: string): string {
  return (hrefOf(site, to) === urlOf(site, to) ? new URL(to).href : hrefOf(site, to)).replace(/["\\]/g, encodeURIComponent)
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
    return /\.html?$/i.test(from) ? [{ from, to }] : [{ from: `${bare}/`, to }, { from: bare, to }]
  })
}

/** Only directives that `AllowOverride FileInfo` permits: any other takes the site down on a host that forbids it. */
function htaccess(site: Site, redirects: Redirect[]): string[] {
  const root = escapePattern(routeOf(site, '/'))
  const hidden = [`${escapePattern(PRIVATE_PREFIX)}[^/]*`, ...[ACTION_STATE, NGINX_REDIRECTS, '_redirects'].map(escapePattern)]
  return [
    `ErrorDocument 404 ${hrefOf(site, '/404.html')}`,
    `RedirectMatch 404 "/(${hidden.join('|')})$"`,
    '',
    'AddType text/markdown .md',
    'AddCharset utf-8 .html .md .txt .xml .json .css .js',
    '',
    '<IfModule mod_headers.c>',
    '  Header set Cache-Control "no-cache"',
    '  <IfModule mod_setenvif.c>',
    `    SetEnvIf Request_URI "^${root}${HASHED_ASSET_PATTERN}" HASHED_ASSET`,
    '    Header set Cache-Control "public, max-age=31536000, immutable" env=HASHED_ASSET',
    '  </IfModule>',
    '</IfModule>',
    '',
    ...withAndWithoutSlash(redirects).map(({ from, to }) => {
      // Apache encodes the target's path itself, and would encode an encoded one twice.
      const target = targetOf(site, to).replace(/^[^?#]*/, decodePath).replace(/[$&]/g, '\\$&')
      return `RedirectMatch 301 ${quoted(`^${escapePattern(routeOf(site, from))}$`)} ${quoted(target)}`
    }),
  ]
}

function nginxRedirects(site: Site, redirects: Redirect[]): string[] {
  return withAndWithoutSlash(redirects).map(({ from, to }) => {
    // nginx reads a dollar sign as the start of a variable, and has no escape for it.
    const target = targetOf(site, to).replaceAll('$', '%24').replace(/^[^?#]*(?=#|$)/, '$&$$is_args$$args')
    return `location = ${quoted(routeOf(site, from))} { return 301 "${target}"; }`
  })
}

function staticHostRedirects(site: Site, redirects: Redirect[]): string[] {
  // A star or a colon would make a pattern of the path.
  const exactly = (path: string): string => hrefOf(site, literalPath(path)).replaceAll('*', '%2A').replaceAll(':', '%3A')
  return withAndWithoutSlash(redirects).map(({ from, to }) => `${exactly(from)} ${targetOf(site, to)} 301`)
}

/** The files that configure Apache, nginx and the hosts that read `_redirects`. Paths start at the built site's folder. */
export function serverRules(site: Site, redirects: Redirect[]): { path: string, contents: string }[] {
  return Object.entries({
    '.htaccess': htaccess(site, redirects),
    '_redirects': staticHostRedirects(site, redirects),
    [NGINX_REDIRECTS]: nginxRedirects(site, redirects),
  }).map(([path, lines]) => ({ path, contents: `${[NOTICE, ...lines].join('\n').trimEnd()}\n` }))
}
