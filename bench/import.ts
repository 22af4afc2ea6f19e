import { runCommand, wholeNumber } from '../lib/0-base/cli/command.ts'
import { medianOf } from './measure.ts'
import { importPublished } from './old-site.ts'

await runCommand({
  name: 'bench/import',
  about: 'Imports a synthetic published blog from its folder, and prints the time and the memory. Needs ps.',
  flags: {
    articles: { value: 'N', help: 'Posts in the old blog (default: 1000)' },
    runs: { value: 'N', help: 'Runs for the median (default: 3)' },
  },
  async run(flags) {
    const count = wholeNumber('articles', flags.articles, 1000, 10)
    const { seconds, megabytes } = await medianOf(wholeNumber('runs', flags.runs, 3, 1), 'Import', () =>
      importPublished(count),
    )
    console.log(`| Import, ${count} published pages | ${seconds.toFixed(1)} s, ${megabytes.toFixed(0)} MB |`)
    return 0
  },
})
