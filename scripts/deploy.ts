import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { auditBuild } from '../lib/3-check/audit/audit-build.ts'
import { BUILD_FOLDER } from '../lib/2-make/files/output.ts'
import { idPathIn } from '../lib/2-make/outputs/build-id.ts'
import { annotations, jobSummary } from '../lib/3-check/audit/report/github.ts'
import { terminalReport } from '../lib/3-check/audit/report/terminal.ts'
import { diskFiles } from '../lib/1-read/catalog/files.ts'
import { loadSite } from '../lib/1-read/catalog/load.ts'
import type { Site } from '../lib/1-read/catalog/types.ts'
import { isPlaceholderUrl } from '../lib/1-read/catalog/url.ts'
import { runCommand, wholeNumber } from '../lib/0-base/cli/command.ts'
import { OwnerError, UsageError } from '../lib/0-base/cli/errors.ts'
import { addJobSummary, setStepOutput } from '../lib/0-base/cli/github.ts'
import { type Build, readBuild } from '../lib/4-ship/deploy/build.ts'
import { assertComplete } from '../lib/4-ship/deploy/completeness.ts'
import { isLive, waitUntilLive } from '../lib/4-ship/deploy/confirm.ts'
import { gitHubFrom } from '../lib/4-ship/deploy/github-api.ts'
import { identityOf, withPresentId } from '../lib/4-ship/deploy/identity.ts'
import { INDEXNOW_ENDPOINT, submitToIndexNow } from '../lib/4-ship/deploy/indexnow.ts'
import { noteChangedPages, submitOwedPages } from '../lib/4-ship/deploy/page-list.ts'
import { retryPages } from '../lib/4-ship/deploy/pages-retry.ts'
import { addressWarning, assertWithinLimits, type Platform, platformOf } from '../lib/4-ship/deploy/platforms.ts'
import { createPool } from '../lib/4-ship/deploy/pool.ts'
import { asCodeBlock, jsonReport, summary, textReport } from '../lib/4-ship/deploy/report.ts'
import { hasServer, HOW_TO_UPLOAD, serverFrom } from '../lib/4-ship/deploy/server.ts'
import { syncBuild } from '../lib/4-ship/deploy/sync.ts'

/** As long as GitHub Pages lets a cache keep a file. */
const WAIT_SECONDS = 600

interface Options {
  dryRun: boolean
  fresh: boolean
  json: boolean
  workflow: boolean
}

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

function assertOwnUrl(site: Site): void {
  if (!isPlaceholderUrl(site.url)) return
  throw new OwnerError(
    `site.config.ts › url\n  ${site.url} is the placeholder. ` +
      'Set your own address there or in NUXT_SITE_URL, generate, and deploy again.',
  )
}

function completeBuild(site: Site): Build {
  assertOwnUrl(site)
  const build = readBuild(folder)
  assertComplete(build, site)
  return build
}

function identified(build: Build, { dryRun }: Options): Build {
  return withPresentId(build, dryRun ? undefined : folder)
}

/** Tells the workflow's later steps whether to upload. With no such step to tell, the live site is not asked. */
async function reportChanged(site: Site, build: Build, { workflow, fresh }: Options): Promise<boolean> {
  if (!workflow || !env.GITHUB_OUTPUT) return true
  const changed = fresh || isPlaceholderUrl(site.url) || !(await isLive(site, identityOf(build)))
  setStepOutput('changed', String(changed))
  return changed
}

function indexNowOf(site: Site): ((pages: string[]) => Promise<boolean>) | undefined {
  const key = site.indexNowKey
  const endpoint = env.INDEXNOW_ENDPOINT || INDEXNOW_ENDPOINT
  return key
    ? pages => submitToIndexNow(site, key, pages, endpoint, log, 'The next deploy submits them again.')
    : undefined
}

async function prepareForPlatform(
  site: Site,
  platform: Platform,
  options: Options & { servedAt?: string; ignoreLimits?: boolean },
): Promise<void> {
  const build = identified(completeBuild(site), options)
  warn(addressWarning(site, options.servedAt))
  if (!options.ignoreLimits) assertWithinLimits(platform, build)
  await passAudit(site, options.workflow)
  const changed = await reportChanged(site, build, options)
  if (site.indexNowKey && !options.dryRun) {
    await noteChangedPages(site, build, process.cwd(), !changed)
    setStepOutput('indexnow', 'true')
  }
  log(
    changed
      ? `The build's ${build.hashes.size} files are ready for ${platform.label}. ` +
          'The Deploy workflow uploads them, on a push to main.'
      : `${site.url} serves this build already, so nothing goes to ${platform.label}.`,
  )
  if (options.json) console.log(jsonReport({ steps: [], unchanged: 0, kept: [] }))
}

