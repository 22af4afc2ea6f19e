import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { z } from 'zod'
import { runCommand } from '../lib/0-base/cli/command.ts'
import { UsageError } from '../lib/0-base/cli/errors.ts'
import { siteUrl } from '../lib/1-read/catalog/site-input.ts'
import { HOSTS } from '../lib/1-read/catalog/types.ts'
import { line } from '../lib/1-read/catalog/values.ts'
import { planAdoption } from '../lib/5-setup/adopt/plan.ts'
import { ENGINE_ROOT } from '../lib/5-setup/scaffold/engine.ts'
import { writeFiles } from '../lib/5-setup/scaffold/write-files.ts'

function flagValue<Value>(flag: string, given: string | undefined, schema: z.ZodType<Value>): Value | undefined {
  const read = given === undefined ? undefined : schema.safeParse(given)
  if (read?.error) throw new UsageError(`--${flag}: ${read.error.issues[0]!.message}`)
  return read?.data
}

const NEXT = `
Next:
  1. Build the site as you do, and run "npx pushpost seo-audit". It records the findings that the site has already.
  2. Commit and push. Nothing that is out already is posted.
  3. Add the secrets of a channel to the repository, such as BLUESKY_HANDLE and BLUESKY_APP_PASSWORD.
To get the old site back, remove 'pushpost/module' from modules.`

await runCommand({
  name: 'adopt',
  about:
    'Gives a Nuxt 4 site that exists the pipeline, and keeps its pages: one line in nuxt.config.ts, the settings, ' +
    'scripts and workflows.\nIt overwrites nothing, and can be run again.',
  flags: {
    'url': { value: 'URL', help: "The site's address (default: the one that the project names)" },
    'name': { value: 'NAME', help: "The site's name (default: the one that the project names)" },
    'host': { value: 'HOST', help: `Add our deploy for ${HOSTS.join(', ')} (default: the site keeps its own)` },
    'dry-run': { help: 'Say what it would do, and write nothing' },
  },
  async run(flags) {
    const root = process.cwd()
    const { writes, notes } = await planAdoption(ENGINE_ROOT, root, {
      url: flagValue('url', flags.url, siteUrl),
      name: flagValue('name', flags.name, line),
      host: flagValue('host', flags.host, z.enum(HOSTS, `Choose one of ${HOSTS.join(', ')}.`)),
    })
    const [added, wrote] = flags['dry-run'] ? ['Would add to', 'Would write'] : ['Added to', 'Wrote']
    const done = Object.keys(writes).map(path => `${existsSync(join(root, path)) ? added : wrote} ${path}`)
    if (!flags['dry-run']) writeFiles(root, writes)
    console.log([done.join('\n') || 'The site has all that it needs.', notes.join('\n')].join('\n\n'))
    if (done.length && !flags['dry-run']) console.log(NEXT)
    return 0
  },
})
