import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { addressWarning, assertWithinLimits, platformOf } from '../../../../lib/4-ship/deploy/platforms.ts'
import { builtSite, project, started, URL } from '../../../support/deploying.ts'
import { startIndexNow } from '../../../support/indexnow.ts'
import { pushpost } from '../../../support/run.ts'
import { startHttp } from '../../../support/webhook.ts'

describe("a build past the host's limits", () => {
  const many = (count, folder) => Array.from({ length: count }, (_, index) => [`${folder(index)}/${index}`, 1])

  it.each([
    ['cloudflare', many(20_001, String), '20,001 files, where it takes 20,000'],
    ['cloudflare', [['film.mp4', 26 * 2 ** 20]], '(film.mp4)'],
    [
      'pages',
      [
        ['a', 2 ** 30],
        ['b', 1],
      ],
      '1,073,741,825 bytes',
    ],
    ['netlify', many(54_001, () => 'flat'), '54,001 files in one folder (flat)'],
  ])('of %s is named', (host, sizes, words) => {
    const buildOf = files => ({ hashes: new Map(files), sizes: new Map(files) }) as any
    expect(() => assertWithinLimits(platformOf({ host })!, buildOf(sizes))).toThrow(words)
    expect(() => assertWithinLimits(platformOf({ host })!, buildOf(sizes.slice(1)))).not.toThrow()
  })

  it('stops the command before the upload, unless the owner says otherwise', async () => {
    const cwd = project(
      { ...builtSite(), _redirects: Array.from({ length: 2001 }, (_, index) => `/${index} / 301\n`).join('') },
      { host: 'cloudflare' },
    )
    expect(await pushpost(['deploy'], { cwd })).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('2,001 redirects'),
    })
    expect((await pushpost(['deploy', '--ignore-limits'], { cwd })).status).toBe(0)
  })
})

describe('GitHub Pages', () => {
  it.each([
    ['https://me.github.io/', 'https://me.github.io'],
    ['https://me.github.io/blog/', 'https://Me.github.io/blog'],
    ['https://example.com/', 'http://example.com'],
  ])('serves %s at %s', (url, served) => {
    expect(addressWarning({ host: 'pages', url }, served)).toBeUndefined()
  })

  it.each([
    ['https://me.github.io/', 'https://me.github.io/blog'],
    ['https://example.com/', 'https://me.github.io/site'],
    ['https://me.github.io/', 'https://example.com'],
  ])('cannot serve %s at %s', (url, served) => {
    expect(() => addressWarning({ host: 'pages', url }, served)).toThrow(`serves this repository at ${served}/`)
  })

  it("is followed by IndexNow, with only the pages that differ from the live site's", async () => {
    const key = '0123456789abcdef'
    let live = ''
    const host = await started(
      startHttp(({ path }) =>
        live && existsSync(join(live, path.slice('/blog'.length)))
          ? { body: readFileSync(join(live, path.slice('/blog'.length))) }
          : { status: 404 },
      ),
    )
    const indexNow = await started(startIndexNow(() => live && key))
    const url = `${host.origin}/blog/`

    for (const articles of [
      ['a', 'b'],
      ['a', 'c'],
      ['a', 'c'],
    ]) {
      const files = Object.entries(builtSite('one', articles)).map(([path, text]) => [
        path,
        text.replaceAll(URL, url).replace('"/_nuxt', '"/blog/_nuxt'),
      ])
      const cwd = project(
        { ...Object.fromEntries(files), [`${key}.txt`]: key },
        { host: 'pages', url, indexNowKey: key },
      )
      const deploy = flag => pushpost(['deploy', flag], { cwd, env: { INDEXNOW_ENDPOINT: indexNow.endpoint } })
      expect(await deploy('--workflow')).toMatchObject({
        status: 0,
        stderr: expect.stringContaining('ready for GitHub Pages'),
      })
      live = join(cwd, '.output/public')
      expect((await deploy('--uploaded')).status).toBe(0)
    }
    expect(indexNow.submissions.map(urls => urls.map(page => page.slice(url.length)).sort())).toEqual([
      ['', 'articles/a/', 'articles/b/'],
      ['articles/b/', 'articles/c/'],
    ])
  })
})
