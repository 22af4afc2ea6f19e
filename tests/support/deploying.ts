import { once } from 'node:events'
import { readdirSync, readFileSync, statSync } from 'node:fs'
import { connect, createServer } from 'node:net'
import { join } from 'node:path'
import { expect, onTestFinished } from 'vitest'
import { MANIFEST } from '../../lib/4-ship/deploy/paths.ts'
import { pushpost, tempDir, writeFiles } from './run.ts'

export const URL = 'https://example.com/'
export const slugs = count => Array.from({ length: count }, (_, index) => `post-${index}`)

/** A small built site that passes the audit. Each version has its own pages and its own script. */
export function builtSite(version = 'one', articles = ['first', '天気']) {
  const paths = ['', ...articles.map(slug => `articles/${slug}/`)]
  const page = path => `<!doctype html><html lang="en"><head><meta charset="utf-8"><title>Page /${path}</title>
    <meta name="description" content="About /${path}"><link rel="canonical" href="${URL}${encodeURI(path)}">
    <script type="module" src="/_nuxt/${version}.js"></script></head><body><h1>Page /${path}</h1></body></html>`
  return {
    ...Object.fromEntries(paths.map(path => [`${path}index.html`, page(path)])),
    [`_nuxt/${version}.js`]: `console.log('${version}')`,
    '404.html':
      '<!doctype html><html lang="en"><head><title>Not found</title><meta name="robots" content="noindex"></head><body><h1>Not found</h1></body></html>',
    'sitemap.xml': `<urlset xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">${paths.map(path => `<url><loc>${URL}${encodeURI(path)}</loc></url>`).join('')}</urlset>`,
    'robots.txt': `Sitemap: ${URL}sitemap.xml\n`,
    'rss.xml': '<rss/>',
    'atom.xml': '<feed/>',
    'feed.json': '{}',
    'llms.txt': '# Site\n',
  }
}

export function project(files, settings = {}) {
  const root = tempDir({
    'site.config.ts': `export default ${JSON.stringify({ url: URL, name: 'Site', ...settings })}`,
  })
  writeFiles(join(root, '.output/public'), files)
  return root
}

export function filesIn(folder) {
  return Object.fromEntries(
    readdirSync(folder, { recursive: true, encoding: 'utf8' })
      .filter(path => path !== MANIFEST && statSync(join(folder, path)).isFile())
      .map(path => [path, readFileSync(join(folder, path), 'utf8')]),
  )
}

export async function started(starting) {
  const server = await starting
  onTestFinished(server.stop)
  return server
}

export const tryDeploy = (server, files, { args = [], env = {}, settings = {} } = {}) =>
  pushpost(['deploy', ...args], { cwd: project(files, settings), env: { ...server.env, ...env } })

export async function deploy(server, files, { args = [], ...options }: any = {}) {
  const { status, stdout, stderr } = await tryDeploy(server, files, { args: ['--json', ...args], ...options })
  expect(status, stderr).toBe(0)
  return { ...JSON.parse(stdout), stderr }
}

/**
 * Passes control connections on to the server, and reports each packet that a client sends. Resolves to the setting
 * that uses it.
 */
export async function relayTo(server, onPacket) {
  const relay = createServer(client => {
    const upstream = connect(server.port, '127.0.0.1')
    let packets = 0
    client.on('data', () => onPacket(client, ++packets))
    for (const [from, to] of [
      [client, upstream],
      [upstream, client],
    ])
      from
        .on('error', () => {})
        .on('close', () => to.destroy())
        .pipe(to)
  }).listen(0, '127.0.0.1')
  await once(relay, 'listening')
  onTestFinished(() => void relay.close())
  return { [server.env.SFTP_PORT ? 'SFTP_PORT' : 'FTP_PORT']: String((relay.address() as any).port) }
}
