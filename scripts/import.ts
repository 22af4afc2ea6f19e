import { isAbsolute, relative, resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import { runCommand } from '../lib/0-base/cli/command.ts'
import { UsageError } from '../lib/0-base/cli/errors.ts'
import { diskFiles } from '../lib/1-read/catalog/files.ts'
import { asFolder } from '../lib/5-setup/import/2-read/source/folders.ts'
import { importReport, jsonReport, opening } from '../lib/5-setup/import/6-report/report.ts'
import { runImport } from '../lib/5-setup/import/run.ts'
import { exampleFinder } from '../lib/5-setup/scaffold/examples.ts'

/** `--posts` counts from the old blog's folder, or from here, as a shell completes it. */
function postFolders(written: string, source: string): string[] {
  return [...(isAbsolute(written) ? [] : [written]), relative(resolve(source), resolve(written))].map(asFolder)
}

await runCommand({
  name: 'import',
  about:
    'Brings a blog into this site. SOURCE is its URL, its built folder, its source folder, or an export of ' +
    'WordPress, Ghost, Substack or Medium.',
  operands: 'SOURCE',
  flags: {
    'published': {
      value: 'SITE',
      help: "The old site's URL or built folder. It decides addresses, feed ids and what is public",
    },
    'pictures': { help: 'Also download pictures from other hosts' },
    'dry-run': { help: 'Show what would happen, and write nothing' },
    'json': { help: 'Print the proof, what was imported and skipped, and every note, as JSON' },
    'posts': { value: 'DIR', help: "The posts' folder within a source folder (default: a guess)" },
    'permalink': {
      value: 'PATTERN',
      help: "The posts' old addresses, such as /:year/:month/:slug/ (default: a guess)",
    },
  },
  async run(flags, [source, ...others]) {
    if (!source || others.length)
      throw new UsageError("Name the old blog's folder, export or URL, as in: npm run import -- https://old.example")
    const { permalink, published, pictures, json, 'dry-run': isDryRun = false } = flags
    if (permalink && !/:[a-z]|^(?:date|pretty|ordinal|none)$/.test(permalink)) {
      throw new UsageError('--permalink needs a part that differs by post, as in /:year/:month/:slug/.')
    }

    const root = process.cwd()
    const posts = flags.posts === undefined ? undefined : postFolders(flags.posts, source)
    const isExample = exampleFinder(resolve(fileURLToPath(import.meta.url), '../..'), diskFiles(root))
    const plan = await runImport(source, root, {
      posts,
      permalink,
      published,
      pictures,
      isDryRun,
      isExample,
      now: new Date(),
    })
    if (json) console.error(opening(plan, flags))
    console.log(json ? jsonReport(plan) : `${opening(plan, flags)}\n\n${importReport(plan, isDryRun)}`)
    return 0
  },
})
