import { readFileSync } from 'node:fs'
import { get as httpGet } from 'node:http'
import { get as httpsGet } from 'node:https'
import { join } from 'node:path'
import { buffer } from 'node:stream/consumers'
import { makeCertificate } from './certificate.ts'
import { startNginx } from './nginx.ts'
import { freePort } from './ports.ts'
import { REPO } from './run.ts'

/**
 * Serves `root` over TLS with the shipped infra/nginx/site.conf, edited as its comments tell an owner to. With a
 * `subPath` such as `/blog`, the site is in that folder of `root`. Pass `port` when the site was built for
 * `https://127.0.0.1:port`. A child process trusts the server with `NODE_EXTRA_CA_CERTS=certificate.certFile`; `get`
 * trusts it, and follows no redirect.
 */
export async function serveSite(root: string, { port = 0, subPath = '', certificate = makeCertificate() } = {}) {
  port ||= await freePort()
  const httpPort = await freePort()
  const config = readFileSync(join(REPO, 'infra/nginx/site.conf'), 'utf8')
    .replace(/^\s*listen \[::\].*$/gm, '')
    .replace('listen 80;', `listen 127.0.0.1:${httpPort};`)
    .replace('listen 443 ', `listen 127.0.0.1:${port} `)
    .replace(/\S+fullchain\.pem/, `"${certificate.certFile}"`)
    .replace(/\S+privkey\.pem/, `"${certificate.keyFile}"`)
    .replace('=404 /404.html', `=404 ${subPath}/404.html`)
    .replace(/include \/var\/www\/site(\S+);/, `include "${root}${subPath}$1";`)
    .replaceAll('root /var/www/site;', `root "${root}";`)
  const { stop } = await startNginx(config, port)
  const url = `https://127.0.0.1:${port}${subPath}/`

  function get(address: string, headers = {}): Promise<{ status: number; headers: any; bytes: Buffer; text: string }> {
    const target = new URL(address, url)
    return new Promise((resolve, reject) => {
      ;(target.protocol === 'https:' ? httpsGet : httpGet)(target, { ca: certificate.pem, headers }, response =>
        buffer(response).then(
          bytes => resolve({ status: response.statusCode, headers: response.headers, bytes, text: bytes.toString() }),
          reject,
        ),
      ).on('error', reject)
    })
  }
  return { url, httpPort, certificate, get, stop }
}
