import { SITE_CONFIG } from '../../../1-read/catalog/paths.ts'
import { literalOf } from '../../scaffold/object-text.ts'
import type { ImportPlan } from '../plan.ts'
import type { Note } from '../types.ts'

const PLACES_SHOWN = 5
/** The part of a note that differs from place to place. */
const DETAIL = /(?<=folder: ).*(?=\. It is in)|^\S+(?= was dead)|(?<=now leads to ).*(?=, the only)|(?<=^The picture )\S+|\{\{.*\}\}/g

const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`

function group(heading: string, lines: string[], most = PLACES_SHOWN): string {
  const rest = lines.length > most ? [`and ${lines.length - most} more`] : []
  return [heading, ...[...lines.slice(0, most), ...rest].map(line => `  ${line}`)].join('\n')
}

/** Notes of one kind stand together, the commonest kind first. */
function noteGroups(notes: Note[]): string[] {
  const kinds = [...Map.groupBy(notes, ({ message }) => message.replace(DETAIL, '…'))].sort(([, a], [, b]) => b.length - a.length)
  return kinds.map(([message, alike]) => {
    const places = alike.map(note => `${note.file}:${note.line}  ${note.message.match(DETAIL)?.[0] ?? ''}`.trimEnd())
    return group(alike.length > 1 ? `${message} (${alike.length} times)` : message, places)
  })
}

/** What was guessed, for the owner to check. */
export function guesses({ engine, blog }: ImportPlan, flags: { posts?: string, permalink?: string }): string {
  const folders = blog.postFolders.map(folder => folder || './').join(', ')
  const addresses = blog.permalink
    ? `${blog.permalink} (a guess; --permalink overrides it)`
    : 'only those in front matter (--permalink gives a pattern)'
  return [
    `Engine:         ${engine}`,
    `Posts:          ${folders}${flags.posts ? '' : ' (a guess; --posts overrides it)'}`,
    `Old addresses:  ${flags.permalink ?? addresses}`,
  ].join('\n')
}

export function importReport(plan: ImportPlan, isDryRun: boolean): string {
  const { imported, skipped, knownCount, notes, filled, copies, examples } = plan
  const articles = imported.filter(({ key }) => key.startsWith('articles/')).length
  const left = skipped.filter(({ reason }) => !reason.startsWith('It was imported before'))
  const settings = Object.entries(filled).map(([name, value]) => `${name}: ${literalOf(value, '\'')}`)
  const totals = `${counted(articles, 'article')}, ${counted(imported.length - articles, 'page')} and ${counted(copies.size, 'file')}`
  const outcome = isDryRun ? 'This is a dry run, so nothing was written. It would import' : 'Imported'
  const earlier = knownCount ? ` ${knownCount} came with an earlier import.` : ''
  const aboutNotes = isDryRun ? '--json lists every place.' : 'The build repeats those that are about a text.'
  const next = [
    ...notes.length ? [`Read the ${counted(notes.length, 'note')} above. ${aboutNotes}`] : [],
    ...examples.length ? [`Remove the examples that you don't want: ${examples.join(', ')}.`] : [],
    'Run "npm start" to build, audit and look at the site. Then commit everything. No imported entry is announced.',
  ]
  return [
    ...noteGroups(notes),
    ...left.length ? [group(`Skipped ${counted(left.length, 'file')}:`, left.map(({ source, reason }) => `${source}: ${reason}`), Infinity)] : [],
    ...settings.length && imported.length ? [group(`Filled in ${SITE_CONFIG}:`, settings, Infinity)] : [],
    `${outcome} ${totals}.${earlier}`,
    ...imported.length && !isDryRun ? [group('Next:', next)] : [],
  ].join('\n\n')
}
