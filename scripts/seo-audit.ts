import { existsSync } from 'node:fs'
import { resolve } from 'node:path'
import { BUILD_FOLDER } from '../lib/2-make/files/output.ts'
import type { Baseline } from '../lib/3-check/audit/baseline/stored.ts'
import type { Report } from '../lib/3-check/audit/findings.ts'
import { annotations, jobSummary } from '../lib/3-check/audit/report/github.ts'
import { htmlReport } from '../lib/3-check/audit/report/html.ts'
import { jsonReport } from '../lib/3-check/audit/report/json.ts'
import { type Preview, previewOf } from '../lib/3-check/audit/report/preview.ts'
import { printable, terminalReport } from '../lib/3-check/audit/report/terminal.ts'
import { writeReport } from '../lib/3-check/audit/report/write.ts'
import { reportOf } from '../lib/3-check/audit/results.ts'
import { isOwnBuild, runAudit } from '../lib/3-check/audit/run.ts'
import { parseIgnore } from '../lib/3-check/audit/settings.ts'
import { PAGES_BEYOND_SITEMAP } from '../lib/3-check/audit/site/crawl.ts'
import { diskFiles } from '../lib/1-read/catalog/files.ts'
import type { Site } from '../lib/1-read/catalog/types.ts'
import { isPlaceholderUrl } from '../lib/1-read/catalog/url.ts'
import { runCommand, wholeNumber } from '../lib/0-base/cli/command.ts'
import { UsageError } from '../lib/0-base/cli/errors.ts'
import { addJobSummary } from '../lib/0-base/cli/github.ts'

// What is imported within a function is slow to load, and most runs don't need it.

const NO_LIVE_SITE =
  'There is no live site to audit yet. Set url in site.config.ts, or the NUXT_SITE_URL variable, to ' +
  "your site's address."
const TELEGRAM_TIMEOUT_MS = 60_000

type Note = (text: string) => void

/** As `loadSite`, whose module also brings the Markdown parser. */
async function ownSite(): Promise<Site> {
  const { readSettings } = await import('../lib/1-read/catalog/settings.ts')
  const { site, problems } = await readSettings(diskFiles(process.cwd()), process.env)
  if (problems.length) (await import('../lib/1-read/catalog/load.ts')).reportProblems(problems)
  return site
}

async function earlierReport(
  baseline: string | undefined,
  monitor: string | undefined,
  note: Note,
): Promise<Baseline | undefined> {
  if (monitor) return (await import('../lib/3-check/audit/baseline/monitor.ts')).lastReport(monitor, process.env, note)
  return baseline === undefined
    ? undefined
    : (await import('../lib/3-check/audit/baseline/stored.ts')).readBaseline(baseline)
}

/**
 * Tells the admin's chat of new errors, and gives the report to keep. That lacks the errors that could not be told, so
 * the next run tells them.
 */
async function tellAdmin(report: Report, audited: string, note: Note): Promise<Report> {
  const { alarmText } = await import('../lib/3-check/audit/baseline/monitor.ts')
  const text = alarmText(report, audited, process.env)
  if (!text) return report
  const { adminOf } = await import('../lib/4-ship/announce/reporting/admin.ts')
  const { SYSTEM_CLOCK } = await import('../lib/4-ship/announce/context.ts')
  const failures: string[] = []
  await adminOf({ env: process.env, clock: SYSTEM_CLOCK, timeoutMs: TELEGRAM_TIMEOUT_MS }, failure =>
    failures.push(failure),
  )(text)
  failures.forEach(note)
  return failures.length
    ? { ...report, findings: report.findings.filter(({ severity }) => severity !== 'error') }
    : report
}

function checkOutputs(outputs: Record<string, string | undefined>, inputs: (string | undefined)[]): void {
  const taken = inputs.filter(path => path !== undefined)
  for (const [flag, path] of Object.entries(outputs)) {
    if (!path) continue
    if (taken.some(other => resolve(other) === resolve(path)))
      throw new UsageError(`--${flag} would overwrite ${path}, which this run needs.`)
    taken.push(path)
  }
}

