import { existsSync } from 'node:fs'
import { resolve } from 'node:path'
import { auditBuild, NOT_BUILT } from '../lib/3-check/audit/audit-build.ts'
import { BUILD_FOLDER } from '../lib/2-make/files/output.ts'
import type { OnPage } from '../lib/3-check/audit/audit-file.ts'
import { auditTargets, auditUrl } from '../lib/3-check/audit/audit-target.ts'
import type { Report } from '../lib/3-check/audit/findings.ts'
import { annotations, jobSummary } from '../lib/3-check/audit/report/github.ts'
import { htmlReport } from '../lib/3-check/audit/report/html.ts'
import { type Preview, previewOf } from '../lib/3-check/audit/report/preview.ts'
import { terminalReport } from '../lib/3-check/audit/report/terminal.ts'
import { writeHtml } from '../lib/3-check/audit/report/write.ts'
import { reportOf } from '../lib/3-check/audit/results.ts'
import { ownerSettings } from '../lib/3-check/audit/settings.ts'
import { diskFiles } from '../lib/1-read/catalog/files.ts'
import type { Site } from '../lib/1-read/catalog/types.ts'
import { isPlaceholderUrl } from '../lib/1-read/catalog/url.ts'
import { runCommand } from '../lib/0-base/cli/command.ts'
import { UsageError } from '../lib/0-base/cli/errors.ts'
import { addJobSummary } from '../lib/0-base/cli/github.ts'

const NO_LIVE_SITE = 'There is no live site to audit yet. Set url in site.config.ts, or the NUXT_SITE_URL variable, to your site\'s address.'

async function ownSite(): Promise<Site> {
  // Imported here because it is slow to load, and other people's sites don't need it.
  const { loadSite } = await import('../lib/1-read/catalog/load.ts')
  return loadSite(diskFiles(process.cwd()), process.env)
}

/** Nothing while the site's URL is the placeholder. */
async function auditLive(onPage?: OnPage): Promise<Report | undefined> {
  const site = await ownSite()
  const applySettings = ownerSettings(site)
  return isPlaceholderUrl(site.url) ? undefined : reportOf(applySettings(await auditUrl(site.url, onPage)))
}

async function audit(targets: string[], onPage?: OnPage): Promise<Report> {
  const isOwnBuild = targets.every(target => resolve(target) === resolve(BUILD_FOLDER))
  if (isOwnBuild && !existsSync(BUILD_FOLDER)) return reportOf([NOT_BUILT])
  if (isOwnBuild && existsSync('site.config.ts')) return auditBuild(process.cwd(), await ownSite(), onPage)
  return reportOf(await auditTargets(targets.length ? targets : [BUILD_FOLDER], onPage))
}

await runCommand({
  name: 'seo-audit',
  operands: '[TARGET…]',
  about: `Checks structured data, head tags, links, images, feeds, robots.txt and the sitemap.
A target is a built folder, an HTML or JSON-LD file, or a URL, whose sitemap is followed on that origin.
The default is this site's ${BUILD_FOLDER}.
Exits with 1 if there is an error. Reads NUXT_SITE_URL.`,
  flags: {
    json: { help: 'Print the report as JSON' },
    html: { value: 'FILE', help: 'Also write a report with previews of each page' },
    strict: { help: 'Fail on warnings too' },
    live: { help: 'Audit this site at its public URL' },
  },
  async run({ json, html, strict, live }, targets) {
    if (live && targets.length) throw new UsageError('--live audits the URL in site.config.ts, so it takes no target.')
    if (html && targets.some(target => resolve(target) === resolve(html))) throw new UsageError(`--html would overwrite the target ${html}.`)
    const previews: Preview[] = []
    const onPage: OnPage | undefined = html ? async (page, source) => void previews.push(await previewOf(page, source)) : undefined
    const report = live ? await auditLive(onPage) : await audit(targets, onPage)
    const say = json ? console.error : console.log
    if (!report) {
      say(process.env.GITHUB_ACTIONS ? `::notice::${NO_LIVE_SITE}` : NO_LIVE_SITE)
      addJobSummary(NO_LIVE_SITE)
      if (json) console.log(JSON.stringify(reportOf([])))
      return 0
    }

    console.log(json ? JSON.stringify(report, null, 2) : terminalReport(report))
    if (process.env.GITHUB_ACTIONS) annotations(report).forEach(line => say(line))
    addJobSummary(jobSummary(report))
    if (html) writeHtml(html, htmlReport(report, previews))
    return report.findings.some(({ severity }) => severity === 'error' || (strict && severity === 'warning')) ? 1 : 0
  },
})