/** The owner may have added an upload of their own after this step. */
async function auditAlone(site: Site, options: Options): Promise<void> {
  await passAudit(site, true)
  await reportChanged(site, identified(readBuild(folder), options), options)
  setStepOutput('server', 'none')
  log(`::notice title=Built and audited but not uploaded::${HOW_TO_UPLOAD}`)
}

/**
 * Whatever the live site says, the manifest decides what goes up: a sync also mends, and repeats a failed IndexNow
 * call.
 */
async function uploadToServer(site: Site, options: Options): Promise<void> {
  const { dryRun, fresh, json, workflow } = options
  const found = completeBuild(site)
  const build = workflow || found.hashes.has(idPathIn(found.hashes)) ? identified(found, options) : found
  const { open, connections, warning } = serverFrom(env, site.host)
  await passAudit(site, workflow)
  warn(warning)
  await reportChanged(site, build, options)
  const pool = createPool({ open, connections, sleep, log })
  const plan = await syncBuild(pool, build, { now: new Date(), dryRun, fresh, submit: indexNowOf(site), log }).finally(
    pool.close,
  )
  console.log(json ? jsonReport(plan) : textReport(plan, dryRun))
  addJobSummary(summary(plan, dryRun))
}

async function confirmUpload(site: Site, seconds: number, { dryRun }: Options): Promise<void> {
  assertOwnUrl(site)
  const identity = identityOf(readBuild(folder))
  try {
    await waitUntilLive(site, identity, { timeoutMs: seconds * 1000, now: Date.now, sleep, log })
  } catch (error) {
    if (error instanceof OwnerError) addJobSummary(asCodeBlock(error.message))
    throw error
  }
  const confirmation = `${site.url} serves this build (${identity.id.slice(0, 12)}).`
  log(confirmation)
  addJobSummary(confirmation)
  const submit = indexNowOf(site)
  if (submit && platformOf(site) && !dryRun) await submitOwedPages(process.cwd(), submit, log)
}

async function uploadToPagesAgain(artifactId: number, { dryRun }: Options): Promise<void> {
  const github = gitHubFrom(env)
  if (dryRun) return log(`Dry run: the artifact ${artifactId} would go to Pages under a new commit.`)
  const commit = await retryPages(github, artifactId, { timeoutMs: WAIT_SECONDS * 1000, now: Date.now, sleep, log })
  const note = `The first upload did not show, so the build went to Pages again, under the commit ${commit}.`
  log(note)
  addJobSummary(note)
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

  INDEXNOW_ENDPOINT       Where to submit changed pages, if site.config.ts has an indexNowKey
  GITHUB_TOKEN            The workflow's token, for --retry-pages`,
  flags: {
    'dry-run': { help: 'Show the plan and change nothing' },
    'fresh': { help: 'Upload everything afresh, whatever the manifest says, even if it is unreadable' },
    'json': { help: 'Print the result as JSON' },
    'workflow': {
      help: 'Report the audit in full, and set the step output "changed". With no server set up, stop there',
    },
    'served-at': { value: 'URL', help: "Check the site's URL against the one that GitHub Pages reports" },
    'ignore-limits': { help: "Pass a build that is past the host's usual limits" },
    'retry-pages': { value: 'ID', help: "Deploy this run's artifact to GitHub Pages again, under a new commit" },
    'uploaded': { help: 'After an upload: wait until the site serves this build, or fail. Then tell IndexNow' },
    'wait-timeout': { value: 'S', help: `Seconds that --uploaded waits (default: ${WAIT_SECONDS})` },
  },
  async run({ 'dry-run': dryRun = false, fresh = false, json = false, workflow = false, uploaded, ...flags }) {
    const seconds = wholeNumber('wait-timeout', flags['wait-timeout'], WAIT_SECONDS)
    if (flags['wait-timeout'] && !uploaded)
      throw new UsageError('--wait-timeout goes with --uploaded, which is a run of its own after the upload.')
    const options = { dryRun, fresh, json, workflow }
    const site = await loadSite(diskFiles(process.cwd()))
    const platform = platformOf(site)
    const artifactId = wholeNumber('retry-pages', flags['retry-pages'], 0, 1)
    if (artifactId) await uploadToPagesAgain(artifactId, options)
    else if (uploaded) await confirmUpload(site, seconds, options)
    else if (platform)
      await prepareForPlatform(site, platform, {
        ...options,
        servedAt: flags['served-at'],
        ignoreLimits: flags['ignore-limits'],
      })
    else if (workflow && !hasServer(env)) await auditAlone(site, options)
    else await uploadToServer(site, options)
    return 0
  },
})
