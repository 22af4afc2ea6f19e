import { readFileSync } from 'node:fs'
import { createServer, type Server } from 'node:http'
import { join } from 'node:path'
import sirv from 'sirv'

/** Serves a built site as a static host would: under its sub-path, with the real 404 page. */
export function siteServer(folder: string, base: string): Server {
  const files = sirv(folder, {
    dev: true,
    setHeaders(response, path) {
      if (/\.(?:md|txt)$/.test(path)) response.setHeader('Content-Type', `text/${path.endsWith('.md') ? 'markdown' : 'plain'}; charset=utf-8`)
    },
  })
  return createServer((request, response) => {
    const url = request.url ?? '/'
    const notFound = (): void => void response.writeHead(404, { 'Content-Type': 'text/html; charset=utf-8' }).end(readFileSync(join(folder, '404.html')))
    if (url.startsWith(base)) files(Object.assign(request, { url: url.slice(base.length - 1) }), response, notFound)
    else if (url === '/' || `${url}/` === base) response.writeHead(302, { Location: base }).end()
    else notFound()
  })
}
