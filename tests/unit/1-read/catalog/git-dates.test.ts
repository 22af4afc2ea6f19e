import { pathToFileURL } from 'node:url'
import { describe, expect, test, vi } from 'vitest'
import { parse } from 'yaml'
import { diskFiles } from '../../../../lib/1-read/catalog/files.ts'
import { planBuild } from '../../../../lib/2-make/build/plan.ts'
import { scheduledNotice } from '../../../../lib/2-make/build/scheduled.ts'
import { DEPLOY, workflowsFor } from '../../../../lib/5-setup/scaffold/workflows.ts'
import { catalogOf, NOW } from '../../../support/catalog.ts'
import { folderOf } from '../../../support/folder.ts'
import { commitAll, git } from '../../../support/git.ts'
import { pushpost, REPO, tempDir, writeFiles } from '../../../support/run.ts'

const text = (words, fields = '') =>
  `---\ndate: 2026-01-01\n${fields}\n---\n\n${'A long line that stays.\n'.repeat(20)}${words}\n`

describe("updatedFrom: 'git'", async () => {
  const names = ['edited', 'moved', 'retagged', 'stated', 'untouched']
  const { root, folders } = await folderOf(Object.fromEntries(names.map(name => [`${name}.md`, text(name)])), {
    settings: `updatedFrom: 'git', timeZone: 'Europe/Berlin'`,
  })
  const file = name => `${folders[0]}/${name}.md`
  function commit(date, files) {
    writeFiles(root, Object.fromEntries(Object.entries(files).map(([name, contents]) => [file(name), contents])))
    git(root, ['add', '--all'])
    git(root, ['commit', '--quiet', '--date', date, '-m', 'Edit'])
  }
  git(root, ['init', '--quiet'])
  commit('2026-01-20T10:00:00Z', {})
  commit('2026-02-01T23:30:00Z', {
    edited: text('New'),
    moved: text('Newer'),
    stated: text('New', 'updated: 2026-01-05'),
  })
  git(root, ['mv', file('moved'), file('ümgezogen')])
  commit('2026-03-01T10:00:00Z', { retagged: text('retagged', 'tags: [x]').replaceAll('\n', '\r\n') })
  commit('2026-04-01T10:00:00Z', { edited: text('Newest') })
  const datesIn = async folder =>
    Object.fromEntries(
      (await planBuild(folder, NOW, false)).entries.flatMap(({ slug, updated }) => (updated ? [[slug, updated]] : [])),
    )
  const always = { edited: '2026-04-01T12:00:00+02:00', stated: '2026-01-05T00:00:00+01:00' }

  test('is the last commit that changed the text, through a rename', async () => {
    expect(await datesIn(root)).toEqual({ ...always, ümgezogen: '2026-02-02T00:30:00+01:00' })
  })

  test('gives no date that a shallow clone cannot know, and says so', async () => {
    const [clone, warn] = [tempDir(), vi.spyOn(console, 'warn').mockImplementation(() => {})]
    git(clone, ['clone', '--quiet', '--depth=2', pathToFileURL(root).href, '.'])
    expect(await datesIn(clone)).toEqual(always)
    expect(warn.mock.calls.join()).toContain('This clone is shallow')
    warn.mockRestore()
  })

  test('has Deploy fetch the history', () => {
    const { steps } = parse(workflowsFor(REPO, 'pages', undefined, { updatedFrom: 'git' })[DEPLOY]).jobs.deploy
    expect(steps[0].with['fetch-depth']).toBe(0)
  })
})

test.each([
  ['', '2026-07-02 07:17\nA date'],
  [`publishAt: ['9:00', '18:30']`, '2026-07-01 09:00\nA date'],
  [`publishAt: '08:00'`, '2026-07-02 08:00\nA date'],
])('with %j, an entry for 09:00 in Berlin appears when Daily next runs', async (setting, expected) => {
  const { site, unpublished, root } = await catalogOf({
    settings: `timeZone: 'Europe/Berlin', ${setting}`,
    articles: `a: { ...ok, published: '2026-07-01 09:00' }`,
  })
  writeFiles(root, workflowsFor(REPO, undefined, undefined, site))
  const notice = scheduledNotice(site, unpublished, diskFiles(root))
  expect(notice).toContain(`appears with Daily's run at ${expected}`)
  expect(notice).not.toContain('upgrade')
})

test('review shows an address that a changed date would move, and the redirect to add', async () => {
  const settings = `sections: { articles: { permalink: '/:year/:slug/' } }`
  const { root, folders } = await folderOf({ 'a.md': text('Text') }, { settings })
  const base = commitAll(root)
  writeFiles(root, { [`${folders[0]}/a.md`]: text('Text').replace('2026', '2025') })
  commitAll(root)
  const { stdout } = await pushpost(['review', '--base', base], { cwd: root })
  expect(stdout).toMatch(/Would move.*\n\n.*\/2025\/a\/>\. Add `redirectFrom: \['\/2026\/a\/'\]`/)
  expect(stdout).not.toMatch(/taken down|### Posts/)
})
