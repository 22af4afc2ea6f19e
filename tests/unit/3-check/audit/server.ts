import { once } from 'node:events'
import { createServer } from 'node:http'
import { onTestFinished } from 'vitest'

export const redirect = location => response => response.writeHead(301, { location }).end()

/** Serves `routes(origin)` on loopback: a path to its body, or to a function of the response. */
export async function serve(routes, address = '127.0.0.1') {
  const seen = { requests: [] as string[], open: 0, mostOpen: 0 }
  const server = createServer((request, response) => {
    seen.requests.push(request.url)
    seen.mostOpen = Math.max(seen.mostOpen, ++seen.open)
    const route = table[request.url]
    setTimeout(() => {
      seen.open--
      if (typeof route === 'function') route(response)
      else
        response
          .writeHead(route ? 200 : 404, {
            'content-type': /\.(?:xml|png|txt)$/.test(request.url) ? 'application/octet-stream' : 'text/html',
          })
          .end(route)
    }, 5)
  }).listen(0, address)
  await once(server, 'listening')
  onTestFinished(() => void server.close().closeAllConnections())
  const origin = `http://${address}:${(server.address() as any).port}`
  const table = routes(origin)
  return { origin, seen, table }
}
