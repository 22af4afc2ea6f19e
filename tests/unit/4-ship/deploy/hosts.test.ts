import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it, vi } from 'vitest'
import { diskFiles } from '../../../../lib/1-read/catalog/files.ts'
import { openCache } from '../../../../lib/2-make/files/cache.ts'
import { openOutput, pathsIn } from '../../../../lib/2-make/files/output.ts'
import { joinedRedirects } from '../../../../lib/2-make/files/redirect-list.ts'
import { redirectFiles, surroundingsOf } from '../../../../lib/2-make/outputs/redirects.ts'
import { assertWithinLimits, platformOf } from '../../../../lib/4-ship/deploy/platforms.ts'
import { checkRepository } from '../../../../lib/5-setup/scaffold/checks.ts'
import { nextSteps } from '../../../../lib/5-setup/scaffold/next-steps.ts'
import { addOrigin, commitAll, git } from '../../../support/git.ts'
import { REPO, tempDir } from '../../../support/run.ts'

function filesFor(host, redirects, paths = [], files = {}) {
  const site = { url: 'https://example.com/', host, language: 'en', words: {}, feedAliases: [] }
  const written = redirectFiles(site, [], redirects, surroundingsOf(site, diskFiles(tempDir(files)), paths, redirects))
  return Object.fromEntries(written.map(({ path, contents }) => [path, contents]))
}

describe('on Netlify', () => {
  it.each([
    ['/about.html', '/about/', '/about/'],
    ['/About/', '/about/', '/about/'],
    ['/about.html', '/elsewhere/', '/about/'],
    ['/demo/', '/demo.html', '/demo.html'],
    ['/caf\u00E9.html', '/', '/cafe\u0301/index.html'],
  ])('the old address %s, to %s, gets no page and no forced rule beside %s', (from, to, page) => {
    const files = filesFor('netlify', [{ from, to }], [page])
    expect([Object.keys(files), files._redirects]).toEqual([
      ['_redirects', '_headers'],
      expect.stringMatching(/^[^!]* 301\n$/),
    ])
    expect(Object.keys(filesFor('pages', [{ from, to }], [page]))).toHaveLength(2)
  })

  it('any other old address keeps both, also where the owner has a redirect page for it', () => {
    const files = filesFor('netlify', [{ from: '/old/', to: '/about/' }], ['/about/', '/old/index.html'])
    expect(files).toMatchObject({
      '/old/index.html': expect.any(String),
      '_redirects': expect.stringContaining('/old/ /about/ 301!'),
    })
  })
})

it.each([
  ['cloudflare', 'wrangler.jsonc'],
  ['netlify', 'netlify.toml'],
])('for %s, an edit to %s changes the build', (host, file) => {
  const [first, resaved, edited] = ['a\n', '\uFEFFa\r\n', 'b\n'].map(
    text => filesFor(host, [], [], { [file]: text })._headers,
  )
  expect([resaved === first, edited === first]).toEqual([true, false])
})

describe('_redirects', () => {
  const exact = count => Array.from({ length: count }, (_, index) => `/${index} / 301\n`).join('')
  const checked = text => () =>
    assertWithinLimits(platformOf({ host: 'cloudflare' })!, {
      hashes: new Map([['_redirects', '']]),
      sizes: new Map(),
      read: () => Buffer.from(text),
    })

  it("has exact rules first, and keeps what the owner's rules mean", () => {
    const own = ['# Mine', '/a /1', '/b/* /2', '/c /3', '/b/covered /4', '/:year/post /5', '/2019/post /6']
    expect(joinedRedirects(own.join('\n'), '/ours /7\n').split('\n')).toEqual([
      '# Mine',
      '/a /1',
      '/c /3',
      '/ours /7',
      '/b/* /2',
      '/b/covered /4',
      '/:year/post /5',
      '/2019/post /6',
    ])
  })

  it('is counted as Cloudflare counts it', () => {
    expect(checked(`/b/* /\n${exact(100)}`)).toThrow('101 redirects from the first one with a *')
    expect(checked(`/b/* /\n${exact(99)}# A comment\n/too many words here\n`)).not.toThrow()
    expect(checked(joinedRedirects('/b/* /', exact(2000)))).not.toThrow()
  })
})

it.each(['/wiki/Category:Notes/', '/a*b/', '/why?/', '/"q".html', '/a|b/', '/etc./'])(
  'on Windows, %s gets its rule and no page',
  from => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
    const written = ['win32', 'linux'].map(platform => {
      const output = openOutput(tempDir(), tempDir(), openCache(tempDir(), ''), platform as any)
      for (const [path, contents] of Object.entries(filesFor('cloudflare', [{ from, to: '/' }])))
        output.write({ path, contents })
      return pathsIn(output.folder).size
    })
    expect([written, warn.mock.calls]).toEqual([[2, 3], [[expect.stringContaining(from)]]])
    warn.mockRestore()
  },
)

describe('git', () => {
  const files = {
    'public/demo/dist/app.js': '',
    'public/get/tool.tgz': '',
    'app/dist/a.css': '',
    'dist/index.html': '',
    'public/demo/.env': '',
  }

  it.each(['template/.gitignore.template', '.gitignore'])(
    "with %s, takes the owner's files and leaves the build and secrets",
    async file => {
      const root = tempDir({ ...files, '.gitignore': readFileSync(join(REPO, file)) })
      commitAll(root)
      addOrigin(root)
      expect(git(root, ['ls-files']).split('\n')).toEqual([
        '.gitignore',
        'app/dist/a.css',
        'public/demo/dist/app.js',
        'public/get/tool.tgz',
      ])
      expect((await checkRepository(root)).warning).toBeUndefined()
    },
  )

  it('with any rule that hides a public file, gets a warning from doctor', async () => {
    const root = tempDir({ ...files, '.gitignore': 'dist\n' })
    commitAll(root)
    addOrigin(root)
    expect((await checkRepository(root)).warning).toContain('Git ignores public/demo/dist/')
  })
})

it('the steps after init work in PowerShell', () => {
  const steps = nextSteps({ dir: 'my $ite', url: 'https://me.github.io/', host: 'pages' }).join('\n')
  expect([steps.includes('&&'), steps.includes("cd 'my $ite'")]).toEqual([false, true])
})
