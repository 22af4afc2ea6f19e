import { cpSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it } from 'vitest'
import { git } from '../support/git.ts'
import { manualsWorkflow } from '../support/manual.ts'
import { findProgram } from '../support/programs.ts'
import { REPO, run, tempDir } from '../support/run.ts'

it("actionlint passes the manual's workflow, and its inputs against action.yml", async () => {
  const prefix = join(tempDir(), 'actionlint')
  const create = [
    'create',
    '--yes',
    '--prefix',
    prefix,
    '--override-channels',
    '--channel',
    'conda-forge',
    'actionlint',
  ]
  expect(await run(findProgram('micromamba'), create)).toMatchObject({ status: 0 })

  // It reads an action's inputs only where the action is in the same repository.
  const local = manualsWorkflow().replace('you/pushpost@main', './')
  const lint = async workflow => {
    const root = tempDir({ '.github/workflows/announce.yml': workflow })
    cpSync(join(REPO, 'action.yml'), join(root, 'action.yml'))
    git(root, ['init', '--quiet'])
    return (await run(join(prefix, 'bin/actionlint'), [], { cwd: root })).output
  }
  expect([await lint(manualsWorkflow()), await lint(local)]).toEqual(['', ''])
  expect(await lint(local.replace('feed:', 'fead:'))).toContain('input "fead" is not defined')
})
