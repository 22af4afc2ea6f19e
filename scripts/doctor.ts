import { channelChecks, checkLedger } from '../lib/announce/checks.ts'
import { checkEntries, checkSiteUrl } from '../lib/catalog/checks.ts'
import { runCommand } from '../lib/cli/command.ts'
import { checkFtp } from '../lib/deploy/checks.ts'

await runCommand({
  name: 'doctor',
  about: 'Checks what a first deploy trips on. Posts and uploads nothing.\nReads the variables of deploy and announce.',
  flags: {},
  async run() {
    const root = process.cwd()
    const checks = {
      'Site URL': () => checkSiteUrl(root),
      'Entries': () => checkEntries(root, new Date()),
      'Upload': () => checkFtp(process.env),
      'Ledger': () => checkLedger(root),
      ...channelChecks(root, process.env),
    }
    let failures = 0
    for (const [name, check] of Object.entries(checks)) {
      const { ok, message, warning } = await check()
      if (!ok) failures++
      const verdict = ok ? 'ok  ' : 'FAIL'
      const text = warning ? `${message}\n${warning}` : message
      console.log(`${warning ? 'WARN' : verdict} ${name}\n${text.trimEnd().replace(/^(?=.)/gm, '     ')}`)
    }
    console.log(failures ? `\n${failures} of ${Object.keys(checks).length} checks failed.` : '\nReady to go live.')
    return failures ? 1 : 0
  },
})
