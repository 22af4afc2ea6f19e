import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { afterAll, beforeAll, describe, expect, it } from 'vitest'
import { copiedFiles } from '../../../../lib/5-setup/scaffold/copied-files.ts'
import { PATH_WITH_THIS_NODE } from '../../../support/cached-install.ts'
import { articleFiles, siteConfig } from '../../../support/git.ts'
import { freePort, startServer } from '../../../support/ports.ts'
import { cleanEnv, pushpost, REPO, tempDir } from '../../../support/run.ts'
import { generate, fixtureSite } from '../../../support/site.ts'
import { installedWrangler } from '../../../support/wrangler-install.ts'

const URL = 'https://my-blog.owner.workers.dev'
const files = copiedFiles(REPO, { packageName: 'site', url: URL, host: 'cloudflare', spec: '1.0.0' })
/** Keeps wrangler from calling home. */
const OFFLINE = {
  WRANGLER_SEND_METRICS: 'false',
  WRANGLER_SEND_ERROR_REPORTS: 'false',
  WRANGLER_HIDE_BANNER: 'true',
  CLOUDFLARE_CF_FETCH_ENABLED: 'false',
}
/** With and without their slash, more than the 100 rules that Cloudflare takes after a pattern. */
const MANY = Array.from({ length: 60 }, (_, index) => `/posts/${index}/`)

describe.each([['cloudflare'], [undefined]])('wrangler dev, with a build for the host %s', host => {
  let server, origin, root
  const get = path => fetch(origin + path, { redirect: 'manual' })

  beforeAll(async () => {
    const folder = await installedWrangler()
    const port = await freePort()
    origin = `http://127.0.0.1:${port}`
    root = fixtureSite({
      ...siteConfig({ url: origin, host, redirects: { '/blog/': '/articles/' } }),
      ...articleFiles({
        天気: { previousSlugs: ['old'], redirectFrom: ['/2019/Notes.html', '/古い/', '/wiki/Category:Notes', ...MANY] },
      }),
      'wrangler.jsonc': files['wrangler.jsonc'],
      'public/_redirects': '/notes/* /articles/:splat 302\r\n/mine / 302\r\n',
      'public/demo/dist/app.js': '// Mine',
      'public/_headers': '\uFEFF/*\r\n  X-Mine: yes\r\n',
    })
    await generate(root)
    const addresses = [
      '--ip',
      '127.0.0.1',
      '--port',
      port,
      '--inspector-ip',
      '127.0.0.1',
      '--inspector-port',
      await freePort(),
    ].map(String)
    const env = cleanEnv({ ...OFFLINE, PATH: PATH_WITH_THIS_NODE, XDG_CONFIG_HOME: tempDir() })
    server = await startServer(
      process.execPath,
      [join(folder, 'node_modules/wrangler/bin/wrangler.js'), 'dev', ...addresses],
      port,
      { cwd: root, env },
    )
  })
  afterAll(() => server?.stop())

  it('answers each old address with a 301, not with its redirect page', async () => {
    const target = '/articles/%E5%A4%A9%E6%B0%97/'
    for (const [path, to] of [
      ['/articles/old/', target],
      ['/articles/old', target],
      ['/2019/Notes.html', target],
      ['/古い/', target],
      ['/blog/', '/articles/'],
    ]) {
      const response = await get(path)
      expect([path, response.status, response.headers.get('location')]).toEqual([path, 301, to])
    }
    expect((await get(target)).status).toBe(200)
  })

  it("keeps every old address beside a pattern of the owner's", async () => {
    const statuses = await Promise.all(
      [...MANY, '/notes/a', '/mine', '/demo/dist/app.js'].map(async path => (await get(path)).status),
    )
    expect(statuses).toEqual([...MANY.map(() => 301), 302, 302, 200])
    expect((await fetch(`${origin}/wiki/Category:Notes`)).url).toBe(`${origin}/articles/%E5%A4%A9%E6%B0%97/`)
  })

  it("caches hashed assets for a year and pages not at all, and keeps the owner's headers", async () => {
    const page = await get('/articles/')
    const style = await get(/href="(\/_nuxt\/[^"]+\.css)"/.exec(await page.text())![1])
    expect(style.headers.get('cache-control')).toBe('public, max-age=31536000, immutable')
    expect(Object.fromEntries(page.headers)).toMatchObject({
      'cache-control': expect.stringContaining('max-age=0'),
      'x-mine': 'yes',
    })
    expect((await get('/pagefind/pagefind.js')).headers.get('cache-control')).toContain('max-age=0')
    expect((await get('/articles/天気/index.md')).headers.get('content-type')).toMatch(/text\/markdown; charset=utf-8/i)
  })

  it.each(['/nowhere/', '/.htaccess', '/.nginx-redirects.conf', '/.assetsignore', '/_redirects', '/_headers'])(
    'answers %s with the 404 page',
    async path => {
      const response = await get(path)
      expect([response.status, await response.text()]).toEqual([404, expect.stringContaining('noindex')])
    },
  )

  it("passes the workflow's checks, which find this build live and leave its id as it is", async () => {
    const id = () => readFileSync(join(root, '.output/public/build-id.txt'), 'utf8')
    const [built, GITHUB_OUTPUT] = [id(), join(tempDir(), 'output')]
    expect(await pushpost(['deploy', '--workflow'], { cwd: root, env: { GITHUB_OUTPUT } })).toMatchObject({
      status: 0,
      stderr: expect.stringContaining(host ? 'nothing goes to Cloudflare' : 'not uploaded'),
    })
    expect([readFileSync(GITHUB_OUTPUT, 'utf8'), id()]).toEqual([expect.stringMatching(/^changed=false$/m), built])
    expect(await pushpost(['deploy', '--uploaded', '--wait-timeout', '0'], { cwd: root })).toMatchObject({ status: 0 })
  })
})
