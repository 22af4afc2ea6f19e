import { expect, test } from 'vitest'
import { loadEnvFile } from '../../../../lib/0-base/cli/env-file.ts'
import { catalogOf } from '../../../support/catalog.ts'
import { commitAll, git } from '../../../support/git.ts'
import { PUSHPOST, pushpost, run, tempDir } from '../../../support/run.ts'

test.each([
  'init',
  'new',
  'import',
  'start',
  'detect',
  'announce',
  'seo-audit',
  'insights',
  'deploy',
  'doctor',
  'upgrade',
])('%s has --help, and exits 2 on an unknown option', async command => {
  expect(await pushpost([command, '--help'])).toMatchObject({
    status: 0,
    stdout: expect.stringContaining(`Usage: pushpost ${command}`),
  })
  expect(await pushpost([command, '--hepl-me'])).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining('There is no option --hepl-me'),
  })
})

test.each(['generate', 'start', 'detect', 'announce', 'insights', 'deploy', 'doctor', 'upgrade'])(
  '%s stops at a stray argument',
  async command => {
    const stopped = { status: 2, stdout: '', stderr: expect.stringContaining('"stray" belongs to no option') }
    expect(await pushpost([command, 'stray'], { cwd: tempDir() })).toMatchObject(stopped)
  },
)

test('doctor names everything that a first deploy would trip on', async () => {
  const { root } = await catalogOf({
    articles: `a: { ...ok, published: 'soon' }`,
    files: { '.env': 'NUXT_SITE_URL=https://your-site.example\r\n' },
  })
  const { status, stdout } = await pushpost(['doctor'], { cwd: root })
  expect(status).toBe(1)
  for (const part of [
    'is the placeholder',
    '"soon" is not a date',
    'off  Upload',
    'off  Channels',
    '3 of 6 checks failed',
  ])
    expect(stdout).toContain(part)
  expect(stdout).toMatch(/\nNext: Set url in site.config.ts[^\n]*\n$/)
})

test('doctor names a branch that no workflow runs on, and takes an unused host or channel for no failure', async () => {
  const { root } = await catalogOf({ settings: `host: 'pages'` })
  commitAll(root)
  expect(await pushpost(['doctor'], { cwd: root })).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/Next: .*git remote add origin/),
  })
  git(root, ['branch', '-m', 'master'])
  expect(await pushpost(['doctor'], { cwd: root })).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/Next: .*git branch -m main/),
  })
})

test.each([
  [['--dry-run'], 0, 'This is a dry run'],
  [['--mark-known', '--only', 'articles/a'], 2, 'npm run announce -- --mark-known'],
  [['--max=3'], 2, 'npm kept --max'],
  [['--dry-run', '--only', 'articles/a'], 0, 'This run is for every entry. npm drops --only'],
  [['--dry-rn'], 2, 'Did you mean "--dry-run"?'],
  [['--silent', '--', '--dry-run', '--only', 'articles/a'], 0, 'dry run'],
])('a flag that npm keeps for itself is not ignored: %j', async (flags, status, words) => {
  const scripts = { announce: `"${process.execPath}" "${PUSHPOST}" announce` }
  const { root } = await catalogOf({
    articles: 'a: ok',
    files: { 'package.json': JSON.stringify({ scripts }), '.npmrc': 'timeout=60000\n' },
  })
  commitAll(root)
  const env = { DISCORD_WEBHOOK_URL: 'http://127.0.0.1:9/api/webhooks/1/token', npm_config_cache: tempDir(), CI: '' }
  expect(await run('npm', ['run', 'announce', ...flags], { cwd: root, env })).toMatchObject({
    status,
    output: expect.stringContaining(words),
  })
  expect(git(root, ['branch', '--list', 'announcements'])).toBe('')
})

test.each([
  ['with a byte-order mark', text => `\uFEFF${text}`],
  ['in UTF-16', text => Buffer.from(`\uFEFF${text.replaceAll('\n', '\r\n')}`, 'utf16le')],
])('a .env %s is read, and a value that is cut at its # is named', (_, saved) => {
  const env = { SET: 'first' }
  const warnings = loadEnvFile(
    tempDir({ '.env': saved(`A=1 # a comment\nB='x#y'\nexport C=x#y\nD= # nothing\nSET=second\n`) }),
    env,
  )
  expect([env, warnings]).toEqual([
    { A: '1', B: 'x#y', C: 'x', D: '', SET: 'first' },
    [expect.stringContaining('line 3: the value of C is cut')],
  ])
})

test('a .env in a legacy code page gets a warning', () => {
  expect(loadEnvFile(tempDir({ '.env': Buffer.from('A=\xCD\xF3\n', 'latin1') }), {})).toEqual([
    expect.stringContaining('Save it as UTF-8'),
  ])
})
