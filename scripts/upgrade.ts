import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { tryGit } from '../lib/0-base/cli/git.ts'
import { runCommand } from '../lib/0-base/cli/command.ts'
import { RECORD } from '../lib/5-setup/scaffold/copied-files.ts'
import { ENGINE_ROOT } from '../lib/5-setup/scaffold/engine.ts'
import { besidePath, type Change, planUpgrade } from '../lib/5-setup/scaffold/upgrade.ts'
import { writeFiles } from '../lib/5-setup/scaffold/write-files.ts'

function diffOf(root: string, { path, text }: Change): string {
  const diff = tryGit(
    root,
    ['diff', '--no-index', '--no-color', '--no-ext-diff', '--ignore-cr-at-eol', '--', path, '-'],
    { input: text },
  ).text
  return `--- ${path}\n+++ ${besidePath(path)}\n${diff.slice(diff.indexOf('\n@@') + 1)}\n`
}

function describe(root: string, change: Change, dryRun: boolean): string {
  const { action, path } = change
  if (action === 'add') return `${dryRun ? 'Would add' : 'Added'} ${path}`
  if (action === 'replace') return `${dryRun ? 'Would update' : 'Updated'} ${path}`
  const beside = `${dryRun ? 'would be' : 'is'} ${besidePath(path)}`
  if (change.isHeldBack || !existsSync(join(root, path))) return `The new ${path} ${beside}`
  return `You changed ${path}, so it stays. The new version ${beside}:\n${diffOf(root, change)}`
}

await runCommand({
  name: 'upgrade',
  about:
    'Brings the workflows, infra/, scripts and ignore files up to the installed version, and in line with host ' +
    'in site.config.ts.\n' +
    'A file that you changed stays, and gets the new version beside it.',
  flags: { 'dry-run': { help: 'Show what would change, and write nothing' } },
  async run({ 'dry-run': dryRun = false }) {
    const root = process.cwd()
    const { changes, notes, record } = await planUpgrade(ENGINE_ROOT, root)
    for (const change of changes) console.log(describe(root, change, dryRun))
    for (const note of notes) console.log(note)
    if (!dryRun) {
      const files = changes.map(({ action, path, text }) => [action === 'offer' ? besidePath(path) : path, text])
      writeFiles(root, { ...Object.fromEntries(files), [RECORD]: record })
    }
    if (!changes.length) console.log('Everything is up to date.')
    else if (!dryRun) console.log('\nLook the changes over with git diff, and commit them.')
    return 0
  },
})
