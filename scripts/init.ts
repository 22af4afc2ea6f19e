import { existsSync, readdirSync, statSync } from 'node:fs'
import { basename, resolve } from 'node:path'
import { createInterface } from 'node:readline/promises'
import { fileURLToPath } from 'node:url'
import type { z } from 'zod'
import { siteUrl } from '../lib/catalog/site-input.ts'
import { PLACEHOLDER_URL } from '../lib/catalog/url.ts'
import { line } from '../lib/catalog/values.ts'
import { runCommand } from '../lib/cli/command.ts'
import { OwnerError, UsageError } from '../lib/cli/errors.ts'
import { newSiteFiles } from '../lib/scaffold/new-site.ts'
import { ownSpec, packageSpec } from '../lib/scaffold/package-spec.ts'
import { writeFiles } from '../lib/scaffold/write-files.ts'

/** The flag's value; else, in a terminal, the owner's answer; else the default. */
async function setting(flag: string, given: string | undefined, question: string, fallback: string, schema: z.ZodType<string>): Promise<string> {
  const asks = given === undefined && process.stdin.isTTY && process.stdout.isTTY
  const terminal = asks ? createInterface(process.stdin, process.stdout) : undefined
  const answer = await terminal?.question(`${question} (${fallback}): `).finally(() => terminal.close())
  const { data, error } = schema.safeParse(given ?? (answer?.trim() || fallback))
  if (!error) return data
  if (!asks) throw new UsageError(`--${flag}: ${error.issues[0]!.message}`)
  console.log(error.issues[0]!.message)
  return setting(flag, given, question, fallback, schema)
}

await runCommand({
  name: 'init',
  about: 'Makes a new site that depends on the pushpost package. In a terminal it asks for what the options leave out.',
  operands: 'DIR',
  flags: {
    from: { value: 'SPEC', help: 'A tarball or a git URL of the package (default: where this copy came from)' },
    name: { value: 'NAME', help: 'The site\'s name (default: the folder\'s)' },
    url: { value: 'URL', help: 'The site\'s address (default: a placeholder)' },
  },
  async run(flags, operands) {
    const [dir] = operands
    if (!dir || operands.length > 1) throw new UsageError('Name one folder for the new site, in quotes if it has a space.')
    const root = resolve(dir)
    // A fresh clone of an empty repository counts as empty.
    if (existsSync(root) && (!statSync(root).isDirectory() || readdirSync(root).some(name => name !== '.git' && name !== '.DS_Store'))) {
      throw new OwnerError(`${dir} is not empty, so nothing was written. Name a new or empty folder.`)
    }

    const engineRoot = resolve(fileURLToPath(import.meta.url), '../..')
    const spec = flags.from ? packageSpec(flags.from, process.cwd()) : ownSpec(engineRoot)
    const name = await setting('name', flags.name, 'Name of the site', basename(root), line)
    const url = await setting('url', flags.url, 'Its address', PLACEHOLDER_URL, siteUrl)
    writeFiles(root, newSiteFiles(engineRoot, { name, url, spec, today: new Date().toISOString().slice(0, 10) }))

    console.log(`Made ${name} in ${root}.\n\nNext:\n  cd ${/^[\w./-]+$/.test(dir) ? dir : `"${dir}"`}\n  npm start\n\nThen commit everything, package-lock.json too. README.md says how to go live.`)
    if (/^(?:git\+)?file:/.test(spec)) console.log(`\nThe site depends on ${spec}, which GitHub's runners cannot reach. Before you push, put a git URL in package.json, or commit a tarball with the site.`)
    return 0
  },
})
