import { mkdirSync, readFileSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { diskFiles } from '../../../../lib/1-read/catalog/files.ts'
import { detect } from '../../../../lib/4-ship/announce/pending/detect.ts'
import { revisionFiles } from '../../../../lib/4-ship/announce/pending/revision-files.ts'
import { commitAll, git, siteAt, siteConfig } from '../../../support/git.ts'
import { pushpost, tempDir } from '../../../support/run.ts'
import { runAnnounce, webhookForTest } from '../../../support/announcing.ts'

const post = (title, fields = 'date: 2020-01-01') => `---\ntitle: ${title}\n${fields}\n---\nAll about ${title}.\n`

function siteWith(files) {
  const site = siteAt(tempDir())
  const registry = `import { fromFolder } from 'pushpost/registry'\nexport const articles = { ...fromFolder('~/posts') }`
  site.commit({ ...siteConfig(), 'utils/articlesRegistry.ts': registry, ...files }, { date: '2026-01-01T00:00:00Z' })
  return site
}

async function newSince(root, base, { head = undefined as string | undefined, now = '2026-06-01' } = {}) {
  const context = { root, env: {}, clock: { now: () => new Date(now), sleep: async () => {} }, note: () => {} }
  return (await detect(context, { base, head })).items.map(item => item.slug)
}

test("a folder has the same files on disk and in a commit, with links, and in a repository's subfolder", () => {
  const repository = tempDir({
    'site/posts/a.md': '',
    'site/posts/Ünï code/index.md': '',
    'site/posts/.trash/b.md': '',
    'site/posts-old/c.md': '',
    'shared/d.md': '',
  })
  const root = join(repository, 'site')
  mkdirSync(join(root, 'empty'))
  const links = {
    'posts/more': '../../shared',
    'posts/e.md': 'a.md',
    'posts/loop': '..',
    'posts/dead.md': 'none',
    'linked': 'posts',
  }
  for (const [path, target] of Object.entries(links)) symlinkSync(target, join(root, path))
  const committed = revisionFiles(root, commitAll(repository))
  expect(committed.list('posts')).toEqual(['posts/a.md', 'posts/e.md', 'posts/more/d.md', 'posts/Ünï code/index.md'])
  for (const folder of ['posts', 'linked', 'posts/more', 'empty', 'none', 'posts/a.md', ''])
    expect(committed.list(folder), folder).toEqual(diskFiles(root).list(folder))
})

describe('detect', () => {
  test('finds a new file, a draft that is released and a date that has come, at any revision', async () => {
    const { root, commit } = siteWith({
      'app/posts/old.md': post('Old'),
      'app/posts/draft.md': post('Draft', 'tags: [a]'),
      'app/posts/later.md': post('Later', 'date: 2026-07-01'),
    })
    commit(
      { 'app/posts/new/index.md': post('New'), 'app/posts/old.md': `${post('Old')}More.` },
      { date: '2026-02-01T00:00:00Z' },
    )
    commit({ 'app/posts/draft.md': post('Draft') }, { date: '2026-03-01T00:00:00Z' })
    expect(await newSince(root, 'HEAD~2', { head: 'HEAD~1' })).toEqual(['new'])
    expect(await newSince(root, 'HEAD~1')).toEqual(['draft'])
    expect(await newSince(root, 'HEAD', { now: '2026-07-02' })).toEqual(['later'])
  })

  test('takes a moved, renamed or reslugged file for the entry that it was', async () => {
    const { root, commit } = siteWith(
      Object.fromEntries(['a', 'b', 'c', 'd'].map(name => [`app/posts/${name}.md`, post(name)])),
    )
    commit({
      'app/posts/a.md': null,
      'app/posts/2020/a/index.md': post('a'),
      'app/posts/b.md': post('b', 'date: 2020-01-01\nslug: bee'),
      'app/posts/c.md': null,
      'app/posts/sea.md': post('Sea', 'date: 2020-01-01\npreviousSlugs: c'),
      'app/posts/d.md': null,
      'app/posts/dee.md': post('d'),
    })
    expect(await newSince(root, 'HEAD~1')).toEqual([])
  })
})

test('a file is announced once, through an edit, a rename and a spell as a draft', async () => {
  const site = siteWith({ 'app/posts/old.md': post('Old') })
  const webhook = await webhookForTest()
  const changes = [
    {},
    { 'app/posts/new.md': post('New') },
    { 'app/posts/new.md': post('New', 'date: 2020-01-01\ndraft: true') },
    { 'app/posts/new.md': post('Newer') },
    { 'app/posts/new.md': null, 'app/posts/newer.md': post('Newer') },
  ]
  for (const files of changes) {
    site.commit(files)
    await runAnnounce(site, webhook.env)
  }
  expect(webhook.ids()).toEqual(['articles/new'])
})

test('review says what a merge would publish, take down and post, with no secret', async () => {
  const { root, commit } = siteWith({
    'app/posts/old.md': post('Old'),
    'app/posts/gone.md': post('Gone'),
    'app/posts/same.md': post('Same'),
  })
  git(root, ['switch', '--quiet', '--create', 'idea'])
  git(root, ['switch', '--quiet', 'main'])
  commit({ 'app/posts/meanwhile.md': post('Meanwhile') })
  git(root, ['switch', '--quiet', 'idea'])
  commit({
    'app/posts/new.md': post(
      'A <b>new</b> one',
      'date: 2020-01-01\nannounce: { text: "My own ``` words", channels: [bluesky] }',
    ),
    'app/posts/quiet.md': post('Quiet', 'date: 2020-01-01\nannounce: false'),
    'app/posts/later.md': post('Later', 'date: 2999-01-01'),
    'app/posts/wip.md': post('Secret', 'draft: true'),
    'app/posts/old.md': `${post('Old')}\nMore.`,
    'app/posts/gone.md': null,
  })
  const file = join(tempDir(), 'summary.md')
  const { status, output } = await pushpost(['review', '--base', 'main'], {
    cwd: root,
    env: { GITHUB_STEP_SUMMARY: file },
  })
  expect(status, output).toBe(0)
  const summary = readFileSync(file, 'utf8')
  const part = heading => summary.split(`\n### ${heading}`)[1].split('\n### ')[0]
  expect(part('Would be published')).toContain('**A \\<b\\>new\\</b\\> one** at <https://example.com/articles/new/>. ')
  expect(part('Would be published')).toContain('/quiet/>, with no announcement')
  expect(part('Scheduled')).toMatch(/\*\*Later\*\*.* is scheduled for 2999-01-01 00:00 UTC, and appears with/)
  expect(part('Would be taken down')).toContain('**Gone**')
  expect(part('Would change')).toContain('**Old**')
  expect(part('Drafts')).toContain('app/posts/wip.md')
  expect(part('Posts')).toMatch(/\nBluesky:\n\n````text\nMy own ``` words[^]*#### Later[^]*Mastodon/)
  expect(summary).not.toMatch(/Secret|Same|Meanwhile|#### Quiet/)
})
