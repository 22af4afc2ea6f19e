import { execFileSync } from 'node:child_process'
import { globSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import semver from 'semver'
import { expect, test } from 'vitest'
import { tryGit } from '../../../lib/0-base/cli/git.ts'
import { workflowsFor } from '../../../lib/5-setup/scaffold/workflows.ts'
import { REPO } from '../../support/run.ts'

const manifest = JSON.parse(readFileSync(join(REPO, 'package.json'), 'utf8'))

test('every dependency is a range that takes fixes', () => {
  expect(Object.entries(manifest.dependencies).filter(([, range]) => !/^\^\d+\.\d+\.\d+$/.test(range))).toEqual([])
})

test("npm and pnpm both take a site's own Nuxt 4 and Vue in place of a second", () => {
  expect(manifest.peerDependencies).toEqual({ nuxt: '^4.0.0', vue: '^3.5.0' })
  expect(manifest.acceptDependencies).toEqual(manifest.peerDependencies)
  for (const [name, range] of Object.entries(manifest.peerDependencies))
    expect(semver.subset(manifest.dependencies[name], range), name).toBe(true)
})

test('nothing makes npm install the devDependencies of a git URL', () => {
  const slow = ['prepare', 'prepack', 'build', 'preinstall', 'install', 'postinstall']
  expect([slow.filter(name => name in manifest.scripts), manifest.workspaces]).toEqual([[], undefined])
})

test('the version is past every earlier release: raise it with "npm version minor --no-git-tag-version"', () => {
  const tagged = tryGit(REPO, ['tag', '--list', 'v*', '--merged', 'HEAD', '--no-contains', 'HEAD'])
    .text.split('\n')
    .filter(tag => semver.valid(tag))
  const stored = globSync('tests/fixtures/pushpost-*.tgz', { cwd: REPO }).map(
    file => JSON.parse(execFileSync('tar', ['-xzOf', file, 'package/package.json'], { cwd: REPO }).toString()).version,
  )
  expect(stored).not.toEqual([])
  expect([...tagged, ...stored].filter(version => semver.gte(version, manifest.version))).toEqual([])
})

test("a site gets a CI of its own, and none of the engine's other workflows, which the package leaves out too", () => {
  const { '.github/workflows/ci.yml': ci, ...shared } = workflowsFor(REPO, 'ftp', undefined)
  const paths = ['daily', 'deploy', 'monitor', 'social-notify'].map(name => `.github/workflows/${name}.yml`)
  expect(ci).toBe(readFileSync(join(REPO, 'template/.github/workflows/ci.yml'), 'utf8'))
  expect(Object.keys(shared)).toEqual(paths)
  expect(manifest.files.filter(path => path.startsWith('.github'))).toEqual(paths)
})
