import { once } from 'node:events'
import { createServer } from 'node:http'
import { json } from 'node:stream/consumers'

/**
 * Stands in for IndexNow on loopback and enforces its documented rules. `keyAt(url)` is the text that the site serves
 * at a URL. Setting `outage` to a status makes it answer with that.
 */
export async function startIndexNow(keyAt: (url: string) => string | undefined) {
  function statusFor(request, { host, key, keyLocation = `https://${host}/${key}.txt`, urlList }) {
    if (request.method !== 'POST' || !request.headers['content-type']?.startsWith('application/json')) return 400
    if (!host || !Array.isArray(urlList) || !urlList.length || urlList.length > 10_000) return 400
    if (!/^[a-z\d-]{8,128}$/i.test(key)) return 422
    if (keyAt(keyLocation)?.trim() !== key) return 403
    // A key vouches only for the folder that it is in.
    return urlList.every(url => new URL(url).host === host && url.startsWith(new URL('.', keyLocation).href))
      ? 200
      : 422
  }

  const server = createServer(async (request, response) => {
    const body: any = await json(request).catch(() => ({}))
    const status = service.outage || statusFor(request, body)
    if (status === 200) service.submissions.push(body.urlList)
    response.writeHead(status).end()
  }).listen(0, '127.0.0.1')
  await once(server, 'listening')
  const service = {
    endpoint: `http://127.0.0.1:${(server.address() as any).port}/indexnow`,
    submissions: [] as string[][],
    outage: 0,
    stop: () => new Promise(resolve => server.close(resolve).closeAllConnections()),
  }
  return service
}
