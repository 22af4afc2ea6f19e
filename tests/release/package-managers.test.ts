import { pathToFileURL } from 'node:url'
import { beforeAll, describe, expect, test } from 'vitest'
import { testInstalledSite } from '../support/installed-site.ts'
import { packedEngine } from '../support/terminal.ts'

const builds: Map<string, Buffer>[] = []
let engine

beforeAll(async () => {
  engine = await packedEngine()
})

describe.each([
  ['this copy, with npm 10', 'npm@10', () => [], 'my site'],
  [
    'a git URL, with npm 12',
    'npm@12',
    () => ['--from', `git+${pathToFileURL(engine.checkout)}`],
    'further down/my other site',
  ],
  ['a tarball, with pnpm', 'pnpm@12', () => ['--from', engine.tarball, '--pnpm'], 'third'],
])('a site made from %s', (_, tool, flags, folder) => {
  testInstalledSite({ tool, flags, folder, onBuilt: files => void builds.push(files) })
})

test('the first two sites, in folders of different depth, come out byte for byte the same', () => {
  expect(builds).toHaveLength(3)
  expect([...builds[0]].filter(([path, bytes]) => !builds[1].get(path)?.equals(bytes)).map(([path]) => path)).toEqual(
    [],
  )
})
