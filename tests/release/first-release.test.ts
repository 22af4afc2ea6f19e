import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { started } from '../support/deploying.ts'
import { FIRST_RELEASE, firstReleaseSite } from '../support/first-release.ts'
import { addOrigin, commitAll, ledgerOf } from '../support/git.ts'
import { writeFiles } from '../support/run.ts'
import { filesUnder } from '../support/site.ts'
import { inTerminal, packedEngine } from '../support/terminal.ts'
import { startVsftpd } from '../support/vsftpd.ts'
import { startWebhook } from '../support/webhook.ts'
import { finished } from '../support/finished.ts'

test('a site that the first release made, deployed and announced takes this package, before and after upgrade', async () => {
  const [ftp, webhook] = [await started(startVsftpd()), await started(startWebhook())]
  const root = await firstReleaseSite(FIRST_RELEASE)
  const npmRun = async (...args) =>
    (
      await inTerminal(root, ['npm', 'run', '--silent', args[0], '--', ...args.slice(1)], {
        ...ftp.env,
        ...webhook.env,
      })
    ).stdout
  const announced = () => webhook.ids().filter(Boolean)
  const install = (...args) => inTerminal(root, ['npm', 'install', '--no-audit', '--no-fund', ...args])

  async function addArticle(title) {
    await npmRun('new', 'article', title)
    const registry = 'utils/articlesRegistry.ts'
    commitAll(writeFiles(root, { [registry]: finished(readFileSync(join(root, registry), 'utf8')) }))
  }
  /** Runs the workflows' commands, and checks that just the files that differ went up. */
  async function publish(...deployFlags) {
    const before = filesUnder(ftp.folder)
    await npmRun('generate')
    const built = filesUnder(join(root, '.output/public'))
    const { uploaded } = JSON.parse(await npmRun('deploy', '--json', ...deployFlags))
    expect(uploaded.sort()).toEqual(
      [...built]
        .filter(([path, bytes]) => !before.get(path)?.equals(bytes))
        .map(([path]) => path)
        .sort(),
    )
    await npmRun('announce', '--base-hint=HEAD~1', '--only=', '--no-wait')
    return { uploaded: uploaded.length, of: built.size }
  }

  await install()
  commitAll(root)
  const origin = addOrigin(root)
  await addArticle('First')
  await publish()
  const ledger = ledgerOf(origin)
  expect(announced()).toEqual(['articles/first'])

  await install((await packedEngine()).tarball)
  commitAll(root)
  await npmRun('seo-audit')
  const withNewPackage = await publish()
  expect(withNewPackage.uploaded).toBeLessThan(withNewPackage.of)
  expect([announced(), ledgerOf(origin)]).toMatchObject([['articles/first'], ledger])
  expect(await npmRun('doctor')).toContain('An upgrade is due')

  expect((await inTerminal(root, ['npx', 'pushpost', 'upgrade'])).stdout).toContain(
    'Updated .github/workflows/deploy.yml',
  )
  commitAll(root)
  expect((await publish('--workflow')).uploaded).toBe(0)
  expect(await npmRun('doctor')).toContain('No upgrade is due')
  await addArticle('Second')
  await publish('--workflow')
  expect(announced()).toEqual(['articles/first', 'articles/second'])
})
