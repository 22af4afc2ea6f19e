// Puts the commands, with only the packages that they load, in the job's temporary folder. The checkout is not touched.
import { spawnSync } from 'node:child_process'
import { appendFileSync, cpSync, readdirSync, rmSync } from 'node:fs'
import { join } from 'node:path'

const { RUNNER_TEMP, GITHUB_OUTPUT } = process.env
const folder = join(RUNNER_TEMP, 'pushpost')
const engine = join(import.meta.dirname, '..')

if (!readdirSync('.').length) appendFileSync(GITHUB_OUTPUT, 'workspace=empty\n')

rmSync(folder, { recursive: true, force: true })
for (const name of ['bin', 'lib', 'scripts']) cpSync(join(engine, name), join(folder, name), { recursive: true })
for (const name of ['package.json', 'package-lock.json']) cpSync(join(engine, 'action', name), join(folder, name))

// The optional packages are sharp's native builds, and the peers are types.
const install = 'npm ci --omit=optional --omit=peer --ignore-scripts --no-audit --no-fund'
process.exitCode = spawnSync(install, { cwd: folder, shell: true, stdio: 'inherit' }).status ?? 1
