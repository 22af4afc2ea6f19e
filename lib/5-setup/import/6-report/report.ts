import { SITE_CONFIG } from '../../../1-read/catalog/paths.ts'
import { shorten } from '../../../1-read/markdown/opening.ts'
import type { ImportPlan } from '../plan.ts'
import type { Note, NoteKind } from '../types.ts'
import type { KeptPattern } from './pattern.ts'
import type { Proof, TextLoss } from './proof.ts'

const SHOWN = 3
const LOSSES_SHOWN = 10
/** The characters of a lost passage that the report quotes. */
const QUOTED = 60

/** What to do about each kind of note, the most pressing first. The other kinds are only counted. */
const TO_DO: [NoteKind, string][] = [
  ['draft', 'Look at these drafts, and remove "draft" from those that everyone may read'],
  ['hidden', 'Copy from the old editor whatever of this everyone may read'],
  ['address', 'Give these old addresses a place'],
  ['template', 'Write out what the old engine made here'],
  ['picture', 'Find these pictures'],
  ['fact', 'Check these facts'],
  ['theme', "Check that these words were the theme's"],
  ['script', 'Replace what a script showed'],
  ['text', 'Mend what the page cannot show as it is written'],
  ['link', 'Mend these links when you like'],
]

const counted = (count: number, noun: string): string =>
  `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`

function group(heading: string, lines: string[], most = SHOWN, total = lines.length): string {
  const shown = lines.slice(0, most)
  return [
    heading,
    ...[...shown, ...(total > shown.length ? [`and ${total - shown.length} more`] : [])].map(line => `  ${line}`),
  ].join('\n')
}

function lostWords({ words, passages }: TextLoss): string | undefined {
  if (words === 1) return undefined
  const longest = passages?.toSorted((a, b) => b.length - a.length)[0]
  return `${Math.ceil((1 - words) * 100)}% of its words${longest ? ` ("${shorten(longest, QUOTED)}")` : ''}`
}

function lossLine(place: string, loss: TextLoss): string {
  const { facts = [], pictures, code } = loss
  const parts = [
    ...facts.map(({ name, old }) => `its ${name} ("${shorten(old, QUOTED)}")`),
    lostWords(loss),
    pictures && counted(pictures, 'picture'),
    code && counted(code, 'code block'),
  ]
  return `${place} lost ${parts.filter(Boolean).join(', ')}`
}

const worstFirst = <One extends TextLoss>(losses: One[]): One[] =>
  losses.toSorted((a, b) => (b.facts?.length ?? 0) - (a.facts?.length ?? 0) || a.words - b.words)

function proofLines({ addresses, feedIds, texts, otherPages = [] }: Proof): string {
  const losses = worstFirst(texts.lost).map(loss => lossLine(loss.file, loss))
  const whole = `${texts.kept} of ${texts.total} keep their words, pictures, code, title, date and author`
  const others = worstFirst(otherPages).map(loss => lossLine(loss.address, loss))
  const unplaced = `${others.length} became no entry, and had text that the new site lacks`
  return [
    group(
      `Old addresses:  ${addresses.kept} of ${addresses.total} lead to their post or page`,
      addresses.lost.map(({ address, reason }) => `${address}: ${reason}`),
    ),
    group(
      'Feed ids:       ' +
        `${feedIds.total ? `${feedIds.kept} of ${feedIds.total} are kept` : 'no post was found in a feed'}`,
      feedIds.lost.map(({ id, reason }) => `${id}: ${reason}`),
    ),
    ...(texts.total ? [group(`Texts:          ${whole}`, losses, LOSSES_SHOWN)] : []),
    ...(others.length ? [group(`Other pages:    ${unplaced}`, others, LOSSES_SHOWN)] : []),
  ].join('\n')
}

/** The report's opening: the proof where the published site is known, and else what was guessed. */
export function opening(
  { engine, blog, proof, warnings }: ImportPlan,
  flags: { posts?: string; permalink?: string },
): string {
  const warned = warnings.map(warning => `Warning: ${warning}`)
  if (proof) return [proofLines(proof), ...warned].join('\n\n')
  const folders = blog.postFolders.map(folder => folder || './').join(', ')
  const addresses = blog.permalink
    ? `${blog.permalink} (a guess; --published proves it, and --permalink overrides it)`
    : 'only those in front matter'
  const guesses = [
    `Engine:         ${engine}`,
    `Posts:          ${folders}${flags.posts ? '' : ' (a guess; --posts overrides it)'}`,
    `Old addresses:  ${flags.permalink ?? addresses}`,
  ]
  return [...warned, guesses.join('\n')].join('\n\n')
}

