import { spawnSync } from 'node:child_process'
import { once } from 'node:events'
import type { Server } from 'node:http'
import type { AddressInfo } from 'node:net'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { showWhatIsNew } from '../lib/4-ship/announce/pending/detect.ts'
import { auditBuild } from '../lib/3-check/audit/audit-build.ts'
import { BUILD_FOLDER } from '../lib/2-make/files/output.ts'
import { terminalReport } from '../lib/3-check/audit/report/terminal.ts'
import { diskFiles } from '../lib/1-read/catalog/files.ts'
import { loadSite } from '../lib/1-read/catalog/load.ts'
import { runCommand, wholeNumber } from '../lib/0-base/cli/command.ts'
import { messageOf, OwnerError } from '../lib/0-base/cli/errors.ts'
import { siteServer } from '../lib/3-check/preview/serve.ts'

async function listen(server: Server, port: number): Promise<number> {
  try {
    await once(server.listen(port, '127.0.0.1'), 'listening')
  } catch (error) {
    if (!port) throw error
    console.error(`Port ${port} cannot be used (${messageOf(error)}), so a free one is.`)
    return listen(server, 0)
  }
  return (server.address() as AddressInfo).port
}

await runCommand({
  name: 'start',
  about: 'Generates the site, audits it, shows what would be announced, and serves it on this machine.',
  flags: { port: { value: 'N', help: 'The port to serve on (default: PORT, else 3000)' } },
  async run(flags) {
    const root = process.cwd()
    const port = wholeNumber('port', flags.port ?? process.env.PORT, 3000)
    const launcher = fileURLToPath(new URL('../bin/pushpost.mjs', import.meta.url))
    if (spawnSync(process.execPath, [launcher, 'generate'], { stdio: 'inherit' }).status !== 0) return 1

    const site = await loadSite(diskFiles(root))
    const report = await auditBuild(root, site)
    console.log(`\n${terminalReport(report)}`)
    if (report.findings.some(finding => finding.severity === 'error'))
      throw new OwnerError('The site fails the audit, and a deploy would stop here too.')

    console.log()
    await showWhatIsNew(root)

    const { pathname } = new URL(site.url)
    console.log(
      '\nServing ' +
        `http://127.0.0.1:${await listen(siteServer(join(root, BUILD_FOLDER), pathname), port)}${pathname} ` +
        'until you press Ctrl+C.',
    )
    return 0
  },
})
