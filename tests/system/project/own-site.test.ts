import { spawn } from 'node:child_process'
import { afterAll, beforeAll, expect, test, vi } from 'vitest'
import { commitAll } from '../../support/git.ts'
import { independentErrors } from '../../support/independent-validator.ts'
import { cleanEnv, pushpost } from '../../support/run.ts'
import { filesUnder, launcherOf, warmProjectCopy } from '../../support/site.ts'

let root, server, url
let output = ''

beforeAll(async () => {
  root = warmProjectCopy()
  commitAll(root)
  server = spawn(process.execPath, [launcherOf(root), 'start', '--port', '0'], { cwd: root, env: cleanEnv() })
  for (const stream of [server.stdout, server.stderr]) stream.on('data', chunk => (output += chunk))
  await vi.waitUntil(() => server.exitCode !== null || output.includes('Serving'), { timeout: 500_000, interval: 200 })
  url = /Serving (\S+)/.exec(output)?.[1]
  if (!url) throw new Error(output)
})
afterAll(() => server?.kill())

test('start generates, audits, shows what is new, and serves this site with its real 404', async () => {
  expect(output).toMatch(/(?:Build complete|Reused the bundles)[^]*0 errors[^]*since the repository began/)
  expect((await fetch(`${url}articles/`)).status).toBe(200)
  const missing = await fetch(`${url}tools/nope/deeper/`)
  expect([missing.status, await missing.text()]).toEqual([404, expect.stringContaining('Page not found')])
})

test('this site has no error and no warning, and structured data on every page', async () => {
  const { status, stdout } = await pushpost(['seo-audit', '--strict', '--json'], { cwd: root })
  const { findings, coverage } = JSON.parse(stdout)
  expect(findings.filter(finding => finding.severity !== 'info')).toEqual([])
  expect([status, coverage]).toEqual([0, 1])
})

test('an independent validator finds no error on any page, and does find a planted one', async () => {
  const pages = [...filesUnder(`${root}/.output/public`)]
    .filter(([path]) => path.endsWith('index.html'))
    .map(([, bytes]) => bytes.toString())
  expect((await Promise.all(pages.map(independentErrors))).flat()).toEqual([])
  const withCrumbs = pages.find(html => html.includes('BreadcrumbList'))!
  expect(await independentErrors(withCrumbs.replace('"position":1,', ''))).not.toEqual([])
})
