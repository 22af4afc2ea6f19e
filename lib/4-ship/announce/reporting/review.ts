/** What merging a branch would do to the site. It needs no secret and no ledger, and asks nothing of the network. */
import { OwnerError } from '../../../0-base/cli/errors.ts'
import { git, requireCommit } from '../../../0-base/cli/git.ts'
import { escapeMarkdown } from '../../../0-base/text/escape.ts'
import { fileOfFields } from '../../../1-read/catalog/entry-place.ts'
import type { ProjectFiles } from '../../../1-read/catalog/files.ts'
import { loadCatalog } from '../../../1-read/catalog/load.ts'
import { pageFile } from '../../../1-read/catalog/old-paths.ts'
import type { Catalog, Entry, Site } from '../../../1-read/catalog/types.ts'
import { newEntries } from '../../../1-read/ledger/recognise.ts'
import { keysOf } from '../../../1-read/ledger/traits.ts'
import { adviceOnDaily, appearanceOf } from '../../../2-make/build/daily-runs.ts'
import type { Context } from '../context.ts'
import { knownAt, loadHead } from '../pending/history.ts'
import { revisionFiles } from '../pending/revision-files.ts'
import { firstPosts } from '../pending/tasks.ts'
import { fenced } from './summary.ts'

/** Keeps a summary far below GitHub's limit of 1 MB. */
const MOST_LISTED = 50

export interface Review {
  site: Site
  files: ProjectFiles
  published: Entry[]
  scheduled: Entry[]
  /** Published before and after, with another text or other fields. */
  changed: Entry[]
  /** Only those that the branch touches. */
  drafts: Entry[]
  /** As they were. Their addresses would lead nowhere. */
  removed: Entry[]
  /** Those whose old address would lead nowhere, with that address. */
  moved: Map<Entry, string>
  announced: Entry[]
}

/** Both sides are read at the present time, so a date that has come since the base is not put down to the branch. */
async function entriesAt({ root, clock, env, note }: Context, commit: string): Promise<Entry[]> {
  try {
    const { entries, unpublished, invalid } = await loadCatalog({
      files: revisionFiles(root, commit),
      now: clock.now(),
      env,
    })
    return [...entries, ...unpublished, ...invalid]
  } catch (error) {
    if (!(error instanceof OwnerError)) throw error
    note('The base cannot be read, so every entry is listed as new.')
    return []
  }
}

function addressesOf({ entries, redirects }: Catalog): Set<string> {
  return new Set([...entries.map(({ path }) => path), ...redirects.map(({ from }) => from)].map(pageFile))
}

export async function review(context: Context, base: string): Promise<Review> {
  const { root } = context
  const head = await loadHead(context)
  const { site, entries, unpublished } = head.catalog
  // What the base has gained since the branch left it is not taken down by a merge.
  const commit = git(root, ['merge-base', requireCommit(root, '--base', base), head.commit]).text
  const before = new Map((await entriesAt(context, commit)).map(entry => [entry.key, entry]))
  const touched = new Set(
    git(root, ['diff', '-z', '--name-only', '--relative', commit, head.commit, '--']).text.split('\0'),
  )
  const wasOut = (entry: Entry): boolean => before.get(entry.key)?.status === 'published'
  const differs = (entry: Entry): boolean =>
    JSON.stringify(entry) !== JSON.stringify(before.get(entry.key)) ||
    [entry.body, entry.component].some(file => file && touched.has(file))

  const scheduled = unpublished.filter(entry => entry.status === 'scheduled' && differs(entry))
  const addresses = addressesOf(head.catalog)
  const lost = [...before.values()].filter(
    entry => entry.status === 'published' && !addresses.has(pageFile(entry.path)),
  )
  const byKey = new Map(entries.flatMap(entry => keysOf(entry).map(key => [key, entry] as const)))
  const onceDue = {
    ...head.catalog,
    entries: [...entries, ...scheduled],
    unpublished: unpublished.filter(entry => !scheduled.includes(entry)),
  }
  const known = await knownAt(context, commit, head, context.clock.now().getTime())
  const fresh = newEntries({ catalog: onceDue, files: head.files }, known)
  for (const [entry, { reason }] of fresh.unclear) context.note(`The posts of ${entry.key} would be held. ${reason}`)
  return {
    site,
    files: head.files,
    published: entries.filter(entry => !wasOut(entry)),
    scheduled,
    changed: entries.filter(entry => wasOut(entry) && differs(entry)),
    drafts: unpublished.filter(entry => entry.status === 'draft' && differs(entry)),
    removed: lost.filter(({ key }) => !byKey.has(key)),
    moved: new Map(lost.flatMap(({ key, path }) => (byKey.has(key) ? [[byKey.get(key)!, path] as const] : []))),
    announced: fresh.entries,
  }
}

