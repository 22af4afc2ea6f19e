// Turns the action's inputs into commands. They arrive as variables, so no shell reads them.
import { spawnSync } from 'node:child_process'
import { existsSync } from 'node:fs'
import { join } from 'node:path'

const KNOWN_FINDINGS = '.github/pushpost-findings.json'
const { RUNNER_TEMP, FEED, AUDIT, BASELINE, ONLY = '', CHANNEL = '' } = process.env

function pushpost(...args) {
  const launcher = join(RUNNER_TEMP, 'pushpost/bin/pushpost.mjs')
  if (spawnSync(process.execPath, [launcher, ...args], { stdio: 'inherit' }).status !== 0) process.exitCode = 1
}

/** A mistyped `dry_run` must not post. */
function flag(variable, name) {
  const value = process.env[variable]?.trim().toLowerCase() || 'false'
  if (value === 'true' || value === 'false') return value === 'true' ? [name] : []
  console.log(`::error::The input ${variable.toLowerCase()} must be true or false.`)
  process.exit(2)
}

const flags = [...flag('FORCE', '--force'), ...flag('MARK_KNOWN', '--mark-known'), ...flag('DRY_RUN', '--dry-run')]

if (!FEED && !AUDIT) {
  console.log('::error::Give this step a feed, a folder to audit, or both. If feed comes from a variable, set that.')
  process.exit(2)
}

if (AUDIT) {
  const baseline = BASELINE || (existsSync(KNOWN_FINDINGS) && KNOWN_FINDINGS)
  pushpost('seo-audit', ...(baseline ? [`--baseline=${baseline}`] : []), AUDIT)
}

// The site is live whatever the audit found, so its posts go out.
if (FEED) pushpost('announce', `--feed=${FEED}`, `--only=${ONLY}`, `--channel=${CHANNEL}`, ...flags)
