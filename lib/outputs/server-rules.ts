import type { Site } from '../catalog/types.ts'
import { hrefOf } from '../catalog/url.ts'
import { ACTION_STATE, HASHED_ASSET_PATTERN, PRIVATE_PREFIX } from '../deploy/paths.ts'

/** Paths from the site's root, not encoded. */
interface Redirect {
  from: string
  to: string
}

const NGINX_REDIRECTS = '.nginx-redirects.conf'
const NOTICE = '# Written by Pushpost on every build.'

/** nginx and Apache match the decoded path. */
function decodedHref(site: Site, path: string): string {
  return decodeURIComponent(hrefOf(site, path))
}

function escapePattern(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')
}

/** Without a rule of its own, the address with no final slash would take two redirects. */
function withAndWithoutSlash(redirects: Redirect[]): Redirect[] {
  return redirects.flatMap(({ from, to }) => from.endsWith('/') ? [{ from, to }, { from: from.slice(0, -1), to }] : [{ from, to }])
}

/** Only directives that `AllowOverride FileInfo` permits: any other takes the site down on a host that forbids it. */
function htaccess(site: Site, redirects: Redirect[]): string[] {
  const root = escapePattern(decodedHref(site, '/'))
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
    // Apache encodes the target itself, and would encode an encoded one twice.
    ...withAndWithoutSlash(redirects).map(({ from, to }) =>
      `RedirectMatch 301 "^${escapePattern(decodedHref(site, from))}$" "${decodedHref(site, to).replace(/[$&]/g, '\\$&')}"`),
  ]
}

function nginxRedirects(site: Site, redirects: Redirect[]): string[] {
  // nginx reads a dollar sign as the start of a variable, and has no escape for it.
  return withAndWithoutSlash(redirects).map(({ from, to }) =>
    `location = "${decodedHref(site, from)}" { return 301 "${hrefOf(site, to).replaceAll('$', '%24')}$is_args$args"; }`)
}

function staticHostRedirects(site: Site, redirects: Redirect[]): string[] {
  return withAndWithoutSlash(redirects).map(({ from, to }) => `${hrefOf(site, from)} ${hrefOf(site, to)} 301`)
}

/** The files that configure Apache, nginx and the hosts that read `_redirects`. Paths start at the built site's folder. */
export function serverRules(site: Site, redirects: Redirect[]): { path: string, contents: string }[] {
  return Object.entries({
    '.htaccess': htaccess(site, redirects),
    '_redirects': staticHostRedirects(site, redirects),
    [NGINX_REDIRECTS]: nginxRedirects(site, redirects),
  }).map(([path, lines]) => ({ path, contents: `${[NOTICE, ...lines].join('\n').trimEnd()}\n` }))
}