/** One line for each different message, the commonest first. */
function examplesOf<One>(all: One[], messageOf: (one: One) => string, placeOf: (one: One) => string): string[] {
  const alike = [...Map.groupBy(all, messageOf)].sort(([, a], [, b]) => b.length - a.length)
  return alike.map(
    ([message, [first, ...others]]) =>
      `${placeOf(first!)}${others.length ? ` and ${others.length} more` : ''}: ${message}`,
  )
}

function toDo({ notes, remotePictures }: ImportPlan): string[] {
  const byKind = Map.groupBy(notes, note => note.kind)
  const groups = TO_DO.filter(([kind]) => byKind.has(kind)).map(([kind, heading]) => {
    const lines = examplesOf<Note>(
      byKind.get(kind)!,
      note => note.message,
      note => `${note.file}:${note.line}`,
    )
    return group(`${heading} (${byKind.get(kind)!.length}):`, lines, kind === 'draft' ? SHOWN * 2 : SHOWN)
  })
  const pictures = `Run the import again with --pictures to download ${counted(remotePictures, 'picture')} from other hosts.`
  return [...(remotePictures ? [pictures] : []), ...groups]
}

function patternAdvice({ permalink, kept, total }: KeptPattern): string {
  const which = kept === total ? 'the posts' : `${kept} of the ${total} posts`
  return (
    `Old addresses redirect. To keep ${which} where they were instead, add to ${SITE_CONFIG}:\n` +
    `  sections: { articles: { permalink: '${permalink}' } }`
  )
}

export function importReport(plan: ImportPlan, isDryRun: boolean): string {
  const { imported, mended, skipped, knownCount, notes, filled, copies, examples, drafts, engine, proof, commented } =
    plan
  const articles = imported.filter(({ key }) => key.startsWith('articles/')).length
  const left = skipped.filter(({ reason }) => !reason.startsWith('It was imported before'))
  const totals =
    `${counted(articles, 'article')}, ${counted(imported.length - articles, 'page')} and ` +
    `${counted(copies.size, 'file')}`
  const outcome = [
    `${isDryRun ? 'This is a dry run, so nothing was written. It would import' : 'Imported'} ` +
      `${totals}${proof ? ` (read as ${engine})` : ''}.`,
    drafts && `${drafts} of them ${drafts === 1 ? 'is a draft' : 'are drafts'}.`,
    mended.length && `${isDryRun ? 'It would mend' : 'Mended'} ${mended.length} of an earlier import.`,
    knownCount && `${knownCount} came with an earlier import, and stay as they are.`,
    commented?.length && `\nVisitors' comments stay behind, on ${counted(commented.length, 'page')}.`,
    filled.length && `\nFilled in ${SITE_CONFIG}: ${filled.join(', ')}.`,
    examples.length && `\nRemoved the examples: ${examples.join(', ')}.`,
  ]
  const next = [
    notes.length + left.length + (proof?.texts.lost.length ?? 0) + (proof?.otherPages?.length ?? 0) &&
      '--json lists every loss, note and skipped file, and --dry-run --json does so before an import.',
    imported.length + mended.length &&
      !isDryRun &&
      'Run "npm start" to build, audit and look at the site. Then commit everything. No imported entry is announced.',
  ]
  return [
    ...toDo(plan),
    plan.pattern && patternAdvice(plan.pattern),
    left.length &&
      group(
        `Skipped ${counted(left.length, 'file')}:`,
        examplesOf(
          left,
          ({ reason }) => reason,
          ({ source }) => source,
        ),
        SHOWN * 2,
      ),
    outcome.filter(Boolean).join(' ').replaceAll(' \n', '\n'),
    next.filter(Boolean).join('\n'),
  ]
    .filter(Boolean)
    .join('\n\n')
}

/** What `--json` prints. The last four are there only when they have something to say. */
export function jsonReport({
  engine,
  imported,
  skipped,
  notes,
  mended,
  proof,
  commented,
  warnings,
}: ImportPlan): string {
  const places = notes.map(({ file, line, message }) => ({ file, line, message }))
  const more = {
    mended: mended.length ? mended : undefined,
    proof,
    commented: commented?.length ? commented : undefined,
    warnings: warnings.length ? warnings : undefined,
  }
  return JSON.stringify({ engine, imported, skipped, notes: places, ...more }, null, 2)
}
