import { diskFiles } from '../lib/1-read/catalog/files.ts'
import { loadCatalog } from '../lib/1-read/catalog/load.ts'
import { REGISTRY_FILES } from '../lib/1-read/catalog/paths.ts'
import { SECTIONS } from '../lib/1-read/catalog/types.ts'
import { runCommand } from '../lib/0-base/cli/command.ts'
import { UsageError } from '../lib/0-base/cli/errors.ts'
import { draftEntry } from '../lib/5-setup/scaffold/new-entry.ts'
import { writeFiles } from '../lib/5-setup/scaffold/write-files.ts'

await runCommand({
  name: 'new',
  about: 'Adds a draft entry to its registry, and makes its Markdown file or its view.',
  operands: 'tool|article|game "Title"',
  flags: { slug: { value: 'SLUG', help: 'The slug, in place of one made from the title' } },
  async run(flags, [kind, ...words]) {
    const type = SECTIONS.find(section => section === kind || section === `${kind}s`)
    if (!type || !words.length) throw new UsageError('Say what to add and its title, as in: npm run new -- article "My first article"')

    const files = diskFiles(process.cwd())
    const now = new Date()
    const { slug, file, writes } = draftEntry(await loadCatalog({ files, now }), files, { type, title: words.join(' '), slug: flags.slug }, now)
    writeFiles(files.root, writes)
    console.log(`Added the draft ${type}/${slug} to ${REGISTRY_FILES[type]}.

Next:
  1. Write ${file}. "npm run dev" shows it at /${type}/${slug}/.
  2. In the entry, fill in the description, check the date and remove "draft: true".
  3. Commit and push.`)
    return 0
  },
})
