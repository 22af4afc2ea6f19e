import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { auditBuild } from '../lib/3-check/audit/audit-build.ts'
import { BUILD_FOLDER } from '../lib/2-make/files/output.ts'
import { annotations, jobSummary } from '../lib/3-check/audit/report/github.ts'
import { terminalReport } from '../lib/3-check/audit/report/terminal.ts'
import { diskFiles } from '../lib/1-read/catalog/files.ts'
import { loadSite } from '../lib/1-read/catalog/load.ts'
import type { Site } from '../lib/1-read/catalog/types.ts'
import { isPlaceholderUrl } from '../lib/1-read/catalog/url.ts'
import { runCommand } from '../lib/0-base/cli/command.ts'
import { OwnerError } from '../lib/0-base/cli/errors.ts'
import { addJobSummary } from '../lib/0-base/cli/github.ts'
import { type Build, readBuild } from '../lib/4-ship/deploy/build.ts'
import { assertComplete } from '../lib/4-ship/deploy/completeness.ts'
import { INDEXNOW_ENDPOINT, submitToIndexNow } from '../lib/4-ship/deploy/indexnow.ts'
import { noteChangedPages, submitChangedPages } from '../lib/4-ship/deploy/page-list.ts'
import { addressWarning, assertWithinLimits, platformOf } from '../lib/4-ship/deploy/platforms.ts'
import { createPool } from '../lib/4-ship/deploy/pool.ts'
import { jsonReport, summary, textReport } from '../lib/4-ship/deploy/report.ts'
import { hasServer, HOW_TO_UPLOAD, serverFrom } from '../lib/4-ship/deploy/server.ts'
import { syncBuild } from '../lib/4-ship/deploy/sync.ts'

const { env } = process
const log = console.error
const folder = join(process.cwd(), BUILD_FOLDER)

function warn(warning: string | undefined): void {
  if (warning) log(`Warning: ${warning}`)
}

/** In a workflow this is the run's only audit, so it reports as `seo-audit` does. */
async function passAudit(site: Site, inWorkflow: boolean): Promise<void> {
  const report = await auditBuild(process.cwd(), site)
  const hasErrors = report.findings.some(finding => finding.severity === 'error')
  if (inWorkflow || hasErrors) log(terminalReport(report))
  if (inWorkflow) {
    for (const line of annotations(report)) log(line)
    addJobSummary(jobSummary(report))
  }
  if (hasErrors) throw new OwnerError('The build fails the audit, so nothing was uploaded.')
}

function completeBuild(site: Site): Build {
  if (isPlaceholderUrl(site.url)) {
    throw new OwnerError(`site.config.ts › url\n  ${site.url} is the placeholder. Set your own address there or in NUXT_SITE_URL, generate, and deploy again.`)
  }
  const build = readBuild(folder)
  assertComplete(build, site)
  return build
}

function indexNowOf(site: Site, afterFailure: string): ((pages: string[]) => Promise<boolean>) | undefined {
  const key = site.indexNowKey
  return key ? pages => submitToIndexNow(site, key, pages, env.INDEXNOW_ENDPOINT || INDEXNOW_ENDPOINT, log, afterFailure) : undefined
}

await runCommand({
  name: 'deploy',
  about: `Audits .output/public and uploads what changed over SFTP or FTPS. For GitHub Pages, Cloudflare and Netlify it
checks the build, and the workflow uploads it.

  SFTP_HOST, SFTP_USERNAME, SFTP_PRIVATE_KEY or SFTP_PASSWORD   The account
  SFTP_HOST_KEY           The server's public key, which doctor prints
  SFTP_SERVER_DIR         The site's folder on the server (default ./)
  SFTP_PORT               Default 22

  FTP_SERVER, FTP_USERNAME, FTP_PASSWORD   The account
  FTP_SERVER_DIR          The site's folder on the server (default ./)
  FTP_PORT                Default 21, or 990 with implicit TLS
  FTP_TLS                 explicit (default), implicit, or off for plain FTP
  FTP_CERTIFICATE_HOST    The name in the certificate, if it is not FTP_SERVER
  FTP_CHECK_CERTIFICATE   false accepts any certificate
  FTP_CONNECTIONS         The most connections to open (default 4)
  NODE_EXTRA_CA_CERTS     A file with a certificate to trust

  INDEXNOW_ENDPOINT       Where to submit changed pages, if site.config.ts has an indexNowKey`,
  flags: {
    'dry-run': { help: 'Show the plan and change nothing' },
    'fresh': { help: 'Upload everything afresh, whatever the manifest says, even if it is unreadable' },
    'json': { help: 'Print the result as JSON' },
    'workflow': { help: 'Report the audit in full, and with no server set up, stop after it' },
    'served-at': { value: 'URL', help: 'Check the site\'s URL against the one that GitHub Pages reports' },
    'ignore-limits': { help: 'Pass a build that is past the host\'s usual limits' },
    'uploaded': { help: 'After the host\'s own upload: tell IndexNow of the changed pages' },
  },
  async run({ 'dry-run': dryRun = false, fresh = false, json, workflow = false, ...flags }) {
    const site = await loadSite(diskFiles(process.cwd()))
    const platform = platformOf(site)
    if (flags.uploaded) {
      const submit = indexNowOf(site, 'They are in the sitemap all the same.')
      if (submit && !dryRun) await submitChangedPages(site, folder, { submit, sleep, log })
      return 0
    }

    if (platform) {
      const build = completeBuild(site)
      warn(addressWarning(site, flags['served-at']))
      if (!flags['ignore-limits']) assertWithinLimits(platform, build)
      await passAudit(site, workflow)
      if (site.indexNowKey && !dryRun) await noteChangedPages(site, build, folder)
      log(`The build's ${build.hashes.size} files are ready for ${platform.label}. The Deploy workflow uploads them, on a push to main.`)
      if (json) console.log(jsonReport({ steps: [], unchanged: 0, kept: [] }))
      return 0
    }

    if (workflow && !hasServer(env)) {
      await passAudit(site, workflow)
      log(`::notice title=Built and audited but not uploaded::${HOW_TO_UPLOAD}`)
      return 0
    }

    const build = completeBuild(site)
    const { open, connections, warning } = serverFrom(env, site.host)
    await passAudit(site, workflow)
    warn(warning)
    const submit = indexNowOf(site, 'The next deploy submits them again.')
    const pool = createPool({ open, connections, sleep, log })
    const plan = await syncBuild(pool, build, { now: new Date(), dryRun, fresh, submit, log }).finally(pool.close)

    console.log(json ? jsonReport(plan) : textReport(plan, dryRun))
    addJobSummary(summary(plan, dryRun))
    return 0
  },
})
