import { readFileSync } from 'node:fs'
import { createServer, type Server } from 'node:http'
import { join } from 'node:path'
import sirv from 'sirv'
import { decodePath } from '../../1-read/catalog/url.ts'
import { contentType } from '../../0-base/text/content-type.ts'

/** sirv decodes only what `decodeURI` does, and browsers may send `&` as `%26`. */
function forSirv(url: string): string {
  return encodeURI(decodePath(url.split('?')[0]!)).replace(/[?#]/g, encodeURIComponent)
}

/** Serves a built site as a static host would: under its sub-path, with the real 404 page. */
export function siteServer(folder: string, base: string): Server {
  const files = sirv(folder, {
    dev: true,
    extensions: ['html', 'htm', 'xml'],
    setHeaders(response, path) {
      if (/\.(?:md|txt)$/.test(path)) response.setHeader('Content-Type', contentType(path))
    },
  })
  return createServer((request, response) => {
    const url = request.url ?? '/'
    const notFound = (): void =>
      void response
        .writeHead(404, { 'Content-Type': 'text/html; charset=utf-8' })
        .end(readFileSync(join(folder, '404.html')))
    if (url.startsWith(base))
      files(Object.assign(request, { url: forSirv(url.slice(base.length - 1)) }), response, notFound)
    else if (url === '/' || `${url}/` === base) response.writeHead(302, { Location: base }).end()
    else notFound()
  })
}
