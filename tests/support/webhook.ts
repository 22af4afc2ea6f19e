import { once } from 'node:events'
import { createServer } from 'node:http'
import { buffer } from 'node:stream/consumers'

export interface Reply {
  status?: number
  headers?: Record<string, string>
  body?: unknown
  drop?: boolean
}

/**
 * An HTTP server on loopback that keeps every request. `reply` gives each one's answer: an object body is sent as JSON,
 * and `drop` cuts the connection.
 */
export async function startHttp(reply: (request: any) => Reply | undefined | Promise<Reply | undefined>) {
  const requests: any[] = []
  const server = createServer(async (incoming, response) => {
    const bytes = await buffer(incoming)
    const url = new URL(incoming.url!, 'http://127.0.0.1')
    const json =
      bytes.length && incoming.headers['content-type']?.includes('json') ? JSON.parse(bytes.toString()) : undefined
    const request = {
      method: incoming.method,
      path: url.pathname,
      query: url.searchParams,
      headers: incoming.headers,
      bytes,
      json,
    }
    requests.push(request)
    const { status = 200, headers = {}, body = '', drop } = (await reply(request)) ?? {}
    if (drop) return response.destroy()
    const isJson = typeof body === 'object' && !Buffer.isBuffer(body)
    response
      .writeHead(status, { ...(isJson && { 'content-type': 'application/json' }), ...headers })
      .end(isJson ? JSON.stringify(body) : body)
  }).listen(0, '127.0.0.1')
  // The client is often in this process. After a busy spell, the server would close an idle connection just as the
  // client reuses it, and so fail a request only on a slow machine.
  server.keepAliveTimeout = 0
  await once(server, 'listening')
  return {
    origin: `http://127.0.0.1:${(server.address() as any).port}`,
    requests,
    stop: () => new Promise(resolve => server.close(resolve).closeAllConnections()),
  }
}

/** A webhook that answers 200 unless `reply` says otherwise. `env` points the announce command at it. */
export async function startWebhook(reply: Parameters<typeof startHttp>[0] = () => undefined) {
  const server = await startHttp(reply)
  return {
    ...server,
    env: { N8N_WEBHOOK_URL: `${server.origin}/webhook/hidden-path`, N8N_WEBHOOK_SECRET: 'the-shared-secret' },
    /** The id of every POST so far. */
    ids: () => server.requests.map(request => request.json?.id),
  }
}

export const PNG = Buffer.from(
  'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==',
  'base64',
)

/** What a deployed site answers to a request for an entry's page, card or twin. */
export function livePage({ path, headers }): Reply {
  if (path.endsWith('.md'))
    return {
      headers: { 'content-type': 'text/markdown' },
      body: '---\ntitle: "A title"\n---\n\n# A title\n\nThe text.\n',
    }
  return path.endsWith('.png')
    ? { headers: { 'content-type': 'image/png' }, body: PNG }
    : {
        headers: { 'content-type': 'text/html' },
        body: `<!doctype html><link rel="canonical" href="http://${headers.host}${path}">`,
      }
}
