#!/usr/bin/env node
// Plain JavaScript, because Node strips no types under node_modules and Node 20 strips none at all.
import { existsSync, readFileSync } from 'node:fs'
import module from 'node:module'
import { tmpdir } from 'node:os'
import { resolve } from 'node:path'
import { runOnSitesNode } from './old-node.mjs'
import { stripEngineTypes } from './strip-types.mjs'

const commands = {
  'init': ['init', 'Make a new site'],
  'adopt': ['adopt', 'Give a Nuxt site that exists the pipeline'],
  'new': ['new', 'Add a draft entry and its file'],
  'import': ['import', "Bring a blog's posts and pages into this site"],
  'generate': ['generate', 'Build the site, reusing what has not changed'],
  'start': ['start', 'Generate, audit, show what would be announced, and serve the site'],
  'detect': ['detect-new-content', 'List the entries that are new'],
  'review': ['review', 'Say what merging this branch would publish and post'],
  'announce': ['announce', 'Post new entries to the channels that are on'],
  'seo-audit': ['seo-audit', 'Audit a built site, a file or a URL'],
  'insights': ['insights', 'Read what Search Console says about the site'],
  'deploy': ['deploy', 'Upload what changed, or confirm that the site serves this build'],
  'upgrade': ['upgrade', 'Bring the copied workflows and files up to the installed version'],
  'doctor': ['doctor', 'Check settings, secrets and connections before a first deploy'],
}

const usage = `Usage: pushpost COMMAND [--help]\n       pushpost --version\n\n${Object.entries(commands)
  .map(([name, [, job]]) => `  ${name.padEnd(11)}${job}`)
  .join('\n')}`

async function runScript(file) {
  const cache = resolve(existsSync('node_modules') ? 'node_modules/.cache' : tmpdir(), 'pushpost-code')
  module.enableCompileCache?.(resolve(cache, 'v8'))
  if (stripEngineTypes()) return import(file)
  const { createJiti } = await import('jiti')
  // Interop puts a proxy on every import, which slows the catalog. jiti's cache ignores that option, so ours is kept
  // apart from Nuxt's.
  return createJiti(import.meta.url, { interopDefault: false, fsCache: cache }).import(file)
}

const name = process.argv[2]
if (name === '--help' || name === '-h') {
  console.log(usage)
} else if (name === '--version' || name === '-v') {
  console.log(JSON.parse(readFileSync(new URL('../package.json', import.meta.url), 'utf8')).version)
} else if (Object.hasOwn(commands, name) && name !== 'init' && Number.parseInt(process.versions.node) < 22) {
  process.exitCode = runOnSitesNode()
} else if (Object.hasOwn(commands, name)) {
  process.argv.splice(2, 1)
  await runScript(`../scripts/${commands[name][0]}.ts`)
} else {
  console.error(name ? `There is no command "${name}".\n\n${usage}` : usage)
  process.exitCode = 2
}
