import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { auditBuild, BUILD_FOLDER } from '../lib/audit/audit-build.ts'
import { terminalReport } from '../lib/audit/report/terminal.ts'
import { diskFiles } from '../lib/catalog/files.ts'
import { loadSite } from '../lib/catalog/load.ts'
import { isPlaceholderUrl } from '../lib/catalog/url.ts'
import { runCommand } from '../lib/cli/command.ts'
import { OwnerError } from '../lib/cli/errors.ts'
import { addJobSummary } from '../lib/cli/github.ts'
import { readBuild } from '../lib/deploy/build.ts'
import { assertComplete } from '../lib/deploy/completeness.ts'
import { openFtp } from '../lib/deploy/ftp.ts'
import { INDEXNOW_ENDPOINT, submitToIndexNow } from '../lib/deploy/indexnow.ts'
import { createPool } from '../lib/deploy/pool.ts'
import { jsonReport, summary, textReport } from '../lib/deploy/report.ts'
import { ftpSettings, transportWarning } from '../lib/deploy/settings.ts'
import { syncBuild } from '../lib/deploy/sync.ts'

await runCommand({
  name: 'deploy',
  about: `Audits .output/public and uploads what changed over FTPS.

  FTP_SERVER, FTP_USERNAME, FTP_PASSWORD   The account
  FTP_SERVER_DIR          The site's folder on the server (default ./)
  FTP_PORT                Default 21, or 990 with implicit TLS
  FTP_TLS                 explicit (default), implicit, or off for plain FTP
  FTP_CERTIFICATE_HOST    The name in the certificate, if it is not FTP_SERVER
  FTP_CHECK_CERTIFICATE   false accepts any certificate
  FTP_CONNECTIONS         The most connections to open (default 4)
  INDEXNOW_ENDPOINT       Where to submit changed pages, if site.config.ts has an indexNowKey`,
  flags: {
    'dry-run': { help: 'Show the plan and change nothing' },
    'fresh': { help: 'Upload everything afresh, whatever the manifest says, even if it is unreadable' },
    'json': { help: 'Print the result as JSON' },
  },
  async run({ 'dry-run': dryRun = false, fresh = false, json }) {
    const log = console.error
    const site = await loadSite(diskFiles(process.cwd()))
    if (isPlaceholderUrl(site.url)) {
      throw new OwnerError(`site.config.ts › url\n  ${site.url} is the placeholder. Set your own address there or in NUXT_SITE_URL, generate, and deploy again.`)
    }
    const build = readBuild(join(process.cwd(), BUILD_FOLDER))
    assertComplete(build, site)
    const settings = ftpSettings(process.env)

    const report = await auditBuild(process.cwd(), site)
    if (report.findings.some(finding => finding.severity === 'error')) {
      throw new OwnerError(`${terminalReport(report)}\nThe build fails the audit, so nothing was uploaded.`)
    }

    const warning = transportWarning(settings)
    if (warning) log(`Warning: ${warning}`)
    const key = site.indexNowKey
    const submit = key ? (pages: string[]) => submitToIndexNow(site, key, pages, process.env.INDEXNOW_ENDPOINT || INDEXNOW_ENDPOINT, log) : undefined
    const pool = createPool({ open: () => openFtp(settings), connections: settings.connections, sleep, log })
    const plan = await syncBuild(pool, build, { now: new Date(), dryRun, fresh, submit, log }).finally(pool.close)

    console.log(json ? jsonReport(plan) : textReport(plan, dryRun))
    addJobSummary(summary(plan, dryRun))
    return 0
  },
})
