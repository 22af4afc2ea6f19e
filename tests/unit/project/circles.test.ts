import { globSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import ts from 'typescript'
import { expect, test } from 'vitest'
import { tempDir } from '../../support/run.ts'

/** Each circle of imports under a folder, as its files in order. Imports of types and `import()` count. */
function circlesIn(folder) {
  const circles = []
  const done = new Set()
  const files = new Set(globSync('**/*.ts', { cwd: folder }).sort())
  function visit(file, trail) {
    if (trail.includes(file)) circles.push([...trail.slice(trail.indexOf(file)), file].join(' -> '))
    if (done.has(file)) return
    done.add(file)
    const { importedFiles } = ts.preProcessFile(readFileSync(join(folder, file), 'utf8'))
    for (const imported of new Set(importedFiles.map(({ fileName }) => join(dirname(file), fileName)))) {
      if (files.has(imported)) visit(imported, [...trail, file])
    }
  }
  for (const file of files) visit(file, [])
  return circles
}

test('no file of lib/ imports itself by way of others', () => {
  expect(circlesIn(join(import.meta.dirname, '../../../lib'))).toEqual([])
})

test('a circle is found through types, exports and import(), and a shared import is none', () => {
  const folder = tempDir({
    'a.ts': "import type { B } from './b.ts'\nimport './shared.ts'",
    'b.ts': "export { c } from './c.ts'\nimport './shared.ts'",
    'c.ts': "export const c = () => import('./a.ts')",
    'shared.ts': '',
  })
  expect(circlesIn(folder)).toEqual(['a.ts -> b.ts -> c.ts -> a.ts'])
})
