import { symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { engineFingerprint } from '../../../../lib/2-make/files/cache.ts'
import { installedPackages } from '../../../../lib/2-make/files/installed.ts'
import { REPO, tempDir, writeFiles } from '../../../support/run.ts'

const packageAt = (folder, version, fields = {}) => ({
  [`${folder}/package.json`]: JSON.stringify({ name: folder.split('/').at(-1), version, ...fields }),
})

test('finds packages as Node does: hoisted, nested, in a circle, and beside the target of a link', () => {
  const root = tempDir({
    ...packageAt('node_modules/engine', '1.0.0', {
      dependencies: { hoisted: '^1', nested: '^2', linked: '^1' },
      optionalDependencies: { 'for-windows': '^1' },
      devDependencies: { unrelated: '^1' },
    }),
    ...packageAt('node_modules/hoisted', '1.1.0', { dependencies: { engine: '^1' }, exports: {} }),
    ...packageAt('node_modules/nested', '1.0.0'),
    ...packageAt('node_modules/engine/node_modules/nested', '2.3.0'),
    ...packageAt('node_modules/unrelated', '1.0.0'),
    ...packageAt('store/node_modules/linked', '1.4.0', { optionalDependencies: { beside: '^1' } }),
    ...packageAt('store/node_modules/beside', '1.5.0'),
  })
  symlinkSync(join(root, 'store/node_modules/linked'), join(root, 'node_modules/linked'), 'junction')
  expect(installedPackages(join(root, 'node_modules/engine'))).toEqual([
    'beside@1.5.0',
    'engine@1.0.0',
    'hoisted@1.1.0',
    'linked@1.4.0',
    'nested@2.3.0',
  ])
})

test("an update within a range, at any depth, voids the cache, and a package of the site's own does not", () => {
  const root = tempDir({
    ...packageAt('node_modules/engine', '1.0.0', { dependencies: { sharp: '^1.0.0' } }),
    ...packageAt('node_modules/sharp', '1.0.0', { dependencies: { vips: '^1.0.0' } }),
    ...packageAt('node_modules/vips', '1.0.0'),
  })
  for (const name of ['app', 'composables', 'lib', 'modules', 'nuxt.config.ts'])
    symlinkSync(join(REPO, name), join(root, 'node_modules/engine', name))
  const after = files => engineFingerprint(join(writeFiles(root, files), 'node_modules/engine'))
  const first = after({})
  expect(after(packageAt('node_modules/chart', '1.0.0'))).toBe(first)
  const deep = after(packageAt('node_modules/vips', '1.0.1'))
  const direct = after(packageAt('node_modules/sharp', '1.0.1', { dependencies: { vips: '^1.0.0' } }))
  expect(new Set([first, deep, direct]).size).toBe(3)
})
