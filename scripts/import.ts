import { isAbsolute, relative, resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import { diskFiles } from '../lib/1-read/catalog/files.ts'
import { runCommand } from '../lib/0-base/cli/command.ts'
import { UsageError } from '../lib/0-base/cli/errors.ts'
import { asFolder, hasFolder } from '../lib/5-setup/import/2-read/source/folders.ts'
import { planImport } from '../lib/5-setup/import/plan.ts'
import { guesses, importReport } from '../lib/5-setup/import/6-report/report.ts'
import { openSource, type Source } from '../lib/5-setup/import/1-open/source.ts'
import { writeChanges } from '../lib/5-setup/import/5-write/write.ts'
import { exampleFinder } from '../lib/5-setup/scaffold/examples.ts'

/** `--posts` counts from the old blog's folder, or from here, as a shell completes it. */
function postsFolder(written: string, folder: string, source: Source): string {
  const candidates = [...isAbsolute(written) ? [] : [written], relative(folder, resolve(written))].map(asFolder)
  const found = candidates.find(candidate => hasFolder(source, candidate))
  if (found === undefined) {
    throw new UsageError(`--posts: there is no folder "${written}" with files in the old blog. Name one inside it, such as content/posts.`)
  }
  return found
}

await runCommand({
  name: 'import',
  about: 'Brings the posts and pages of a Jekyll, Hugo, Hexo, Astro, Nuxt Content or Eleventy blog, or of a folder of Markdown, into this site.',
  operands: 'SOURCE',
  flags: {
    'dry-run': { help: 'Show what would happen, and write nothing' },
    'json': { help: 'Print what was imported and skipped, and every note, as JSON' },
    'posts': { value: 'DIR', help: 'The posts\' folder within SOURCE (default: a guess)' },
    'permalink': { value: 'PATTERN', help: 'The posts\' old addresses, such as /:year/:month/:slug/ (default: a guess)' },
  },
  async run(flags, operands) {
    if (operands.length !== 1) throw new UsageError('Name the old blog\'s folder, as in: npm run import -- ../old-blog')
    const { permalink, json } = flags
    if (permalink && !/:[a-z]|^(?:date|pretty|ordinal|none)$/.test(permalink)) {
      throw new UsageError('--permalink needs a part that differs by post, as in /:year/:month/:slug/.')
    }

    const files = diskFiles(process.cwd())
    const folder = resolve(operands[0]!)
    const source = openSource(folder, files.root)
    const posts = flags.posts === undefined ? undefined : postsFolder(flags.posts, folder, source)
    const isExample = exampleFinder(resolve(fileURLToPath(import.meta.url), '../..'), files)
    const plan = await planImport(source, files, { posts, permalink, now: new Date(), isExample })
    if (!flags['dry-run']) writeChanges(files.root, source, plan)

    const { engine, imported, skipped, notes } = plan
    if (json) console.error(guesses(plan, flags))
    console.log(json ? JSON.stringify({ engine, imported, skipped, notes }, null, 2) : `${guesses(plan, flags)}\n\n${importReport(plan, !!flags['dry-run'])}`)
    return 0
  },
})
