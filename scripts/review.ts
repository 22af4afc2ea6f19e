import { runCommand } from '../lib/0-base/cli/command.ts'
import { addJobSummary } from '../lib/0-base/cli/github.ts'
import { processContext } from '../lib/4-ship/announce/context.ts'
import { review, reviewMarkdown } from '../lib/4-ship/announce/reporting/review.ts'

await runCommand({
  name: 'review',
  about:
    'Says what the commits of this branch would publish, change and take down, and the words of each post.\n' +
    'Needs no secret, and writes nothing but the job summary under GitHub Actions.',
  flags: { base: { value: 'REV', help: 'The branch that this one would be merged into (default: origin/main)' } },
  async run({ base = 'origin/main' }) {
    const notes: string[] = []
    const markdown = reviewMarkdown(
      await review(
        processContext(process.cwd(), text => notes.push(text)),
        base,
      ),
      notes,
    )
    console.log(markdown)
    addJobSummary(markdown)
    return 0
  },
})