await runCommand({
  name: 'seo-audit',
  operands: '[TARGET…]',
  about: `Checks structured data, head tags, links, images, feeds, robots.txt and the sitemap.
A target is a built folder, an HTML or JSON-LD file, or a URL, whose sitemap and links are followed on that origin.
The default is this site's ${BUILD_FOLDER}.
Exits with 1 if there is an error. Reads NUXT_SITE_URL, and for --monitor TELEGRAM_BOT_TOKEN, TELEGRAM_ADMIN_CHAT_ID and GITHUB_TOKEN.`,
  flags: {
    'json': { help: 'Print the report as JSON' },
    'html': { value: 'FILE', help: 'Also write a report with previews of each page' },
    'strict': { help: 'Fail on warnings too' },
    'live': { help: 'Audit this site at its public URL' },
    'external': { help: 'Also check links and pictures on other sites' },
    'ignore': { value: 'RULES', help: 'Leave out RULE[:GLOB],… such as title,link:/old/**' },
    'baseline': { value: 'FILE', help: 'Show, and fail on, only what this earlier --json report lacks' },
    'monitor': {
      value: 'FILE',
      help: "Compare with the last run's report, keep this one in FILE, and tell the admin's chat of new errors",
    },
    'max-pages': {
      value: 'N',
      help: `Stop a live audit after N pages. Default: the sitemap's and ${PAGES_BEYOND_SITEMAP} more`,
    },
  },
  async run(flags, operands) {
    const { json, html, strict, live, external, monitor } = flags
    if (live && operands.length) throw new UsageError('--live audits the URL in site.config.ts, so it takes no target.')
    if (monitor && flags.baseline)
      throw new UsageError('--monitor compares with its own last report, so it takes no --baseline.')
    checkOutputs({ html, monitor }, [...operands, flags.baseline])
    const ignore = parseIgnore(flags.ignore ?? '')
    const mostPages = wholeNumber('max-pages', flags['max-pages'], 0, 1) || undefined
    const say = json ? console.error : console.log
    const note: Note = text => {
      say(`${process.env.GITHUB_ACTIONS ? '::notice::' : ''}${printable(text)}`)
      addJobSummary(text)
    }

    const hasOwnBuild = operands.every(isOwnBuild) && existsSync(BUILD_FOLDER) && existsSync('site.config.ts')
    const site = live || hasOwnBuild ? await ownSite() : undefined
    if (live && isPlaceholderUrl(site!.url)) {
      note(NO_LIVE_SITE)
      if (json) console.log(jsonReport(reportOf([]), []))
      return 0
    }
    const targets = live ? [site!.url] : operands.length ? operands : [BUILD_FOLDER]
    const previews: Preview[] = []
    const { report, files } = await runAudit({
      targets,
      site,
      ignore,
      external,
      mostPages,
      baseline: await earlierReport(flags.baseline, monitor, note),
      onPage: html ? async (page, source) => void previews.push(await previewOf(page, source)) : undefined,
    })

    // A monitor stays red, and keeps showing them, for as long as errors stand.
    const known = (monitor && report.baseline?.known) || []
    console.log(json ? jsonReport(report, files) : terminalReport(report))
    if (process.env.GITHUB_ACTIONS) annotations(report).forEach(line => say(line))
    addJobSummary(jobSummary(report, known))
    if (monitor) writeReport(monitor, jsonReport(await tellAdmin(report, targets.join(', '), note), files))
    const pages = new Set(files)
    if (html)
      writeReport(
        html,
        htmlReport(
          report,
          previews.filter(({ file }) => pages.has(file)),
          known,
        ),
      )
    return [...report.findings, ...known].some(
      ({ severity }) => severity === 'error' || (strict && severity === 'warning'),
    )
      ? 1
      : 0
  },
})
