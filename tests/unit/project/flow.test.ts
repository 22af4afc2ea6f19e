import { Linter } from 'eslint'
import { expect, it } from 'vitest'
import { oneWay } from '../../../eslint.flow.mjs'

const config = { plugins: { flow: { rules: { oneWay } } }, rules: { 'flow/oneWay': 'error' } } as const

it.each([
  ['2-make/pages', "import '../../1-read/catalog/url.ts'", 0],
  ['2-make/pages', "import './plan.ts'", 0],
  ['2-make/pages', "import '../images/draw.ts'", 1],
  ['1-read/catalog', "await import('../../4-ship/deploy/sync.ts')", 1],
  ['0-base/text', "export * from '../../../scripts/new.ts'", 1],
  ['2-make/unplaced', '', 1],
])('the linter holds the order of lib/: in %s, %s', (folder, code, count) => {
  expect(new Linter().verify(code, config, `lib/${folder}/file.js`).map(({ ruleId }) => ruleId)).toEqual(
    Array(count).fill('flow/oneWay'),
  )
})
