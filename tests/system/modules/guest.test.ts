/** `pushpost/module` in two small sites that have their own pages: one with registries, one with Nuxt Content. */
import { symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { gzipSync } from 'node:zlib'
import { beforeAll, describe, expect, it, onTestFinished } from 'vitest'
import { runAnnounce, webhookForTest } from '../../support/announcing.ts'
import { browseSite } from '../../support/browser.ts'
import { commitAll } from '../../support/git.ts'
import { CONTENT_SITE, REGISTRY_SITE } from '../../support/guest-sites.ts'
import { readPage } from '../../support/html.ts'
import { pushpost, REPO, tempDir, writeFiles } from '../../support/run.ts'
import { generate, linkPackages, tryGenerate } from '../../support/site.ts'
import { startHttp } from '../../support/webhook.ts'

async function adopted(files, url) {
  const root = linkPackages(
    tempDir({
      'package.json': JSON.stringify({ type: 'module', dependencies: { nuxt: '^4.0.0', pushpost: '*' } }),
      '.gitignore': 'node_modules\n.nuxt\n.output\n.data\ndist\n',
      ...files,
    }),
  )
  symlinkSync(REPO, join(root, 'node_modules/pushpost'), 'junction')
  commitAll(root)
  expect(await pushpost(['adopt', '--url', url, '--name', 'Mine'], { cwd: root })).toMatchObject({ status: 0 })
  return root
}

describe('a site with registries, whose sources are at its root', () => {
  let site
  beforeAll(async () => void (site = await generate(await adopted(REGISTRY_SITE, 'https://mine.example'))))

  it('gets a page and a sitemap line for each published entry, and no page of ours', () => {
    const pages = [...site.files.keys()].filter(path => path.endsWith('index.html')).sort()
    expect(pages).toEqual(['articles/first/', 'articles/second/', '', 'plain/'].map(path => `${path}index.html`))
    expect(
      site
        .text('sitemap.xml')
        .match(/(?<=<loc>https:\/\/mine.example)[^<]*/g)
        .sort(),
    ).toEqual(['/', '/articles/first/', '/articles/second/', '/plain'])
  })

  it('leaves a page alone that does not call us', () => {
    expect(site.text('plain/index.html')).not.toMatch(/pushpost|canonical|ld\+json|<style|stylesheet|font/)
  })

  it("has the whole text in its feeds and twins, with the owner's component and none of the frame", () => {
    for (const path of ['atom.xml', 'articles/first/index.md']) {
      expect(site.text(path)).toMatch(/the first text.*Counted to 3.*its last words/s)
      expect(site.text(path)).not.toMatch(/Share this|All rights/)
    }
    expect(site.files.has('articles/first/card.png')).toBe(true)
  })

  it("says that the owner's file won, and which draft its code ships", () => {
    expect(site.text('rss.xml')).toBe('<rss>mine</rss>')
    expect(site.output).toContain("the site's own public/rss.xml stays")
    expect(site.output).toMatch(/browsers get what is not published: articles\/secret/)
  })

  it('has the whole head from usePageSeo, also after a navigation, for at most 3 KB of script', async () => {
    const browser = await browseSite(site.dir)
    onTestFinished(browser.close)
    const { page, problems } = await browser.open('/articles/first/')
    await page.evaluate(() => Object.assign(window, { isSameDocument: true }))
    await page.click('text=Next')
    await page.waitForFunction(() => document.title.startsWith('100% of %s'))
    const headOf = html => {
      const { graph } = readPage(html)
      return { graph, tags: html.match(/<meta (?:name|property)[^>]*>|<link rel="canonical"[^>]*>/g).sort() }
    }
    const fresh = await browser.open('/articles/second/')
    expect(headOf(await page.content())).toEqual(headOf(await fresh.page.content()))
    expect(await page.locator('script[type="application/ld+json"]').count()).toBe(1)
    expect([await page.evaluate(() => (window as any).isSameDocument), problems]).toEqual([true, []])

    const scripts = [...site.files].filter(([path, bytes]) => path.endsWith('.js') && bytes.includes('pushpost-pages'))
    expect(scripts.map(([, bytes]) => gzipSync(bytes).length < 3000)).toEqual([true])
  })

  it('lets the findings that it has pass, and not a new one', async () => {
    const audit = () => pushpost(['seo-audit'], { cwd: site.root })
    expect(await audit()).toMatchObject({ status: 0, stdout: expect.stringContaining('Still there: 1 error') })
    writeFiles(site.dir, {
      'plain/index.html': site.text('plain/index.html').replace('<h1>', '<a href="/new/">New</a><h1>'),
    })
    expect(await audit()).toMatchObject({ status: 1, stdout: expect.stringContaining('"/new/"') })
  })

  it('names an entry that has no page', async () => {
    const root = await adopted(
      { ...REGISTRY_SITE, 'utils/toolRegistry.ts': "export const tools = { saw: { title: 'Saw' } }" },
      'https://mine.example',
    )
    const { status, output } = await tryGenerate(root)
    expect([status, output]).toEqual([
      1,
      expect.stringMatching(/toolRegistry.ts › saw\s+The site has no page at \/tools\/saw\//),
    ])
  })
})

it('a site with Nuxt Content gets its feeds at its own addresses, and posts only what is new once it is live', async () => {
  let files = new Map<string, Buffer>()
  const host = await startHttp(({ path }) => {
    const body = files.get(path.slice(1)) ?? files.get(`${path.slice(1)}/index.html`)
    return body ? { body } : { status: 404 }
  })
  onTestFinished(async () => void (await host.stop()))
  const root = await adopted(CONTENT_SITE, host.origin)
  const webhook = await webhookForTest()
  const announce = async () => (await runAnnounce({ root }, webhook.env, { waitMs: 0 })).results
  commitAll(root)
  expect(await announce()).toEqual({})
  commitAll(
    writeFiles(root, {
      'content/blog/2.next.md': '---\ntitle: Next\ndate: 2026-02-01\n---\nWords that are all new.\n',
    }),
  )
  expect(await announce()).toEqual({ next: 'not live' })

  const site = await generate(root)
  files = site.files
  expect(await announce()).toEqual({ next: 'sent' })
  expect(webhook.requests[0].json).toMatchObject({
    url: `${host.origin}/blog/next`,
    image: `${host.origin}/blog/next/card.png`,
  })
  const { items } = JSON.parse(site.text('feed.json'))
  expect(items.map(({ url }) => url)).toEqual([`${host.origin}/blog/next`, `${host.origin}/blog/hello-world`])
  expect(items[1].content_html).toMatch(/opening words.*Note:.*inside the note.*language-js/s)
  expect(items[1].content_html).not.toContain('Written by')
  expect(site.output).toMatch(/later\.md.*\s+It is not published, and yet the site's own code prerenders/)
})
