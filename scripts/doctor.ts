import { channelChecks, checkLedger } from '../lib/4-ship/announce/reporting/doctor.ts'
import { tryCatalog } from '../lib/4-ship/announce/pending/revisions.ts'
import { diskFiles } from '../lib/1-read/catalog/files.ts'
import { checkEntries, checkSiteUrl } from '../lib/1-read/catalog/checks.ts'
import { type CheckResult, checkText, nextStep } from '../lib/0-base/cli/check.ts'
import { runCommand } from '../lib/0-base/cli/command.ts'
import { checkHost } from '../lib/4-ship/deploy/checks.ts'
import { checkRepository, siteChecks } from '../lib/5-setup/scaffold/checks.ts'

await runCommand({
  name: 'doctor',
  about:
    'Checks what a deploy or an announcement would trip on, and names the next thing to do. ' +
    'Posts and uploads nothing.\n' +
    'Reads the variables of deploy and announce.',
  flags: {},
  async run() {
    const { env } = process
    const root = process.cwd()
    // "Entries" says so if it cannot be read.
    const catalog = await tryCatalog(diskFiles(root), new Date(), env)
    const checks = {
      'Site URL': () => checkSiteUrl(root),
      'Entries': () => checkEntries(root, new Date()),
      ...siteChecks(root),
      'Repository': () => checkRepository(root),
      'Upload': () => checkHost(root, env),
      'Ledger': () => checkLedger(root),
      ...channelChecks(root, env, catalog instanceof Error ? undefined : catalog),
    }
    const results: [string, CheckResult][] = []
    for (const [name, check] of Object.entries(checks)) {
      const result = await check()
      results.push([name, result])
      console.log(checkText(name, result))
    }
    const failures = results.filter(([, { ok }]) => !ok).length
    const isWaiting = results.some(([, { next }]) => next)
    if (failures) console.log(`\n${failures} of ${results.length} checks failed.`)
    else console.log(isWaiting ? '\nNo check failed.' : '\nReady to go live.')
    console.log(`Next: ${nextStep(results) ?? 'Commit and push to main.'}`)
    return failures ? 1 : 0
  },
})
