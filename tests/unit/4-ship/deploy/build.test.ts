import { rmSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it } from 'vitest'
import { readBuild } from '../../../../lib/4-ship/deploy/build.ts'
import { assertComplete } from '../../../../lib/4-ship/deploy/completeness.ts'
import { MANIFEST } from '../../../../lib/4-ship/deploy/paths.ts'
import { tempDir, writeFiles } from '../../../support/run.ts'

const URL = 'https://example.com/blog/'
const urlset = (...paths) =>
  `<urlset>${paths.map(path => `<url><loc>${URL}${path}</loc><image:image><image:loc>https://cdn.example.net/a.png</image:loc></image:image></url>`).join('')}</urlset>`
const FILES = {
  ...Object.fromEntries(
    [
      '404.html',
      'robots.txt',
      'rss.xml',
      'atom.xml',
      'feed.json',
      'llms.txt',
      '_nuxt/app.js',
      'articles/天気/index.html',
    ].map(path => [path, 'text']),
  ),
  'index.html':
    '<script type="module" src="/blog/_nuxt/app.js"></script><code>&lt;script src="/blog/_nuxt/example.js"></code>',
  'sitemap.xml': `<sitemapindex><sitemap><loc>${URL}__sitemap__/0.xml</loc></sitemap></sitemapindex>`,
  '__sitemap__/0.xml': urlset('', 'articles/%E5%A4%A9%E6%B0%97/'),
}
const check =
  (folder, site = {}) =>
  () =>
    assertComplete(readBuild(folder), { url: URL, ...site })

it('takes a whole build with files added by hand, hidden ones too, but never a copy of the manifest', () => {
  const folder = tempDir({ ...FILES, '.well-known/security.txt': '', [MANIFEST]: '{}' })
  expect(check(folder)).not.toThrow()
  expect([...readBuild(folder).hashes.keys()].sort()).toEqual(
    [...Object.keys(FILES), '.well-known/security.txt'].sort(),
  )
})

it('refuses a missing or empty folder', () => {
  expect(check(tempDir())).toThrow('no build to deploy')
  expect(check(join(tempDir(), 'nothing'))).toThrow('no build to deploy')
})

it.each(Object.keys(FILES))('refuses a build without %s', path => {
  const folder = tempDir(FILES)
  rmSync(join(folder, path))
  expect(check(folder)).toThrow(`Missing or empty in .output/public:\n  ${path}\n`)
})

it('refuses an empty page, an empty sitemap and a missing IndexNow key file', () => {
  expect(check(tempDir({ ...FILES, 'articles/天気/index.html': '' }))).toThrow('articles/天気/index.html')
  expect(check(tempDir({ ...FILES, 'sitemap.xml': urlset() }))).toThrow('lists no page')
  expect(check(tempDir(FILES), { indexNowKey: 'abcdef12' })).toThrow('abcdef12.txt')
})

it.each(['https://example.com/', 'https://example.org/blog/'])('refuses a build for another address than %s', url => {
  expect(check(tempDir({ ...FILES, 'sitemap.xml': urlset('') }), { url })).toThrow(
    `lists ${URL}, but the site's URL is ${url}`,
  )
})

it('stops when a file is rebuilt during the deploy', () => {
  const folder = tempDir(FILES)
  const build = readBuild(folder)
  writeFiles(folder, { 'index.html': 'half writ' })
  expect(() => build.read('index.html')).toThrow('changed in the build during the deploy')
})
