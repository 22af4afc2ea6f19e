import { join } from 'node:path'
import { afterAll, beforeAll, describe, expect, it } from 'vitest'
import { copiedFiles } from '../../lib/5-setup/scaffold/copied-files.ts'
import { installed, PATH_WITH_THIS_NODE } from '../support/cached-install.ts'
import { articleFiles, siteConfig } from '../support/git.ts'
import { freePort, startServer } from '../support/ports.ts'
import { cleanEnv, pushpost, REPO, tempDir } from '../support/run.ts'
import { generate, fixtureSite } from '../support/site.ts'

const URL = 'https://my-blog.owner.workers.dev'
const files = copiedFiles(REPO, { packageName: 'site', url: URL, host: 'cloudflare', spec: '1.0.0' })
const version = /wrangler@(\S+)/.exec(files['.github/workflows/deploy.yml'])![1]
/** Keeps wrangler from calling home. */
const OFFLINE = { WRANGLER_SEND_METRICS: 'false', WRANGLER_SEND_ERROR_REPORTS: 'false', WRANGLER_HIDE_BANNER: 'true', CLOUDFLARE_CF_FETCH_ENABLED: 'false' }

describe.each([['cloudflare'], [undefined]])('wrangler dev, with a build for the host %s', (host) => {
  let server, origin, root
  const get = path => fetch(origin + path, { redirect: 'manual' })

  beforeAll(async () => {
    const folder = await installed({ name: 'wrangler', version, packages: [`wrangler@${version}`] })
    root = fixtureSite({
      ...siteConfig({ url: URL, host, redirects: { '/blog/': '/articles/' } }),
      ...articleFiles({ 天気: { previousSlugs: ['old'], redirectFrom: ['/2019/Notes.html', '/古い/'] } }),
      'wrangler.jsonc': files['wrangler.jsonc'],
      'public/_headers': '\uFEFF/*\r\n  X-Mine: yes\r\n',
    })
    await generate(root)
    const port = await freePort()
    origin = `http://127.0.0.1:${port}`
    const addresses = ['--ip', '127.0.0.1', '--port', port, '--inspector-ip', '127.0.0.1', '--inspector-port', await freePort()].map(String)
    const env = cleanEnv({ ...OFFLINE, PATH: PATH_WITH_THIS_NODE, XDG_CONFIG_HOME: tempDir() })
    server = await startServer(process.execPath, [join(folder, 'node_modules/wrangler/bin/wrangler.js'), 'dev', ...addresses], port, { cwd: root, env })
  })
  afterAll(() => server?.stop())

  it('answers each old address with a 301, not with its redirect page', async () => {
    const target = '/articles/%E5%A4%A9%E6%B0%97/'
    for (const [path, to] of [['/articles/old/', target], ['/articles/old', target], ['/2019/Notes.html', target], ['/古い/', target], ['/blog/', '/articles/']]) {
      const response = await get(path)
      expect([path, response.status, response.headers.get('location')]).toEqual([path, 301, to])
    }
    expect((await get(target)).status).toBe(200)
  })

  it('caches hashed assets for a year and pages not at all, and keeps the owner\'s headers', async () => {
    const page = await get('/articles/')
    const style = await get(/href="(\/_nuxt\/[^"]+\.css)"/.exec(await page.text())![1])
    expect(style.headers.get('cache-control')).toBe('public, max-age=31536000, immutable')
    expect(Object.fromEntries(page.headers)).toMatchObject({ 'cache-control': expect.stringContaining('max-age=0'), 'x-mine': 'yes' })
    expect((await get('/pagefind/pagefind.js')).headers.get('cache-control')).toContain('max-age=0')
    expect((await get('/articles/天気/index.md')).headers.get('content-type')).toMatch(/text\/markdown; charset=utf-8/i)
  })

  it.each(['/nowhere/', '/.htaccess', '/.nginx-redirects.conf', '/.assetsignore', '/_redirects', '/_headers'])('answers %s with the 404 page', async (path) => {
    const response = await get(path)
    expect([response.status, await response.text()]).toEqual([404, expect.stringContaining('noindex')])
  })

  it('passes the workflow\'s check before the upload', async () => {
    expect(await pushpost(['deploy', '--workflow'], { cwd: root })).toMatchObject({ status: 0, stderr: expect.stringContaining(host ? 'ready for Cloudflare' : 'not uploaded') })
  })
})
