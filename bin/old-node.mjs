// What the launcher does under a Node that is too old for the engine.
import { spawnSync } from 'node:child_process'
import { existsSync, readFileSync, realpathSync } from 'node:fs'

const SITES_NODE = `node_modules/node/bin/${process.platform === 'win32' ? 'node.exe' : 'node'}`
const OTHER_LOCKFILES = ['pnpm-lock.yaml', 'yarn.lock', 'bun.lock', 'bun.lockb']

function dependsOnNode() {
  try {
    // trim() also drops a byte order mark.
    const { dependencies, devDependencies } = JSON.parse(readFileSync('package.json', 'utf8').trim())
    return !!(dependencies?.node ?? devDependencies?.node)
  } catch {
    return false
  }
}

/** Only a site that depends on the "node" package gets a Node from an install. */
function advice() {
  if (existsSync(SITES_NODE))
    return `That is the site's own Node. Set "node" to "24" in package.json, and install again.`
  if (existsSync('node_modules/node')) {
    return 'The site\'s "node" package holds none, as its install script has not run. Allow that script, and install again.'
  }
  const usesNpm = existsSync('package.json') && !OTHER_LOCKFILES.some(file => existsSync(file))
  if (dependsOnNode()) return `${usesNpm ? 'Run "npm install"' : "Install the site's packages"}, which brings one.`
  const machines = 'Install Node 24 from https://nodejs.org'
  return usesNpm ? `${machines}, or give this site a Node of its own: npm install --save-dev node@24` : `${machines}.`
}

/** `npm run` and `npx` use the site's own Node. A direct call is handed over to it here. Gives the exit code. */
export function runOnSitesNode() {
  if (existsSync(SITES_NODE) && realpathSync(SITES_NODE) !== realpathSync(process.execPath)) {
    return spawnSync(SITES_NODE, process.argv.slice(1), { stdio: 'inherit' }).status ?? 1
  }
  console.error(`This command needs Node 22 or later, not ${process.versions.node}. ${advice()}`)
  return 1
}
