import { execFile } from 'node:child_process'
import { mkdtempSync, realpathSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { inject } from 'vitest'
import { writeFiles } from '../../lib/5-setup/scaffold/write-files.ts'

export const REPO = fileURLToPath(new URL('../..', import.meta.url))
export const PUSHPOST = join(REPO, 'bin/pushpost.mjs')

/** The environment of an owner's terminal: nothing of the test runner, of CI or of real secrets. */
export function cleanEnv(extra = {}) {
  const inherited = Object.entries(process.env).filter(
    ([name]) =>
      !/^(VITEST|TEST$|NODE_ENV$|CI$|GITHUB_|GIT_|NUXT_|N8N_|S?FTP_|npm_(?:command|lifecycle_)|INDEXNOW_|BLUESKY_|MASTODON_|DISCORD_|TELEGRAM_|LINKEDIN_|DEVTO_|X_A|BUTTONDOWN_|GOOGLE_SERVICE_|SEARCH_CONSOLE_)/.test(
        name,
      ),
  )
  return { ...Object.fromEntries(inherited), NO_COLOR: '1', NUXT_TELEMETRY_DISABLED: '1', ...extra }
}

/** Never rejects: a failure is in `status`. */
export function run(
  command,
  args,
  { cwd = REPO, env = {} } = {},
): Promise<{ status: number; stdout: string; stderr: string; output: string }> {
  return new Promise(resolve =>
    execFile(command, args, { cwd, env: cleanEnv(env), maxBuffer: 2 ** 28 }, (error, stdout, stderr) =>
      resolve({ status: error ? Number(error.code) || 1 : 0, stdout, stderr, output: stdout + stderr }),
    ),
  )
}

export function pushpost(args, options = {}) {
  return run(process.execPath, [PUSHPOST, ...args], options)
}

export { writeFiles }

/** A new folder with these files, removed when the whole test run ends. */
export function tempDir(files = {}) {
  return writeFiles(realpathSync(mkdtempSync(join(inject('scratch'), 'site-'))), files)
}
