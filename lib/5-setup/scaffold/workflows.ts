/** A site's workflows: the engine's own, which the tests check, fitted to its host and package manager. */
import { join } from 'node:path'
import { SITE_CONFIG } from '../../1-read/catalog/paths.ts'
import type { Host, Site } from '../../1-read/catalog/types.ts'
import { DAILY_WORKFLOW, wantedSchedules } from '../../2-make/build/daily-runs.ts'
import { filesIn, textOf } from './engine.ts'

const FOLDER = '.github/workflows'
export const DEPLOY = `${FOLDER}/deploy.yml`
export const DAILY = DAILY_WORKFLOW
export const ANNOUNCE = `${FOLDER}/social-notify.yml`
/** Also in `files` of package.json. This repository's other workflows test and publish the engine. */
const SHARED = [DAILY, DEPLOY, `${FOLDER}/monitor.yml`, ANNOUNCE]
/** From here on, `deploy.yml` is about the host. */
const UPLOAD_STEPS = '      - name: Audit and deploy\n'

function replaced(text: string, old: string, replacement: string): string {
  if (!text.includes(old)) throw new Error(`A workflow lacks ${JSON.stringify(old)}.`)
  return text.replace(old, () => replacement)
}

/** These hosts keep no manifest, so a cache carries the pages that IndexNow has not taken to the next run. */
function withIndexNowCache(engineRoot: string, steps: string): string {
  return replaced(textOf(engineRoot, 'template/hosts/indexnow-cache.yml')!, "# The host's steps\n", steps)
}

function forPages(workflows: Record<string, string>): void {
  for (const path of [DEPLOY, DAILY]) {
    workflows[path] = replaced(
      workflows[path]!,
      '  contents: read\n',
      '  contents: write\n  pages: write\n  id-token: write\n',
    )
  }
  const environment = '    environment:\n      name: github-pages\n      url: ${{ steps.pages.outputs.base_url }}\n'
  workflows[DEPLOY] = replaced(workflows[DEPLOY]!, '    steps:\n', `${environment}    steps:\n`)
}

/** `npm run` works on what pnpm installed, so only the install differs. */
function forPnpm(workflow: string, major: string): string {
  return workflow
    .replace(/^ +cache: npm\n/m, '')
    .replace('run: npm ci\n', `run: npm install --global pnpm@${major} && pnpm install --frozen-lockfile\n`)
}

/** The settings that the workflows follow, besides the host. */
export type Timing = Partial<Pick<Site, 'publishAt' | 'timeZone' | 'updatedFrom'>>

function forTiming(workflows: Record<string, string>, { publishAt = [], timeZone = 'UTC', updatedFrom }: Timing): void {
  if (publishAt.length) {
    const schedules = wantedSchedules({ publishAt, timeZone })
    const lines = schedules.map(({ cron, timezone }) => `    - cron: '${cron}'\n      timezone: ${timezone}\n`)
    const usual = "    # The time is UTC.\n    - cron: '17 5 * * *'\n"
    workflows[DAILY] = replaced(workflows[DAILY]!, usual, `    # From publishAt in ${SITE_CONFIG}.\n${lines.join('')}`)
  }
  if (updatedFrom) {
    const checkout = '          persist-credentials: false\n'
    workflows[DEPLOY] = replaced(
      workflows[DEPLOY]!,
      checkout,
      `${checkout}          # For updatedFrom.\n          fetch-depth: 0\n`,
    )
  }
}

/** `pnpm` is the major version, for a site that uses it. */
export function workflowsFor(
  engineRoot: string,
  host: Host | undefined,
  pnpm: string | undefined,
  timing: Timing = {},
): Record<string, string> {
  const workflows = {
    ...Object.fromEntries(SHARED.map(path => [path, textOf(engineRoot, path)!])),
    ...filesIn(join(engineRoot, 'template'), FOLDER),
  }
  const steps = textOf(engineRoot, `template/hosts/${host}.yml`)
  if (steps)
    workflows[DEPLOY] =
      workflows[DEPLOY]!.split(UPLOAD_STEPS)[0] + withIndexNowCache(engineRoot, steps).replace(/^(?=.)/gm, '      ')
  if (host === 'pages') forPages(workflows)
  forTiming(workflows, timing)
  return pnpm
    ? Object.fromEntries(Object.entries(workflows).map(([path, text]) => [path, forPnpm(text, pnpm)]))
    : workflows
}
