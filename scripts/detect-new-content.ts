import { runCommand } from '../lib/0-base/cli/command.ts'
import { setStepOutput } from '../lib/0-base/cli/github.ts'
import { BUILT_IN_SECTIONS } from '../lib/1-read/catalog/types.ts'
import { processContext } from '../lib/4-ship/announce/context.ts'
import { detect } from '../lib/4-ship/announce/pending/detect.ts'
import { listNew } from '../lib/4-ship/announce/reporting/outcome.ts'

await runCommand({
  name: 'detect',
  about:
    'Lists the committed entries that are new: since --base, else since the ledger, else since the commit before.\n' +
    'Writes nothing, except the step outputs new_tools, new_articles and new_games under GitHub Actions.',
  flags: {
    base: { value: 'REV', help: 'Compare with this revision' },
    head: { value: 'REV', help: 'The revision to look at (default: HEAD)' },
    json: { help: 'Print { "items": [...] }, each item as announce would send it' },
  },
  async run({ base, head, json }) {
    const { since, items } = await detect(processContext(process.cwd(), console.error), { base, head })
    for (const section of BUILT_IN_SECTIONS)
      setStepOutput(`new_${section}`, JSON.stringify(items.filter(item => item.type === section)))
    console.log(json ? JSON.stringify({ items }, null, 2) : listNew(items, since))
    return 0
  },
})
