import { runCommand } from '../lib/0-base/cli/command.ts'
import { UsageError } from '../lib/0-base/cli/errors.ts'
import { diskFiles } from '../lib/1-read/catalog/files.ts'
import { loadCatalog } from '../lib/1-read/catalog/load.ts'
import { folderOf } from '../lib/1-read/catalog/registries.ts'
import { listedSections } from '../lib/1-read/catalog/sections.ts'
import { draftEntry } from '../lib/5-setup/scaffold/new-entry.ts'
import { writeFiles } from '../lib/5-setup/scaffold/write-files.ts'

await runCommand({
  name: 'new',
  about:
    'Starts a draft: one Markdown file where the registry reads a folder, and else an entry with its file. ' +
    'A tool or game gets a view.',
  operands: 'tool|article|game|SECTION "Title"',
  flags: { slug: { value: 'SLUG', help: 'The slug, in place of one made from the title' } },
  async run(flags, [kind, ...words]) {
    const usage = 'Say what to add and its title, as in: npm run new -- article "My first article"'
    if (!kind || !words.length) throw new UsageError(usage)
    const files = diskFiles(process.cwd())
    const now = new Date()
    const catalog = await loadCatalog({ files, now })
    const sections = listedSections(catalog.site)
    const section = sections.find(({ name }) => name === kind) ?? sections.find(({ name }) => name === `${kind}s`)
    if (!section)
      throw new UsageError(`${usage}\nThis site's sections are ${sections.map(({ name }) => name).join(', ')}.`)
    const folder = (await folderOf(files, section.name))?.path
    const wish = { section: section.name, title: words.join(' '), slug: flags.slug, folder }
    const { slug, path, file, fieldsFile, writes } = draftEntry(catalog, files, wish, now)
    writeFiles(files.root, writes)
    console.log(`Added the draft ${section.name}/${slug} in ${fieldsFile}.

Next:
  1. Write ${file}. "npm run dev" shows it at ${path}.
  2. In ${fieldsFile}, fill in the description, check the date and remove "draft: true".
  3. Commit and push.`)
    return 0
  },
})
