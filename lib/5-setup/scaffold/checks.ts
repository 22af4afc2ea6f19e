import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { parseDocument } from 'yaml'
import { check, type CheckResult } from '../../0-base/cli/check.ts'
import { OwnerError } from '../../0-base/cli/errors.ts'
import { findCommit, tryGit } from '../../0-base/cli/git.ts'
import { unreachableText, whyUnreachable } from './engine-source.ts'
import { ENGINE_ROOT, engineSpecOf, packageOf, textOf } from './engine.ts'
import { guestOf, hasLockfile, toTop } from './guest-workflows.ts'
import { besidePath, planUpgrade } from './upgrade.ts'
import { ANNOUNCE, DEPLOY } from './workflows.ts'

function checkEngine(root: string, spec: string): Promise<CheckResult> {
  return check(() => {
    const reason = whyUnreachable(spec, true)
    if (!hasLockfile(root)) {
      throw new OwnerError(
        'There is no lockfile, and the workflows install from one. Run npm install, and commit package-lock.json.',
      )
    }
    const message = 'The workflows install it from the lockfile.'
    return reason ? { ok: true, message, warning: unreachableText(spec, reason) } : message
  })
}

function checkCopies(root: string): Promise<CheckResult> {
  return check(async () => {
    const { changes, notes, record } = await planUpgrade(ENGINE_ROOT, root)
    const unread = Object.keys(JSON.parse(record).files)
      .map(besidePath)
      .filter(path => existsSync(join(root, path)))
    if (changes.length) {
      return {
        ok: true,
        message: `An upgrade is due: ${changes.map(({ path }) => path).join(', ')}.`,
        warning: 'Run: npx pushpost upgrade',
      }
    }
    const warning = unread.length ? `Take what you want from ${unread.join(', ')}, and delete it.` : notes[0]
    return { ok: true, message: 'No upgrade is due.', warning }
  })
}

/** For a site that depends on the package. The engine's own repository has nothing to fetch or to upgrade. */
export function siteChecks(root: string): Record<string, () => Promise<CheckResult>> {
  const spec = engineSpecOf(packageOf(root))
  return spec ? { 'Engine': () => checkEngine(root, spec), 'Workflows and copied files': () => checkCopies(root) } : {}
}

function deployedBranches(root: string): string[] {
  const workflow = parseDocument(textOf(root, DEPLOY) ?? textOf(root, toTop(guestOf(root)) + ANNOUNCE) ?? '')
  const branches = workflow.errors.length ? undefined : workflow.toJS()?.on?.push?.branches
  return [branches ?? 'main'].flat()
}

/** Files that a build here publishes, and that a push leaves behind. */
function ignoredInPublic(root: string): string[] {
  const { text } = tryGit(root, [
    'ls-files',
    '-z',
    '--others',
    '--ignored',
    '--exclude-standard',
    '--directory',
    '--',
    'public',
  ])
  return text.split('\0').filter(path => path && !/(?:^|\/)(?:\.[^/]*\/?|Thumbs\.db|desktop\.ini)$/i.test(path))
}

/** Whether a push from here would start the workflows. */
export function checkRepository(root: string): Promise<CheckResult> {
  return check(() => {
    if (tryGit(root, ['rev-parse', '--git-dir']).status !== 0)
      throw new OwnerError('This folder is no git repository. Run: git init --initial-branch=main')
    const branch = tryGit(root, ['branch', '--show-current']).text
    const deployed = deployedBranches(root)
    const exists = (name: string): boolean =>
      name === branch || name.includes('*') || !!findCommit(root, name) || !!findCommit(root, `origin/${name}`)
    if (branch && !deployed.some(exists)) {
      throw new OwnerError(
        `The branch is "${branch}", and the workflows run only on "${deployed[0]}", so a push would do nothing. ` +
          `Rename it, and make it the default branch on GitHub: git branch -m ${deployed[0]}`,
      )
    }
    if (!findCommit(root, 'HEAD'))
      return {
        ok: true,
        message: 'There is no commit yet.',
        next: 'Run "git add .", and then: git commit -m "Start the site"',
      }
    if (!tryGit(root, ['remote']).text) {
      return {
        ok: true,
        message: 'There is no remote yet.',
        next: 'Make a repository on GitHub, and run: git remote add origin ITS-URL',
      }
    }
    const [ignored] = ignoredInPublic(root)
    const warning =
      ignored &&
      `Git ignores ${ignored}, so the live site will lack it. To find the rule, run: git check-ignore -v "${ignored}"`
    return { ok: true, message: `A push to ${deployed.join(' or ')} deploys.`, warning }
  })
}