function section(heading: string, entries: Entry[], describe: (entry: Entry) => string): string[] {
  const rest = entries.length > MOST_LISTED ? [`and ${entries.length - MOST_LISTED} more`] : []
  return entries.length
    ? [`### ${heading}`, [...entries.slice(0, MOST_LISTED).map(describe), ...rest].map(line => `- ${line}`).join('\n')]
    : []
}

/** Channels that would say the same stand together. */
function postsOf(entry: Entry, site: Site): string[] {
  const { post, takers } = firstPosts(site, entry)
  const texts = [...Map.groupBy(takers, channel => channel.text(post))].flatMap(([text, channels]) => [
    `${channels.map(({ label }) => label).join(', ')}:`,
    fenced(text),
  ])
  return [`#### ${escapeMarkdown(entry.title)}`, ...(texts.length ? texts : ['It goes only to the webhook.'])]
}

export function reviewMarkdown(
  { site, files, published, scheduled, changed, drafts, removed, moved, announced }: Review,
  notes: string[],
): string {
  const isAnnounced = new Set(announced)
  const page = ({ title, url }: Entry): string => `**${escapeMarkdown(title)}** at <${url}>`
  const newPage = (entry: Entry): string => `${page(entry)}${isAnnounced.has(entry) ? '' : ', with no announcement'}`
  const withLead = (entry: Entry): string => `${newPage(entry)}. ${escapeMarkdown(entry.description)}`
  const appearance = appearanceOf(site, files)
  const move = (entry: Entry): string =>
    `${page(entry)}. Add \`redirectFrom: ['${moved.get(entry)}']\` to it in ${escapeMarkdown(fileOfFields(entry))}.`
  const paused = site.announce.paused ? ' Announcing is paused in site.config.ts, so they would wait.' : ''
  const posts = [
    '### Posts',
    `This check has no secrets, so it shows every channel. Only those that you have set up get a post.${paused}`,
    ...announced.slice(0, MOST_LISTED).flatMap(entry => postsOf(entry, site)),
    ...(announced.length > MOST_LISTED ? [`${announced.length - MOST_LISTED} more entries would be announced.`] : []),
  ]
  return [
    '## If you merge this',
    ...(published.length || scheduled.length ? [] : ['Nothing new would be published.']),
    ...section('Would be published', published, withLead),
    ...section('Scheduled', scheduled, entry => `${withLead(entry)} It ${appearance(entry)}.`),
    ...(scheduled.length ? [adviceOnDaily(site, files) ?? []].flat() : []),
    ...section('Would move, and leave a dead address', [...moved.keys()], move),
    ...section('Would be taken down', removed, page),
    ...(removed.length && published.length
      ? ['If you renamed one, put its old slug in `previousSlugs`, and its old address will redirect.']
      : []),
    ...section('Would change', changed, page),
    // A draft's title may be private, and the pull request shows its file's name anyway.
    ...section('Drafts, which stay private', drafts, entry => escapeMarkdown(entry.isFile ? entry.body! : entry.key)),
    ...(announced.length ? posts : []),
    ...notes.map(escapeMarkdown),
  ].join('\n\n')
}
