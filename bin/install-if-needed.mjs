// Runs before anything is installed, so it may use Node's own modules only.
import { spawnSync } from 'node:child_process'
import { existsSync, readFileSync } from 'node:fs'

const readJson = path => (existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')) : undefined)

const { dependencies, devDependencies } = readJson('package.json')
const locked = readJson('package-lock.json')?.packages ?? {}
const isInstalled = name =>
  existsSync(`node_modules/${name}/package.json`) &&
  readJson(`node_modules/${name}/package.json`).version === locked[`node_modules/${name}`]?.version

if (!Object.keys({ ...dependencies, ...devDependencies }).every(isInstalled)) {
  console.error('Installing packages…')
  process.exitCode = spawnSync('npm ci --include=dev', { shell: true, stdio: 'inherit' }).status ?? 1
}
